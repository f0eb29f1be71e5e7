import type { Row } from '../table/rule.js';
import { countFilled, isFigure, spanOf } from './header.js';
import { bodyUnder, couldHead, countHeaderRows, HEADER_SIGHT } from './header-rows.js';
import { shareOf } from './kinds.js';
import { findPreamble, type Preamble } from './preamble.js';
import { isRuler } from './ruler.js';
import { countTitleRows, isRemark, type Known, type TopRow } from './title.js';

/** How many rows are looked at for a title. */
const TITLE_ROWS = 80;

/** How far a preamble is followed, and one that may as well be a narrow table. The dialect was detected from little more. */
const MOST = { rows: 4000, evenRows: 960, characters: 56 * 1024 };

/** How many rows in a run make it a table's. */
const RUN_ROWS = 40;

export const holdsText = (row: Row): boolean => row.isBad || countFilled(row.fields) > 0;

/** Whether a row is neither empty nor a drawn line. */
export const isContent = (row: Row): boolean => holdsText(row) && !isRuler(row.fields);

/** `first` and the next `count` rows, less those that are empty or drawn lines. */
export const contentFrom = (first: Row, count: number): Row[] => [
  first,
  ...first.ahead(count).filter(isContent),
];

/**
 * The rows at the top of a file, and how many of them stand above the table. It keeps what it has seen, so a rule
 * that is stopped and called again for each chunk takes no longer than one that isn't.
 */
export class Top {
  private readonly seen: Row[];
  private characters = 0;
  private wanted = TITLE_ROWS;
  private isWhole = false;
  private readonly preambles = new Map<boolean, Preamble>();

  constructor(
    first: Row,
    private readonly known: Known,
  ) {
    this.seen = [first];
  }

  /** The lines of a title: those that are plainly slighter than the table, or set off from it. */
  title(): Row[] {
    this.lookAhead(false);
    const ahead = this.seen.slice(0, TITLE_ROWS);
    if (isPlainTop(ahead)) return [];
    const rows = ahead.filter(holdsText);
    return rows.slice(0, countTitleRows(this.describe(rows), this.known));
  }

  /** All lines above the table, its title at least, and how many rows a small table among them has. */
  preamble(keepsTables: boolean): { rows: Row[]; tableRows?: number } {
    const title = this.title();
    this.lookAhead(true);
    if (isOrdinary(this.seen)) return { rows: title };
    const all = this.seen.filter(holdsText);
    const content = all.filter(isContent);
    const found =
      this.preambles.get(keepsTables) ?? findPreamble(this.describe(content), keepsTables, this.known);
    this.preambles.set(keepsTables, found);
    const count = found.count === 0 ? 0 : all.indexOf(content[found.count]);
    return count > title.length ? { rows: all.slice(0, count), tableRows: found.tableRows } : { rows: title };
  }

  private describe(rows: readonly Row[]): TopRow[] {
    const { seen } = this;
    const underlined = new Set(seen.filter((_, index) => isRuler(seen[index + 1]?.fields ?? [])));
    return rows.map((row) => ({
      cells: row.fields,
      followsGap: row !== seen[0] && row.gap !== '',
      isUnderlined: underlined.has(row),
    }));
  }

  private lookAhead(isForPreamble: boolean): void {
    const { seen } = this;
    while (!this.isWhole && (isForPreamble || seen.length < TITLE_ROWS)) {
      if (seen.length === this.wanted && !this.endsInTable()) this.wanted += TITLE_ROWS;
      const isFull =
        seen.length >= TITLE_ROWS && (seen.length >= MOST.rows || this.characters > MOST.characters);
      const next = seen.length === this.wanted || isFull ? undefined : seen[seen.length - 1].next;
      this.isWhole = !next;
      if (!next) return;
      seen.push(next);
      for (const field of next.fields) this.characters += field.length + 1;
    }
  }

  /** Whether the last rows seen are more than labels and values, and enough to weigh against those above them. */
  private endsInTable(): boolean {
    const { seen } = this;
    const { length } = seen[seen.length - 1].fields;
    const isRow = ({ fields }: Row): boolean =>
      fields.length >= length && (spanOf(fields) > 2 || isFigure(fields[0]));
    const isEven = seen.every(({ fields, gap }) => fields.length === length && gap === '');
    if (isEven && seen.length >= MOST.evenRows) return true;
    return shareOf(seen.slice(-RUN_ROWS), isRow) > 0.6 && (isEven || seen.length > TITLE_ROWS);
  }
}

/** A title, less its last lines if the header needs them to come to the `headerRows` that the caller has counted. */
export function aboveHeader(title: readonly Row[], headerRows = 1): readonly Row[] {
  const header = title.at(-1)?.next;
  if (!header || headerRows === 1) return title;
  const rows = contentFrom(header, HEADER_SIGHT).map(({ fields }) => fields);
  const body = bodyUnder(rows);
  const data =
    body.figures.length > 0 ? rows.findIndex((cells) => !couldHead(cells, body)) : countHeaderRows(rows);
  const least = Math.max(0, title.length - (headerRows - Math.max(1, data)));
  let count = title.length;
  while (count > least && (title[count] ?? header).gap === '' && title[count - 1].fields.length > 1) count--;
  return title.slice(0, count);
}

/** A plain top whose second and third rows have their figures where the last one has, or are mostly figures as it is. */
function isOrdinary(rows: Row[]): boolean {
  const figures = [1, 2, -1].map((index) => rows.at(index)?.fields.map(isFigure) ?? []);
  const areAlike = new Set(figures.map(String)).size === 1 && figures[0].includes(true);
  const areFull = figures.every((cells) => cells.length > 20 && shareOf(cells, Boolean) > 0.6);
  return (areAlike || areFull) && isPlainTop(rows);
}

/** The usual file: rows of one width, with no gaps, and the first of them full. */
function isPlainTop([{ fields }, ...rest]: Row[]): boolean {
  if (rest.length === 0) return true;
  const isRegular = rest.every((row) => row.fields.length === fields.length && row.gap === '');
  return isRegular && countFilled(fields) === fields.length && !isRemark(fields);
}
