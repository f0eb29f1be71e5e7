import { isFigure, isFilled, isPlaceholder } from './header.js';

/** A row's fields. */
export type Cells = readonly string[];

/** What a cell holds. A period is a year, a quarter or a date: a figure that can also head a column. */
export type Kind = 'nothing' | 'placeholder' | 'figure' | 'period' | 'word';

/** `2004`, `2004.0`, `2006*`, `2005 \1`, `2004-05`, `2009/IV`, `2000 (1,000)`, `1/22/20`, `Q3 2021`. */
const PERIOD =
  /^(?:(?:1[6-9]|20)\d\d(?:\.0)?(?:$|[^\d.,\s]|,? +\D| +- )|\d\d?[-/.]\d\d?[-/.]\d{2,4}\b|(?:Q\d|FY|[a-z]{3})[- ]?(?:19|20)\d\d$)/i;

/** A figure with a bound or a flag: `<0.5`, `872.7E`, `12*`. */
const MARKED_FIGURE = /^[<>≤≥~±*–-]?=? ?\d[\d\s.,]*(?:[a-z*†‡+]{1,2}| ?\\\d+)?$/i;

/** What statistics and laboratories print where a figure is lacking: `(X)`, `[c]`, `n.d.`, `…`. */
const NO_FIGURE = /^(?:\((?:NA|[BDSXZ-])\)|\[[cxz]\]|n\.[ad]\.?|nd|<?(?:lo[dq]|bdl)|-?inf|[…—:_]+)$/i;

/** Brackets make `(1,000)` a unit, which would otherwise be a negative amount. */
const THOUSANDS = /^(?:\((?:1[,.])?000s?\)|'000s?)$/;

export function kindOf(cell = ''): Kind {
  const text = cell.trim();
  if (text === '') return 'nothing';
  if (text.length > 200 || THOUSANDS.test(text)) return 'word';
  if (/\d/.test(text)) {
    if (PERIOD.test(text)) return 'period';
    if (isFigure(text) || MARKED_FIGURE.test(text)) return 'figure';
  }
  return isPlaceholder(text) || NO_FIGURE.test(text) ? 'placeholder' : 'word';
}

export const isNumeric = (kind: Kind): boolean => kind === 'figure' || kind === 'period';

/** How many rows show what a table's columns hold. */
export const BODY_ROWS = 40;

/** How a row stands to the columns of figures. */
export interface Contrast {
  /** The words that it has in them, and that no other row has there. */
  words: string[];
  /** Its periods over columns of other figures. */
  periods: string[];
  /** How many of its cells are what those columns hold anyway. */
  values: number;
}

/** Rows of data, to hold the rows above them against. */
export class Body {
  /** What most values of each column are. */
  readonly kinds: Kind[];
  /** The columns that hold numbers or periods. */
  readonly figures: number[];
  /** The columns that hold anything. */
  readonly used: number[];
  /** The first of those, which usually labels the rows. */
  readonly stub: number;

  constructor(readonly rows: readonly Cells[]) {
    const width = Math.max(0, ...rows.map((cells) => cells.length));
    const columns = Array.from({ length: width }, (_, column) => column);
    this.kinds = columns.map((column) => usualKind(rows.map((cells) => kindOf(cells[column]))));
    this.figures = columns.filter((column) => isNumeric(this.kinds[column]));
    this.used = columns.filter((column) => this.kinds[column] !== 'nothing');
    this.stub = this.used[0] ?? 0;
  }

  /** Whether some row has this value in this column. */
  has(column: number, value: string): boolean {
    return this.rows.some((cells) => cells[column] === value);
  }

  /** Whether a row lacks the label that nearly all rows have. */
  lacksStub(cells: Cells): boolean {
    const hasStub = (row: Cells): boolean => isFilled(row[this.stub] ?? '');
    return !hasStub(cells) && hasStub(this.rows[0] ?? []) && shareOf(this.rows, hasStub) >= 0.9;
  }

  contrast(cells: Cells): Contrast {
    const contrast: Contrast = { words: [], periods: [], values: 0 };
    for (const column of this.figures) {
      const cell = cells[column];
      const kind = kindOf(cell);
      if (kind === 'word' && !this.has(column, cell)) contrast.words.push(cell.trim());
      else if (kind === 'period' && this.kinds[column] === 'figure') contrast.periods.push(cell.trim());
      else if (kind === 'word' || isNumeric(kind)) contrast.values++;
    }
    return contrast;
  }

  /** Whether a row has no new word where the others have figures. */
  fits(cells: Cells): boolean {
    return this.contrast(cells).words.length === 0;
  }
}

export const shareOf = <Item>(items: readonly Item[], test: (item: Item) => boolean): number =>
  items.length === 0 ? 0 : items.filter(test).length / items.length;

function usualKind(kinds: readonly Kind[]): Kind {
  const values = kinds.filter((kind) => kind !== 'nothing' && kind !== 'placeholder');
  if (values.length === 0) return kinds.includes('placeholder') ? 'placeholder' : 'nothing';
  if (shareOf(values, isNumeric) < 0.75) return 'word';
  return shareOf(values, (kind) => kind === 'period') > 0.5 ? 'period' : 'figure';
}
