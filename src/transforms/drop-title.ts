import { sepHint } from '../dialects/sep-hint.js';
import { type StageCore, type StageOutput, stepwise } from '../engine/contract.js';
import { Framer } from '../scan/framer.js';
import { beforeLineEnd, findLineEnd, nextLine } from '../scan/lines.js';
import { isLineEnd, type Syntax } from '../scan/syntax.js';
import { isEmptyRow } from '../table/empty-row.js';
import { countFilled } from '../table/header.js';
import { type Row, rowsAhead, valuesOf } from '../table/rows-ahead.js';
import { countTitleRows, isProse, isRemark, type Known, type TopRow } from '../table/title.js';

/** How many rows are looked at to tell where the table starts. */
const TOP_ROWS = 80;

/** A longer first line is no `sep=` line. */
const LONGEST_HINT = 32 * 1024;

export interface TitleOptions extends Known {
  title?: 'drop' | 'keep';
  /** Set if a first row of the table's width must flow on at once, unless it is a lone phrase. */
  isEager?: boolean;
  maxRecordBytes?: number;
}

/** Drops Excel's `sep=` line, and the title and metadata lines above the header. */
export function dropTitleCore(output: StageOutput, syntax: Syntax, options: TitleOptions): StageCore {
  const framer = new Framer(syntax, options.maxRecordBytes);
  let isPastHint = false;

  /** Gives where the rest starts, or -1 if more input must decide. */
  function dropHint(bytes: Buffer, isLast: boolean): number {
    if (findLineEnd(bytes, 0) > LONGEST_HINT) return 0;
    const end = nextLine(bytes, 0, isLast);
    if (end < 0) return end;
    const hint = sepHint(bytes.subarray(0, end));
    if (hint === undefined || (options.title === 'keep' && hint !== syntax.delimiter.toString())) return 0;
    output.drop({ code: 'DIALECT', message: "Dropped Excel's sep= line.", start: 0, end });
    return end;
  }

  /** The title rows from `start` on, or `undefined` if more input must decide. */
  function titleRows(bytes: Buffer, start: number, isLast: boolean): Row[] | undefined {
    if (options.isEager) {
      const first = rowsAhead(bytes, start, framer, isLast, 1);
      if (!first) return undefined;
      const cells = first.length > 0 ? valuesOf(bytes, first[0], syntax) : [];
      if (cells.length === options.width && !(countFilled(cells) === 1 && cells.length > 1 && isProse(cells)))
        return [];
    }
    const ahead = rowsAhead(bytes, start, framer, isLast, TOP_ROWS);
    if (!ahead) return undefined;
    if (isPlainTop(bytes, ahead, syntax)) return [];
    const rows: (Row & TopRow)[] = [];
    for (const row of ahead) {
      const cells = valuesOf(bytes, row, syntax);
      const from = rows.at(-1)?.end ?? row.start;
      // CR CR LF leaves a blank line that nobody meant.
      const followsGap = row.start > from && !(row.start === from + 2 && isDoubledCr(bytes, from));
      if (countFilled(cells) > 0 || !row.isSound) rows.push({ ...row, cells, followsGap });
    }
    return rows.slice(0, countTitleRows(rows, options));
  }

  return stepwise((bytes, isLast) => {
    const start = isPastHint ? 0 : dropHint(bytes, isLast);
    if (start < 0) return;
    isPastHint = true;
    const rows = options.title === 'keep' ? [] : titleRows(bytes, start, isLast);
    if (!rows) return;
    for (const row of rows)
      output.drop({
        code: 'TITLE',
        message: 'Dropped a line above the table.',
        start: row.start,
        end: row.end,
      });
    output.keepRest();
  });
}

/** The usual file: rows of one width, with no gaps, and the first of them full. */
function isPlainTop(bytes: Buffer, [first, ...rest]: Row[], syntax: Syntax): boolean {
  if (rest.length === 0) return true;
  const isRegular = rest.every(
    ({ start, width }, index) => width === first.width && start === (rest[index - 1] ?? first).end,
  );
  const cells = valuesOf(bytes, first, syntax);
  return (
    isRegular &&
    countFilled(cells) === first.width &&
    !isRemark(cells) &&
    !rest.some(({ start, end }) => isEmptyRow(bytes, start, end, syntax))
  );
}

const isDoubledCr = (bytes: Buffer, at: number): boolean =>
  beforeLineEnd(bytes, at, at + 2) === at && isLineEnd(bytes[at]) && bytes[at - 1] === bytes[at];
