import {
  type Dialect,
  type Positioned,
  type Reject,
  type Repair,
  type Report,
  read,
  type Source,
} from 'csvmend/web';
import type { BadLine, DroppedLine, GoodRow, Note, ReadEntry, Settings } from '../model.js';
import { mendedCells } from './mended-cells.js';
import { linesOf } from './text.js';

/** These are about the whole file, and the summary tells of them. */
const FILE_WIDE = new Set(['BOM', 'ENCODING', 'ENCODING_GUESSED', 'LINE_END']);

/** These take away what stands round the cells. */
const AROUND_CELLS = new Set(['RULER', 'TRAILING_DELIMITER']);

const OUTSIDE = new Set(['TITLE', 'EXTRA_TABLE']);

/** What was said about a row that is yet to come. */
interface Remark {
  kind: 'remark';
  line: number;
  note: Note;
}

type Heard = Remark | DroppedLine | BadLine;

/** Reads a file, and gives `add` its rows, dropped lines and bad lines in the order of the file. */
export async function readEntries(
  source: Source,
  settings: Settings,
  add: (entry: ReadEntry) => void,
): Promise<Report> {
  // The handlers hear of a whole batch of rows before the first of them arrives.
  const heard: { item: Heard; rowsAbove: number }[] = [];
  let next = 0;
  let rowsAbove = 0;
  let lastLine = 0;
  /** A header that was made of several rows, and the dropped lines under it. */
  const head: ReadEntry[] = [];
  const hear = (item: Heard): void => void heard.push({ item, rowsAbove: rows.report.records });

  function onRepair({ code, message, line, endLine, raw, became }: Repair): void {
    if (FILE_WIDE.has(code) || (code === 'DIALECT' && became !== null)) return;
    const note = { code, message };
    if (became !== null) hear({ kind: 'remark', line, note });
    else hear({ kind: 'dropped', line, endLine, raw, notes: [note], isOutside: OUTSIDE.has(code) });
  }

  function pass(entry: ReadEntry): void {
    const { terminator } = rows.report.dialect;
    const numbered = terminator ? asLinesFrom(lastLine + 1, entry, terminator) : entry;
    // A Ctrl-Z at the file's end may be heard of after its row.
    if (numbered.kind === 'dropped' && numbered.endLine <= lastLine) return;
    lastLine = numbered.endLine;
    if (numbered.kind !== 'dropped') passHead();
    if (head.length > 0 || (numbered.kind === 'row' && isOfHeader(numbered))) head.push(numbered);
    else add(numbered);
  }

  function passHead(): void {
    if (head.length > 0) for (const entry of withJoinedHeader(head.splice(0))) add(entry);
  }

  /** Passes on the entries up to the end of a row, and gives what was said about that row. */
  function catchUp(line: number, endLine: number): Note[] {
    const { terminator } = rows.report.dialect;
    const notes: Note[] = [];
    for (; next < heard.length; next++) {
      const { item } = heard[next];
      if (terminator ? heard[next].rowsAbove > rowsAbove : item.line > endLine) break;
      if (item.kind === 'remark') notes.push(item.note);
      // What was dropped from the row's own lines, such as a Ctrl-Z, is no dropped line.
      else if (item.kind === 'dropped' && item.line >= line && !terminator) notes.push(...item.notes);
      else pass(item);
    }
    if (next === heard.length) heard.length = next = 0;
    return notes;
  }

  const rows = read(source, {
    ...settings,
    positions: true,
    onRepair,
    onWarning: ({ code, message, line }) =>
      hear({ kind: 'remark', line, note: { code, message, isWarning: true } }),
    onReject: (reject) => hear(badLineOf(reject)),
  });
  for await (const row of rows) {
    pass(rowOf(row, catchUp(row.line, row.endLine), rows.report.dialect));
    rowsAbove++;
  }
  catchUp(Infinity, Infinity);
  passHead();
  return rows.report;
}

const isOfHeader = ({ notes }: ReadEntry): boolean =>
  notes?.some(({ code, isWarning }) => code === 'HEADER_ROW' && !isWarning) ?? false;

/** The rows that went into a header's names are lines of it. Brought back, they would count twice. */
function withJoinedHeader(head: ReadEntry[]): ReadEntry[] {
  const rows = head.slice(0, head.findLastIndex(isOfHeader) + 1);
  const raw = rows.map((entry) => entry.raw).join('\n');
  return [{ ...head[0], endLine: rows[rows.length - 1].endLine, raw }, ...head.slice(rows.length)];
}

function badLineOf(reject: Reject): BadLine {
  const {
    code,
    problem,
    advice,
    startLine: line,
    endLine,
    raw,
    readings = [],
    readingEndLines = [],
  } = reject;
  const table = code === 'EXTRA_TABLE' ? /\btable: (\d+)/.exec(advice)?.[1] : undefined;
  return {
    kind: 'bad',
    line,
    endLine,
    raw,
    notes: [{ code, message: problem }],
    readings: readings.map((fields, index) => ({ line, endLine: readingEndLines[index], rows: [fields] })),
    isRest: readings.length === 0 && advice.includes("shortRows: 'mend'"),
    isCut: reject.truncated,
    isOutside: OUTSIDE.has(code),
    table: table ? Number(table) : undefined,
  };
}

function rowOf(row: Positioned<string[]>, notes: Note[], dialect: Dialect): GoodRow {
  const { record: fields, line, endLine } = row;
  if (notes.length === 0 && line === endLine) return { kind: 'row', line, endLine, fields };
  const entry: GoodRow = { kind: 'row', line, endLine, fields, raw: row.raw };
  if (notes.length > 0) entry.notes = notes;
  const repairs = notes.filter(({ isWarning }) => !isWarning);
  if (repairs.length === 0) return entry;
  const changesCells = repairs.some(({ code }) => !AROUND_CELLS.has(code));
  return { ...entry, mended: changesCells ? mendedCells(fields, row.raw, dialect) : [] };
}

/** Records that end in a terminator can all be on one line of the file, and a correction needs lines of its own. */
function asLinesFrom(line: number, entry: ReadEntry, terminator: string): ReadEntry {
  const raw = entry.raw?.split(terminator).join('\n');
  const lines = { line, endLine: line + linesOf(raw ?? '').length - 1 };
  if (entry.kind !== 'bad') return { ...entry, ...lines, ...(raw && { raw }) };
  // How many records a reading joins can't be told from the file's lines.
  const own = entry.readings.filter(({ rows }) => linesOf(rows.join()).length === linesOf(entry.raw).length);
  return { ...entry, ...lines, readings: own.map(({ rows }) => ({ ...lines, rows })) };
}
