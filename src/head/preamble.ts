import { isCommonName, roleOfFirst } from './first-row.js';
import { couldBeNames, countFilled, isExcuse, isFilled, spanOf } from './header.js';
import { joinNames } from './header-names.js';
import { bodyUnder, couldHead, countHeaderRows, MOST_HEADER_ROWS } from './header-rows.js';
import { BODY_ROWS, Body, type Cells, isNumeric, kindOf, shareOf } from './kinds.js';
import { holdsTable, isProse, isRemark, type Known, type TopRow, tableWidth } from './title.js';

/** What stands above a table. */
export interface Preamble {
  /** How many rows it has. */
  count: number;
  /** Set if they hold a small table of their own: how many rows that has under its header. */
  tableRows?: number;
}

const NONE: Preamble = { count: 0 };

/** A table above another is metadata if the other has this many times its rows, or 3 under a single row. */
const DWARFING = 10;

/** Such a table has labels and values, or at most this many rows. */
const MOST_METADATA_ROWS = 2;

/** How many rows of one width are more than a preamble has by chance. */
const RUN_ROWS = 8;

/** How many lines above a table may be as full as its rows, if its first column doesn't tell them apart. */
const MOST_FULL_LINES = 2;

const SECTION = /^\[[^\]]+\]$/;
const MARKED = /^(?:[#%;*!]|\/\/|\[[^\]]+\]$)|^[^=]+=|:$/;

/**
 * Finds the table by its rows, and takes all above its header for the preamble, unless that may be data.
 *
 *     [Scan settings]      a preamble has any widths, the table's among them
 *     Anode,Cu
 *     Slit,Fixed,0.38mm
 *     Angle,Intensity      the header: words over the figures of …
 *     15.005,75.0          … the long regular run
 *
 * With `keepsTables`, a small table above the long one is the table.
 */
export function findPreamble(rows: readonly TopRow[], keepsTables: boolean, known: Known): Preamble {
  for (const width of known.width ? [known.width] : widthsOf(rows)) {
    const run = new Run(rows, width);
    const count =
      run.span < 2 ? undefined : (run.startByFirstColumn() ?? run.startByHeader() ?? run.startByWidth());
    if (!count) continue;
    const above = rows.slice(0, count);
    const tableRows = run.tableRowsIn(above.map(({ cells }) => cells));
    if (tableRows === 0) return { count };
    if (!keepsTables && run.dwarfs(count, tableRows)) return { count, tableRows };
    // The first table stands, and may have a preamble of its own.
    return known.width ? NONE : findPreamble(above, true, { width: tableWidth(above) });
  }
  return NONE;
}

/**
 * The widths that the table may have: that of most cells; that of the last run, if a long preamble outweighs it; and
 * that of the first, if a later table does.
 */
function widthsOf(rows: readonly TopRow[]): Set<number> {
  const widths = rows.map(({ cells }) => cells.length);
  const runs = widths.filter(
    (width, at) => width > 1 && width === widths[at - 1] && width === widths[at - 2],
  );
  return new Set([tableWidth(rows), ...runs.slice(-1), ...runs.slice(0, 1)]);
}

const isSentence = (cell: string): boolean => cell.length > 80 || / = |=.*=/.test(cell);
const withoutDigits = (cell = ''): string => cell.replace(/\d+/g, '');

/** The rows at the top of a file, seen from the width that most cells have. */
class Run {
  private readonly lines: Cells[];
  /** How many columns the table uses, without the empty ones on its left. */
  readonly span: number;
  private readonly margin: number;

  constructor(
    private readonly rows: readonly TopRow[],
    private readonly width: number,
  ) {
    this.lines = rows.map(({ cells }) => cells);
    const wide = this.lines.filter((cells) => cells.length === width && countFilled(cells) > 1);
    this.margin = Math.min(width, ...wide.map((cells) => cells.findIndex(isFilled)));
    this.span = Math.max(0, ...wide.map(spanOf)) - this.margin;
  }

  /** Where the table starts if its rows begin with a figure, and no line above them does. */
  startByFirstColumn(): number | undefined {
    const { lines, margin } = this;
    const isRow = (cells: Cells): boolean => this.isFull(cells) && isNumeric(kindOf(cells[margin]));
    const first = lines.findIndex(isRow);
    if (first < 2) return undefined;
    const body = new Body(lines.slice(first, first + BODY_ROWS).filter((cells) => this.isFull(cells)));
    if (body.rows.length < 3 || shareOf(body.rows, isRow) < 0.9) return undefined;

    let header: number | undefined;
    for (let index = first - 1; index >= Math.max(0, first - MOST_HEADER_ROWS); index--) {
      const count = this.headerRowsAt(index);
      const reaches = lines.slice(index + count, first).every((cells) => countFilled(cells) === 1);
      if (count > 0 && reaches && !this.continuesList(index)) header = index;
    }
    const above = lines.slice(0, header ?? first);
    if (header === undefined) return this.areNoRows(above, body) ? first : undefined;
    // Names above names, with nothing of a preamble about them, may be a header over a row of words.
    const isPlain = above.every((cells) => this.isFull(cells) && couldBeNames(cells) && !isRemark(cells));
    return isPlain && above.length > 0 && above.length < 3 ? undefined : header;
  }

  /** Where the first header with rows under it starts, if the lines above it are slighter than those rows. */
  startByHeader(): number | undefined {
    const full: Cells[] = [];
    for (const [index, cells] of this.lines.entries()) {
      const count = this.headerRowsAt(index);
      if (count > 0) {
        const body = bodyUnder(this.lines.slice(index + count - 1, index + count + BODY_ROWS));
        const isOwn = (line: Cells): boolean => body.fits(line) || (couldBeNames(line) && full.length === 1);
        const isSlim = full.length > 0 && (body.rows.length < 3 || body.contrast(cells).words.length === 1);
        // Over text, a line whose value comes again in its column is a sparse row.
        const labels = new Set(
          this.lines.slice(index + count, index + count + BODY_ROWS).map(([label]) => label),
        );
        const isRow = (line: Cells): boolean =>
          line.length === this.width && isFilled(line[0]) && labels.has(line[0]);
        if (body.figures.length === 0 && this.lines.slice(0, index).some(isRow)) return undefined;
        return isSlim || full.some(isOwn) || (full.length > 1 && body.figures.length < 3) ? undefined : index;
      }
      if (this.isFull(cells) && !isRemark(cells) && full.push(cells) > MOST_FULL_LINES) break;
    }
    return undefined;
  }

  /** Where the first long run of the table's width starts, if it has a header and few lines above it have that width. */
  startByWidth(): number | undefined {
    const { lines } = this;
    const isFull = lines.map((cells) => this.isFull(cells));
    const first = isFull.findIndex(
      (_, at) => at + RUN_ROWS <= lines.length && isFull.slice(at, at + RUN_ROWS).every(Boolean),
    );
    if (first < 3 || isFull[0] || shareOf(isFull.slice(0, first), Boolean) > 1 / 3) return undefined;
    // The last line of the preamble may be one of those few.
    return [first, first + 1].find((index) => this.headerRowsAt(index) > 0);
  }

  /** How many rows the table has that `above` holds, or 0 if it is titles, notes, labels and values. */
  tableRowsIn(above: readonly Cells[]): number {
    const lines = above.filter((cells) => countFilled(cells) > 1);
    const hasSections = above.some((cells) => countFilled(cells) === 1 && SECTION.test(cells[0].trim()));
    const headed = new Set(above.filter((_, index) => index > 0 && above[index - 1].length === 1));
    let most = 0;
    for (let start = 0, end = 1; start < lines.length; start = end++) {
      const { length } = lines[start];
      const span = spanOf(lines[start]);
      // Labels and values come in groups under headings.
      const isRow = (cells: Cells): boolean =>
        cells.length === length && spanOf(cells) <= span && !(span === 2 && headed.has(cells));
      while (end < lines.length && isRow(lines[end])) end++;
      const block = lines.slice(start, end);
      const isPairs = span === 2 && (hasSections || block.some((cells) => MARKED.test(cells[0].trim())));
      const [first, ...rest] = block;
      const isHeaded = rest.length > 2 && couldBeNames(first) && roleOfFirst(first, rest) === 'header';
      // Rows without a header are a table too, if they are many and alike, or start with figures.
      const figures = shareOf(rest, (cells) => isNumeric(kindOf(cells[1])));
      const isBare =
        (rest.length >= 8 && (figures === 0 || figures > 0.95)) ||
        (rest.length > 0 && block.every((cells) => isNumeric(kindOf(cells[0])))) ||
        (span > 2 && rest.length > 2 && shareOf(block, (cells) => MARKED.test(cells[0].trim())) < 0.5);
      if (!isPairs && (holdsTable(block) || isHeaded || isBare)) most = Math.max(most, rest.length);
    }
    // A damaged table has many widths, and the same names over most of them.
    const isRagged = lines.length > 1 && above[0] === lines[0] && this.isFull(lines[0]) && this.span > 2;
    return most === 0 && isRagged && couldBeNames(lines[0]) && !MARKED.test(lines[0][0])
      ? lines.length - 1
      : most;
  }

  /** Whether the table at `start` is so much longer than one of `tableRows` above it that it must be the one. */
  dwarfs(start: number, tableRows: number): boolean {
    const [header, ...below] = this.lines.slice(start);
    const lines = this.lines.slice(0, start).filter((cells) => countFilled(cells) > 1);
    const count = below.filter((cells) => cells.length === this.width).length;
    const isSmall =
      tableRows <= MOST_METADATA_ROWS || shareOf(lines, (cells) => countFilled(cells) === 2) > 0.8;
    // Exports that were joined after their columns changed are no metadata for each other.
    const sharesNames = shareOf(lines[0].filter(isFilled), (name) => header.includes(name)) > 0.5;
    return isSmall && !sharesNames && count >= (tableRows === 1 ? 3 : DWARFING * tableRows);
  }

  /** Whether a line has the table's width, and more in it than a title or a label and its value. */
  private isFull(cells: Cells): boolean {
    const isPair = this.span > 2 && spanOf(cells) <= this.margin + 2;
    return cells.length === this.width && countFilled(cells) > 1 && !isPair;
  }

  /** How many rows the header takes that starts at `index`, or 0 if none does. */
  private headerRowsAt(index: number): number {
    const { lines, width, margin } = this;
    const cells = lines[index];
    const isWide = Math.abs(cells.length - width) <= 1 || spanOf(cells) === margin + this.span;
    if (!isWide || spanOf(cells) <= margin + 1 || this.isTitleOver(index)) return 0;
    const rows = lines.slice(index, index + MOST_HEADER_ROWS + BODY_ROWS);
    const count = countHeaderRows(rows);
    const below = rows.slice(count).filter((row) => countFilled(row) > 1);
    if (below.length === 0) return couldBeNames(cells) && shareOf(cells, isCommonName) >= 0.5 ? 1 : 0;
    if (below.slice(0, 2).some((row) => Math.abs(row.length - width) > 1)) return 0;
    const body = new Body(below.slice(1).filter((row) => row.length === width));
    const { words, values } = body.contrast(below[0]);
    if (words.length > (this.span > 2 ? values : 0) && body.rows.length > 2) return 0;

    const names = count > 1 ? joinNames(rows.slice(0, count)) : cells;
    const { used } = new Body(below.filter((row) => row.length === width));
    if (countFilled(names) < Math.max(2, 0.6 * (used.length - 1)) || names.some(isExcuse)) return 0;
    if (count > 1) return count;
    const { isUnderlined } = this.rows[index];
    const isAnnounced =
      isUnderlined || (index > 0 && SECTION.test(lines[index - 1][0].trim()) && this.span > 2);
    if (isAnnounced && couldBeNames(cells) && couldHead(cells, body)) return 1;
    return roleOfFirst(cells, below) === 'header' && !isRemark(cells) ? 1 : 0;
  }

  /** Whether a line of one or two cells on the left is a title, and not the top of the header under it. */
  private isTitleOver(index: number): boolean {
    const { margin } = this;
    const [cells, next] = this.lines.slice(index, index + 2);
    if (this.span <= 2 || spanOf(cells) > margin + 2 || !next) return false;
    if (cells.length !== this.width) return this.span > 3 || next.length !== this.width || isProse(cells);
    if (!isFilled(cells[margin])) return this.rows[index + 1].followsGap && isFilled(next[margin] ?? '');
    return isFilled(next[margin] ?? '') || MARKED.test(cells[margin].trim());
  }

  /** Whether a line is one more like that above it: `Comment 5,…` and `Comment 6,…`. */
  private continuesList(index: number): boolean {
    const [cells, above] = [this.lines[index], this.lines[index - 1]];
    const isNumbered = /\D\d+$/.test(cells[0]) && withoutDigits(cells[0]) === withoutDigits(above?.[0]);
    return isNumbered || (this.span === 2 && cells.some(isSentence));
  }

  /** Whether lines above rows without a header show by themselves that they are neither a header nor rows. */
  private areNoRows(above: readonly Cells[], body: Body): boolean {
    if (above.some((cells) => this.isFull(cells) && !/\p{L}/u.test(cells[0]))) return false;
    const isMarked = above.some((cells) => MARKED.test(cells[0].trim()));
    const isSlight = (cells: Cells, index: number): boolean =>
      countFilled(cells) === 1 ||
      MARKED.test(cells[0].trim()) ||
      this.continuesList(index) ||
      (spanOf(cells) < this.span - 1 && above.length > 2) ||
      (this.span === 2 && isMarked && (!couldBeNames(cells) || cells.some(isSentence)));
    const startsAsPreamble = !this.isFull(above[0]) || MARKED.test(above[0][0].trim());
    const standsOut = isMarked || above.some((cells) => cells.length !== this.width || isProse(cells));
    const isFigures = body.figures.length >= 0.75 * body.used.length;
    return (
      isFigures &&
      standsOut &&
      startsAsPreamble &&
      above.every(isSlight) &&
      !above.some((cells) => isNumeric(kindOf(cells[0])))
    );
  }
}
