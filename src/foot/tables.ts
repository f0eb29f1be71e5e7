import { countFilled, isFilled } from '../head/header.js';
import { namesOf } from '../head/header-names.js';
import { bodyUnder, couldHead, countHeaderRows, HEADER_SIGHT, isSeries } from '../head/header-rows.js';
import { Body, type Cells } from '../head/kinds.js';
import { contentFrom, isContent, type Top } from '../head/top.js';
import type { Row } from '../table/rule.js';
import { FirstTable, isSameRow, MOST_TITLE_ROWS } from './first-table.js';

/** How many rows show what a table's columns hold. */
export const SAMPLE_ROWS = 30;

/** How many tables are remembered, so that one whose header comes again keeps its number. */
const MOST_KNOWN = 100;

/** One of a file's tables. */
export interface SeenTable {
  /** Its place among them, from 1. */
  number: number;
  /** The rows of its header; its first row, if it has none. */
  header: Cells[];
  names: Cells;
}

/** What a row is, and of which table. */
export interface Place {
  table: SeenTable;
  part: 'title' | 'header' | 'body';
}

/** How another table starts. */
export interface Start {
  /** How many title lines it has. */
  titles: number;
  /** Set if its first row is no plain row of names, so that only the rows round it show it. */
  isSubtle?: boolean;
}

/** Whether another table than the `current` one, which has this `header`, starts at `row`. */
export function startAt(row: Row, header: Cells, current: () => FirstTable): Start | undefined {
  const { fields } = row;
  const followsGap = row.gap !== '';
  const mayEnd = FirstTable.couldStart(fields, followsGap) && current().mayEndAt(fields);
  const ahead = mayEnd ? contentFrom(row, MOST_TITLE_ROWS + 3).map((next) => next.fields) : [];
  const titles = followsGap ? ahead.findIndex((cells) => countFilled(cells) > 1) : 0;
  if (mayEnd && current().endsAt(ahead, followsGap)) return { titles };
  // A broker's statement names the section and the kind of row in each: `Trades,Header,…`, `Trades,Data,…`.
  if (header[1] === 'Header' && fields[1] === 'Header' && !isSameRow(fields, header))
    return { titles: 0, isSubtle: true };
  const isOther =
    mayEnd &&
    followsGap &&
    titles >= 0 &&
    titles <= MOST_TITLE_ROWS &&
    hasOwnHeader(row, titles, header, current());
  return isOther ? { titles, isSubtle: true } : undefined;
}

/** Whether a header of years, or of several rows, follows a gap and `titles` lines. Without a title it must name its first column. */
function hasOwnHeader(row: Row, titles: number, header: Cells, { rows: above }: FirstTable): boolean {
  const [first, second] = contentFrom(row, titles + 1).slice(titles);
  const body = new Body(above);
  if (
    !second ||
    body.figures.length === 0 ||
    !couldHead(first.fields, body) ||
    (titles === 0 && !isFilled(first.fields[0]))
  )
    return false;
  const rows = contentFrom(first, HEADER_SIGHT).map(({ fields }) => fields);
  const count = countHeaderRows(rows);
  const names = namesOf(rows.slice(0, count), rows.slice(count));
  if (
    isSameRow(names, header) ||
    rows.length - count < 2 ||
    (isFilled(first.fields[0]) && body.has(0, first.fields[0]))
  )
    return false;
  const { periods, values } = bodyUnder(rows).contrast(names);
  return (
    count > 1 ||
    (values === 0 &&
      periods.length > 1 &&
      isSeries(periods, titles > 0 && periods.length > 2 ? 10 : 1) &&
      new Set(periods).size > 1)
  );
}

/**
 * Follows a file from table to table, and numbers them. `table`, `sniff` and the advice for a second table all count
 * with it, so that they agree. It changes nothing before it has looked ahead.
 */
export class TableWalk {
  private readonly known: SeenTable[] = [];
  private current: SeenTable | undefined;
  private rows: Cells[] = [];
  private evidence: FirstTable | undefined;
  /** The parts that the next rows are known to be. */
  private coming: Place['part'][] = [];
  /** The last line above the long table that a small one stands over. Nothing else may show where that starts. */
  private endOfMetadata: Row | undefined;
  private previous: Row | undefined;

  constructor(
    /** How many tables have been seen. */
    public count = 0,
  ) {}

  /** Takes the first row of a file. Without `top`, no title is looked for. */
  start(first: Row, top?: Top): Place {
    const title = top?.preamble(true).rows ?? [];
    const all = top?.preamble(false).rows ?? [];
    const place = this.enter(first, title.filter(isContent).length);
    if (all.length > title.length) this.endOfMetadata = all.findLast(isContent);
    return place;
  }

  /** Takes the first row of a table that has `titles` title lines. */
  enter(row: Row, titles: number): Place {
    const rows = contentFrom(row, 2 * titles + HEADER_SIGHT)
      .slice(isContent(row) ? titles : titles + 1)
      .map(({ fields }) => fields);
    if (rows.length === 0) rows.push(row.fields);
    const header = rows.slice(0, countHeaderRows(rows));
    const names = namesOf(header, rows.slice(header.length));
    let table = this.known.find((other) => isSameRow(other.names, names));
    if (!table) {
      table = { number: ++this.count, header, names };
      if (this.known.length < MOST_KNOWN) this.known.push(table);
    }
    this.current = table;
    this.rows = [];
    this.evidence = undefined;
    this.coming = [...new Array<'title'>(titles).fill('title'), ...header.map(() => 'header' as const)];
    return this.pass(row, table);
  }

  /** Takes each further row. */
  step(row: Row): Place {
    const { current } = this;
    if (!current) return this.enter(row, 0);
    if (this.coming.length > 0 || !isContent(row)) return this.pass(row, current);
    if (this.endOfMetadata && this.previous === this.endOfMetadata) return this.enter(row, 0);
    const start = row.isBad ? undefined : startAt(row, current.names, () => this.evidenceOf(current));
    return start ? this.enter(row, start.titles) : this.pass(row, current);
  }

  private pass(row: Row, table: SeenTable): Place {
    if (!isContent(row)) return { table, part: this.coming.length > 0 ? 'title' : 'body' };
    const part = this.coming.shift() ?? 'body';
    const { fields } = row;
    this.previous = row;
    if (part === 'body' && !row.isBad && this.rows.length < SAMPLE_ROWS && !isSameRow(fields, table.names)) {
      if (Math.abs(fields.length - table.names.length) <= 1 && countFilled(fields) > 1)
        this.rows.push(fields);
      this.evidence = undefined;
    }
    return { table, part };
  }

  private evidenceOf({ names }: SeenTable): FirstTable {
    const usualWidth = this.rows[0]?.length ?? names.length;
    this.evidence ??= new FirstTable({ header: names, hasHeader: undefined, usualWidth }, this.rows);
    return this.evidence;
  }
}
