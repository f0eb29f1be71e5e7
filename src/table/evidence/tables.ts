import type { Row } from '../rule.js';
import { FirstTable, isSameRow, MOST_TITLE_ROWS } from './first-table.js';
import { countFilled } from './header.js';
import { countHeaderRows, HEADER_SIGHT, namesOf } from './header-rows.js';
import type { Cells } from './kinds.js';
import { contentFrom, isContent, type Top } from './top.js';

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

/** If another table than `current` starts at `row`: how many title lines it has. */
export function titleOfNext(row: Row, header: Cells, current: () => FirstTable): number | undefined {
  const { fields } = row;
  // A broker's statement names the section and the kind of row in each: `Trades,Header,…`, `Trades,Data,…`.
  if (header[1] === 'Header' && fields[1] === 'Header') return isSameRow(fields, header) ? undefined : 0;
  const followsGap = row.gap !== '';
  if (!FirstTable.couldStart(fields, followsGap) || !current().mayEndAt(fields)) return undefined;
  const ahead = contentFrom(row, MOST_TITLE_ROWS + 3).map((next) => next.fields);
  if (!current().endsAt(ahead, followsGap)) return undefined;
  return followsGap ? ahead.findIndex((cells) => countFilled(cells) > 1) : 0;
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
    const titles = row.isBad ? undefined : titleOfNext(row, current.names, () => this.evidenceOf(current));
    return titles === undefined ? this.pass(row, current) : this.enter(row, titles);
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
