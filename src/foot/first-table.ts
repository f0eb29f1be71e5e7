import {
  couldBeNames,
  countFilled,
  figureColumns,
  isExcuse,
  isFigure,
  isFilled,
  isPlainlyHeader,
  spanOf,
} from '../head/header.js';
import type { Table } from '../table/rule.js';

/** How many title lines a second table may have. */
export const MOST_TITLE_ROWS = 3;

const folded = (name: string): string => name.trim().toLowerCase();

/** A first header may have long names. To give up a table for a second one takes more certainty. */
const isSentence = (cell: string): boolean =>
  cell.length > 60 || cell.split(' ').length > 7 || /^ |[a-z]{4}[.!]$/.test(cell);

const hasMixedCase = (cells: readonly string[]): boolean =>
  cells.some((cell) => /^[A-Z][a-z]/.test(cell)) && cells.some((cell) => /^[a-z]{3}/.test(cell));

/** What the start of a table shows, to tell its header and other tables from its rows. */
export class FirstTable {
  /** Whether the first row is plainly a header. */
  readonly isHeaded: boolean;
  /** The columns that hold figures. */
  readonly figures: number[];
  private readonly names: Set<string>;
  private readonly header: readonly string[];

  constructor(
    private readonly table: Pick<Table, 'header' | 'hasHeader' | 'usualWidth'>,
    readonly rows: readonly (readonly string[])[],
  ) {
    const { header, hasHeader } = table;
    this.header = header;
    this.isHeaded = hasHeader ?? (rows.length > 0 && isPlainlyHeader(header, rows));
    this.figures = figureColumns(rows, header.length);
    this.names = new Set(this.isHeaded ? header.filter(isFilled).map(folded) : []);
  }

  /** Whether any table could start with this row, as its title or its header. */
  static couldStart(cells: readonly string[], followsGap: boolean): boolean {
    return countFilled(cells) === 1 ? followsGap : couldBeNames(cells);
  }

  /** Whether such a row is worth looking ahead from. */
  mayEndAt(cells: readonly string[]): boolean {
    if (this.rows.length === 0) return false;
    return (
      countFilled(cells) === 1 ||
      !this.hasWidthOf(cells) ||
      this.figures.length > 0 ||
      this.countShared(cells) > 0
    );
  }

  /** Whether `ahead`, the next few rows, are the start of another table. After a gap, less evidence will do. */
  endsAt(ahead: readonly (readonly string[])[], followsGap: boolean): boolean {
    const titles = followsGap ? ahead.findIndex((cells) => countFilled(cells) > 1) : 0;
    if (titles < 0 || titles > MOST_TITLE_ROWS) return false;
    const [names, ...rows] = ahead.slice(titles);
    if (rows.length === 0 || !couldBeNames(names) || names.some(isSentence) || isSameRow(names, this.header))
      return false;
    const isHeader = isPlainlyHeader(names, rows);

    if (!this.hasWidthOf(names)) {
      const isRegular = rows.slice(0, 2).every((cells) => cells.length === names.length);
      return isRegular && (followsGap ? rows.length > 1 || isHeader : rows.length > 1 && isHeader);
    }

    const figures = this.figures.filter((column) => column < spanOf(names));
    if (figures.some((column) => !isFilled(names[column]) || isFigure(names[column]))) return false;
    const shared = this.countShared(names);
    if (figures.length === 0) return shared >= Math.max(followsGap ? 1 : 2, this.names.size / 2);
    const goesOnInWords =
      rows.length > 1 &&
      figures.some((column) => rows.every((row) => isFilled(row[column] ?? '') && !isFigure(row[column])));
    if (followsGap) return shared > 0 || isHeader || figures.length > 1 || goesOnInWords;
    // One row of words among figures may be a total, a note or an absence, so more must speak for it.
    if (!goesOnInWords && this.looksLikeRow(names, rows)) return false;
    if (shared > 0) return true;
    return (
      this.isHeaded &&
      isHeader &&
      (goesOnInWords || (figures.length > 1 && rows.length > 1 && this.rows.length > 1))
    );
  }

  /** Names are spelled alike, and are not found among their columns' values. */
  private looksLikeRow(cells: readonly string[], below: readonly (readonly string[])[]): boolean {
    const rows = [...this.rows, ...below];
    return (
      (hasMixedCase(cells) && !hasMixedCase(this.header)) ||
      cells.some(isExcuse) ||
      cells.some((cell, column) => isFilled(cell) && rows.some((row) => row[column] === cell))
    );
  }

  private hasWidthOf({ length }: readonly string[]): boolean {
    return length === this.header.length || length === this.table.usualWidth;
  }

  private countShared(cells: readonly string[]): number {
    return cells.filter((cell) => this.names.has(folded(cell))).length;
  }
}

/** Whether two rows are the same, but for empty cells at their ends. */
export const isSameRow = (a: readonly string[], b: readonly string[]): boolean =>
  spanOf(a) === spanOf(b) && a.every((cell, column) => cell === (b[column] ?? ''));
