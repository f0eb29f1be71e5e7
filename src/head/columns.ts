import { type Cells, isFilled, shareOf } from '../cells/cells.js';
import { isFigureKind, type Kind, kindOf, shapeOf } from '../cells/kind.js';
import { MOSTLY, NEARLY_ALL } from './weights.js';

/** How a row stands to the columns of figures. */
export interface Contrast {
  /** The words that it has in them, and that no other row has there. */
  words: string[];
  /** Its periods over columns of numbers. */
  periods: string[];
  /** How many of its cells are what those columns hold anyway. */
  values: number;
}

/** What the columns of some rows of data hold, to hold other lines against. Each answer is worked out once. */
export class Columns {
  readonly width: number;
  private readonly values: string[][] = [];
  private readonly kinds: Kind[] = [];
  private readonly shapes: Set<string>[] = [];
  private figureColumns: number[] | undefined;
  private usedColumns: number[] | undefined;
  private fullColumns: number[] | undefined;

  constructor(readonly rows: readonly Cells[]) {
    this.width = Math.max(0, ...rows.map((cells) => cells.length));
  }

  /** The columns that hold numbers or periods. */
  get figures(): number[] {
    this.figureColumns ??= this.where((column) => isFigureKind(this.kindOf(column)));
    return this.figureColumns;
  }

  /** The columns that hold anything. */
  get used(): number[] {
    this.usedColumns ??= this.where((column) => this.rows.some((cells) => isFilled(cells[column])));
    return this.usedColumns;
  }

  /** The columns that nearly every row fills. */
  get full(): number[] {
    this.fullColumns ??= this.where(
      (column) => shareOf(this.rows, (cells) => isFilled(cells[column])) >= NEARLY_ALL,
    );
    return this.fullColumns;
  }

  /** The first column that is used, which usually labels the rows. */
  get stub(): number {
    return this.used[0] ?? 0;
  }

  /** The cells of a column that are filled. */
  valuesOf(column: number): string[] {
    this.values[column] ??= this.rows.map((cells) => cells[column]).filter(isFilled);
    return this.values[column];
  }

  /** What most values of a column are. */
  kindOf(column: number): Kind {
    this.kinds[column] ??= usualKind(this.valuesOf(column).map(kindOf));
    return this.kinds[column];
  }

  shapesOf(column: number): Set<string> {
    this.shapes[column] ??= new Set(this.valuesOf(column).map(shapeOf));
    return this.shapes[column];
  }

  has(column: number, value: string): boolean {
    return this.rows.some((cells) => cells[column] === value);
  }

  /** Whether a value could be one more of a column's: a figure among figures, or text that is spelled as some is. */
  resembles(column: number, value: string): boolean {
    const isNumeric = isFigureKind(this.kindOf(column)) && isFigureKind(kindOf(value));
    return isNumeric || this.shapesOf(column).has(shapeOf(value));
  }

  /** Whether a row leaves empty a column that the others fill. */
  hasBlanks(cells: Cells): boolean {
    return this.full.some((column) => !isFilled(cells[column]));
  }

  contrast(cells: Cells): Contrast {
    const contrast: Contrast = { words: [], periods: [], values: 0 };
    for (const column of this.figures) {
      const cell = cells[column];
      const kind = kindOf(cell);
      if (kind === 'text' && !this.has(column, cell)) contrast.words.push(cell.trim());
      else if (kind === 'period' && this.kindOf(column) === 'number') contrast.periods.push(cell.trim());
      else if (kind === 'text' || isFigureKind(kind)) contrast.values++;
    }
    return contrast;
  }

  /** Whether a row has next to none of the table's figures. A footnote's number can make one of a name: `20071`. */
  lacksFigures(cells: Cells): boolean {
    const { words, periods, values } = this.contrast(cells);
    return values <= (words.length + periods.length) / 4;
  }

  private where(test: (column: number) => boolean): number[] {
    return Array.from({ length: this.width }, (_, column) => column).filter(test);
  }
}

function usualKind(kinds: readonly Kind[]): Kind {
  const values = kinds.filter((kind) => kind !== 'placeholder');
  if (values.length === 0) return kinds[0] ?? 'empty';
  if (shareOf(values, isFigureKind) < MOSTLY) return 'text';
  return shareOf(values, (kind) => kind === 'period') > 0.5 ? 'period' : 'number';
}
