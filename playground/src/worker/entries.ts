import { type Dialect, type Positioned, type Repair, type Report, read, type Source } from 'csvmend/web';
import type { BadLine, DroppedLine, Entry, GoodRow, Note, Settings } from '../model.js';
import { mendedCells } from './mended-cells.js';

/** These are about the whole file, and the summary tells of them. */
const FILE_WIDE = new Set(['BOM', 'ENCODING', 'ENCODING_GUESSED', 'LINE_END']);

/** These take away what stands round the cells. */
const AROUND_CELLS = new Set(['RULER', 'TRAILING_DELIMITER']);

/** What was said about a row that is yet to come. */
interface Remark {
  kind: 'remark';
  line: number;
  note: Note;
}

/** Reads a file, and gives `add` its rows, dropped lines and bad lines in the order of the file. */
export async function readEntries(
  source: Source,
  settings: Settings,
  add: (entry: Entry) => void,
): Promise<Report> {
  // The handlers hear of a whole batch of rows before the first of them arrives.
  const heard: (Remark | DroppedLine | BadLine)[] = [];
  let next = 0;

  function onRepair({ code, message, line, raw, became }: Repair): void {
    if (FILE_WIDE.has(code) || (code === 'DIALECT' && became !== null)) return;
    const note = { code, message };
    heard.push(
      became === null ? { kind: 'dropped', line, raw, notes: [note] } : { kind: 'remark', line, note },
    );
  }

  /** Adds the entries up to the end of a row, and gives what was said about that row. */
  function catchUp(line: number, endLine: number): Note[] {
    const notes: Note[] = [];
    for (; next < heard.length && heard[next].line <= endLine; next++) {
      const item = heard[next];
      if (item.kind === 'remark') notes.push(item.note);
      // What was dropped from the row's own line, such as a Ctrl-Z, is no dropped line.
      else if (item.kind === 'dropped' && item.line === line) notes.push(...item.notes);
      else add(item);
    }
    if (next === heard.length) heard.length = next = 0;
    return notes;
  }

  const rows = read(source, {
    ...settings,
    positions: true,
    onRepair,
    onWarning: ({ code, message, line }) =>
      heard.push({ kind: 'remark', line, note: { code, message, isWarning: true } }),
    onReject: ({ code, problem, startLine: line, raw, readings = [], truncated: isCut = false }) =>
      heard.push({ kind: 'bad', line, raw, notes: [{ code, message: problem }], readings, isCut }),
  });
  for await (const row of rows) add(entryOf(row, catchUp(row.line, row.endLine), rows.report.dialect));
  catchUp(Infinity, Infinity);
  return rows.report;
}

function entryOf(
  { record: fields, line, raw }: Positioned<string[]>,
  notes: Note[],
  dialect: Dialect,
): GoodRow {
  if (notes.length === 0) return { kind: 'row', line, fields };
  const repairs = notes.filter(({ isWarning }) => !isWarning);
  if (repairs.length === 0) return { kind: 'row', line, fields, notes, raw };
  const changesCells = repairs.some(({ code }) => !AROUND_CELLS.has(code));
  return {
    kind: 'row',
    line,
    fields,
    notes,
    raw,
    mended: changesCells ? mendedCells(fields, raw, dialect) : [],
  };
}
