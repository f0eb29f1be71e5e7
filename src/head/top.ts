import { type Cells, countFilled, isFilled, shareOf, spanOf } from '../cells/cells.js';
import { isFigure } from '../cells/kind.js';
import { isCommonName } from '../cells/labels.js';
import { Columns } from './columns.js';
import { couldBeNames, headerScore, isHeader } from './header.js';
import { joinNames } from './header-names.js';
import { findHeaderRows, hasNumbers } from './header-rows.js';
import { fieldsOf, isRemark, isSection, isSetting, type TopRow, textOf } from './line.js';
import { NAMED_SHARE, NEARLY_ALL, ROWS } from './weights.js';

/** The rows at the top of a file, seen from a width that the table may have. */
export class Top {
  readonly lines: Cells[];
  /** What the last rows of that width hold. */
  readonly columns: Columns;
  /** How many columns are empty on the table's left, and how many it uses after them. */
  readonly margin: number;
  readonly span: number;
  /** Whether the rows start with a figure. */
  readonly isKeyed: boolean;

  constructor(
    readonly rows: readonly TopRow[],
    readonly width: number,
  ) {
    this.lines = fieldsOf(rows);
    const wide = this.lines.filter((cells) => cells.length === width && countFilled(cells) > 1);
    this.margin = Math.min(width, ...wide.map((cells) => cells.findIndex(isFilled)));
    this.span = Math.max(0, ...wide.map(spanOf)) - this.margin;
    const hasKey = (cells: Cells): boolean => isFigure(cells[this.margin]);
    const keyed = wide.slice(Math.max(1, wide.findIndex(hasKey)));
    this.isKeyed = keyed.length > 2 && shareOf(keyed, hasKey) >= NEARLY_ALL;
    this.columns = new Columns((this.isKeyed ? keyed : wide.slice(1)).slice(-ROWS.body));
  }

  /** Whether a line has the table's width, give or take a delimiter. */
  isWide(cells: Cells): boolean {
    return Math.abs(cells.length - this.width) <= 1 || spanOf(cells) === this.margin + this.span;
  }

  /** Whether it also has more in it than a title, or a label and its value. */
  isFull(cells: Cells): boolean {
    const isSlight = this.span > 2 && spanOf(cells) <= this.margin + Math.max(2, this.span / 2);
    return this.isWide(cells) && countFilled(cells) > 1 && !isSlight;
  }

  /** The first full line after `index`, or else the last line. */
  nextFull(index: number): number {
    const next = this.lines.findIndex((cells, at) => at > index && this.isFull(cells));
    return next < 0 ? this.lines.length - 1 : next;
  }

  /** Whether there is a gap above one of the lines `from` to `to`. */
  hasGap(from: number, to = from): boolean {
    return this.rows.slice(from, to + 1).some(({ gap }) => gap !== '');
  }

  isBetterHeader(index: number, other: number): boolean {
    const { lines, columns } = this;
    return headerScore(lines[index], columns.rows) > headerScore(lines[other], columns.rows);
  }

  /** How many rows the header takes that starts at `index`, or 0 if none does. */
  headerRowsAt(index: number): number {
    const { lines, width } = this;
    const cells = lines[index];
    if (!this.isWide(cells) || spanOf(cells) <= this.margin + 1 || this.isAboveHeader(index)) return 0;
    if (hasNumbers(cells) && cells[0] !== '') return 0;
    const rows = lines.slice(index, index + ROWS.header + ROWS.body);
    const { count } = findHeaderRows(rows);
    const below = rows.slice(count).filter((row) => countFilled(row) > 1);
    if (below.length === 0) return couldBeNames(cells) && shareOf(cells, isCommonName) >= 0.5 ? 1 : 0;
    if (!below.slice(0, 2).every((row) => this.isWide(row))) return 0;

    const own = below.filter((row) => row.length === width);
    const wanted = new Columns(own).used.length - 1;
    const named = countFilled(joinNames(rows.slice(0, count)));
    if (named < Math.max(Math.min(2, wanted), NAMED_SHARE * wanted)) return 0;
    const isAnnounced = index > 0 && isSection(lines[index - 1]) && this.span > 2 && couldBeNames(cells);
    return count > 1 || isAnnounced || isHeader(cells, own) ? count : 0;
  }

  /** Whether a comment, a setting or a line of one or two cells on the left is rather above the header than its top. */
  private isAboveHeader(index: number): boolean {
    const { margin, lines, width, span } = this;
    const [cells, next] = lines.slice(index, index + 2);
    const isNames = (line: Cells): boolean =>
      this.isFull(line) && couldBeNames(line) && isHeader(line, this.columns.rows);
    if (isRemark(cells))
      return lines
        .slice(Math.max(0, index - 1), index + ROWS.glance)
        .some((line) => line !== cells && (isRemark(line) || isNames(line)));
    if (next && isSetting(cells[0]) && isNames(next)) return true;
    if (!next || span <= 2 || spanOf(cells) > margin + 2) return false;
    const isSetOff = this.hasGap(index + 1);
    if (cells.length !== width)
      return span > 3 || isSetOff || next.length !== width || textOf(cells) !== undefined;
    return isFilled(next[margin]) ? isFilled(cells[margin]) || isSetOff : isSetting(cells[margin]);
  }
}
