import {
  couldBeNames,
  countFilled,
  figureColumns,
  isFigure,
  isFilled,
  isPlainlyHeader,
  spanOf,
} from './header.js';

/** A row near the top of a file. */
export interface TopRow {
  cells: readonly string[];
  /** Whether a blank line or an empty row stands right before it. */
  followsGap: boolean;
  /** Whether a ruler stands right under it. */
  isUnderlined?: boolean;
}

/** What the caller knows about the table. */
export interface Known {
  width?: number;
  /** `false` if the table has no header, so that a row of words proves nothing. */
  hasHeader?: boolean;
}

/** How many of `rows`, none of them empty, are title and metadata lines above the table. */
export function countTitleRows(rows: readonly TopRow[], known: Known): number {
  const top = new Top(rows, known);
  return top.span < 2 ? 0 : top.blockAboveGap() || top.slightLines() || top.remarks();
}

/** Whether a row's first value is a phrase or a label, as opposed to a word. */
export const isProse = (cells: readonly string[]): boolean =>
  /\S[\s:]|:$/.test(cells.find(isFilled)?.trim() ?? '');

const isSentence = (cells: readonly string[]): boolean =>
  cells.slice(1).every((cell) => cell.startsWith(' ') || cell === '');

const LABEL = /:$|^(?:exported|generated|created|printed|downloaded|report|period|account|source)\b/i;

/** Whether a line is a label and its value, or a dated heading that its commas have cut. */
export function isRemark(cells: readonly string[]): boolean {
  if (cells.length < 2 || !isFilled(cells[0])) return false;
  if (isSentence(cells) && !isFigure(cells[0]) && /\b(?:19|20)\d\d$/.test(cells[cells.length - 1]))
    return true;
  return cells.length === 2 && LABEL.test(cells[0]) && (cells[0].endsWith(':') || !couldBeNames(cells));
}

/** The rows under a header that are looked at. Further down, another file or table may begin. */
const ROWS_BELOW = 20;

class Top {
  /** How many cells the table's rows have, and how many of them the table uses. */
  private readonly width: number;
  readonly span: number;

  constructor(
    private readonly rows: readonly TopRow[],
    private readonly known: Known,
  ) {
    this.width = known.width ?? tableWidth(rows);
    this.span = Math.max(0, ...rows.map(({ cells }) => (cells.length === this.width ? spanOf(cells) : 0)));
  }

  /** Anything that is no table itself, then a gap, then a plain header. */
  blockAboveGap(): number {
    const { rows } = this;
    const count = rows.findIndex(
      (row, index) =>
        index > 0 &&
        row.followsGap &&
        !this.isSlight(row.cells) &&
        this.startsTable(index) &&
        this.isHeader(index),
    );
    if (count < 0 || this.isSpacedOut(count)) return 0;
    const above = rows.slice(0, count).map(({ cells }) => cells);
    const full = above.filter((cells) => countFilled(cells) >= this.span && !isSentence(cells));
    // Pairs of label and value are as wide as a table of two columns, so there only the header can tell.
    const couldBeRows = this.span > 2 ? full.length > 1 : full.length > 3 && !full.every(isProse);
    const couldBeHeader = full.length === 1 && couldBeNames(full[0]) && !full[0][0].endsWith(':');
    return couldBeRows || couldBeHeader || holdsTable(above, this.span) ? 0 : count;
  }

  /** Lines that are too narrow or too empty to head the table. */
  slightLines(): number {
    const { rows } = this;
    const count = rows.findIndex(({ cells }) => !this.isSlight(cells));
    if (count <= 0 || !this.startsTable(count)) return 0;
    const above = rows.slice(0, count).map(({ cells }) => cells);
    // A sparse header, such as `,,total`, starts with a gap.
    if (holdsTable(above, this.span) || !above.every((cells) => isFilled(cells[0]) || isProse(cells)))
      return 0;

    const below = this.below(count);
    const isSetOff = rows.slice(1, count + 1).some((row) => row.followsGap) && !this.isSpacedOut(count);
    const areNarrow = above.every((cells) => cells.length < this.span);
    if (this.isHeader(count) && (below.length > 0 || isSetOff || areNarrow)) return count;

    // With no plain header to go by, the lines must show for themselves that they are no rows.
    const hasNames = this.known.hasHeader !== false && couldBeNames(rows[count].cells);
    const areLonePhrases = above.every((cells) => countFilled(cells) === 1) && above.some(isProse);
    const standOut = areLonePhrases && below.length > 0 && below.every((cells) => countFilled(cells) > 1);
    // In a column of phrases, such as people's names, one more is a row with its other cells empty.
    const startsWithPhrases = [rows[count].cells, ...below].every(isProse);
    const isTitle = isSetOff
      ? areNarrow || hasNames || standOut
      : standOut && (areNarrow || (hasNames && this.span > 2 && !startsWithPhrases));
    return isTitle ? count : 0;
  }

  /** Lines that have the table's width by chance, right above names over figures. */
  remarks(): number {
    const { rows } = this;
    const count = rows.findIndex(({ cells }) => !isRemark(cells));
    if (count <= 0 || !this.isHeader(count)) return 0;
    const below = this.below(count);
    return figureColumns(below, this.width).length > 0 && !below.some(isRemark) ? count : 0;
  }

  private isSlight(cells: readonly string[]): boolean {
    const filled = countFilled(cells);
    if (filled <= 1) return true;
    if (cells.length < this.span) return filled <= Math.max(2, this.span / 2);
    return filled === 2 && this.span >= 4 && spanOf(cells) <= 3;
  }

  private startsTable(index: number): boolean {
    const { cells } = this.rows[index];
    return Math.abs(cells.length - this.width) <= 1 || spanOf(cells) === this.span;
  }

  private isHeader(index: number): boolean {
    return this.known.hasHeader !== false && isPlainlyHeader(this.rows[index].cells, this.below(index));
  }

  /** Whether the rows from `index` on have gaps between them too, so that a gap means nothing. */
  private isSpacedOut(index: number): boolean {
    const next = this.rows.slice(index + 1, index + 3);
    return next.length > 0 && next.every((row) => row.followsGap);
  }

  private below(index: number): (readonly string[])[] {
    return this.rows.slice(index + 1, index + 1 + ROWS_BELOW).map(({ cells }) => cells);
  }
}

/** The width that holds most of the cells, so that many short metadata lines don't outvote the table. */
export function tableWidth(rows: readonly TopRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  // A width that only one line has is more likely a title with delimiters in it.
  const weigh = ([width, count]: [number, number]): number =>
    count > 1 ? count * width ** 2 : Math.min(width, 3);
  return [...counts].reduce((best, next) => (weigh(next) > weigh(best) ? next : best), [0, 0])[0];
}

/** Whether some lines hold a small table of their own, which must not be dropped as metadata. */
export function holdsTable(lines: readonly (readonly string[])[], span = Infinity): boolean {
  const [first, ...rows] = lines.filter((cells) => countFilled(cells) > 1);
  if (!first || !couldBeNames(first) || first[0].endsWith(':')) return false;
  if (rows.some((cells) => spanOf(cells) > spanOf(first))) return false;
  const figures = figureColumns(rows, spanOf(first));
  if (spanOf(first) > 2) return rows.length >= (figures.length > 0 ? 1 : 2);
  // Labels and values can pass for a table of two columns, until there are several figures. No label is one.
  return figures.includes(0) || (figures.length > 0 && rows.length >= (span > 2 ? 3 : 2));
}
