import { type Cells, countFilled, isSameRow } from '../cells/cells.js';
import { Columns } from '../head/columns.js';
import { namesOf } from '../head/header-names.js';
import { findHeaderRows } from '../head/header-rows.js';
import { fieldsOf, isContent } from '../head/line.js';
import { type Given, planHead } from '../head/plan.js';
import { ROWS } from '../head/weights.js';
import type { Row } from '../table/rule.js';
import { contentFrom, startAt } from './tables.js';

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

/**
 * Follows a file from table to table, and numbers them. `table`, `sniff` and the advice for a second table all count
 * with it, so that they agree. It changes nothing before it has looked ahead.
 */
export class TableWalk {
  private readonly known: SeenTable[] = [];
  private current: SeenTable | undefined;
  private columns = new Columns([]);
  /** The parts that the next rows are known to be. */
  private coming: Place['part'][] = [];
  /** The header of the long table that a small one stands over. Nothing else may show where that starts. */
  private underMetadata: Row | undefined;

  constructor(
    /** How many tables have been seen. */
    public count = 0,
  ) {}

  /** Takes the first row of a file, with the rest of its `top`. */
  start(top: readonly Row[], given: Given): Place {
    const { title } = planHead(top, { ...given, keepsTables: true });
    const { tableRows, header } = planHead(top, { ...given, keepsTables: false });
    const place = this.enter(top[0], title.filter(isContent).length);
    if (tableRows) this.underMetadata = header[0];
    return place;
  }

  /** Takes the first row of a table that has `titles` title lines. */
  enter(row: Row, titles: number): Place {
    const all = contentFrom(row, 2 * titles + ROWS.header + ROWS.body);
    const rows = fieldsOf(all.slice(isContent(row) ? titles : titles + 1));
    if (rows.length === 0) rows.push(row.fields);
    const header = rows.slice(0, findHeaderRows(rows).count);
    const names = namesOf(header, rows.slice(header.length));
    let table = this.known.find((other) => isSameRow(other.names, names));
    if (!table) {
      table = { number: ++this.count, header, names };
      if (this.known.length < MOST_KNOWN) this.known.push(table);
    }
    this.current = table;
    this.columns = new Columns([]);
    this.coming = [...new Array<'title'>(titles).fill('title'), ...header.map(() => 'header' as const)];
    return this.pass(row, table);
  }

  /** Takes each further row. */
  step(row: Row): Place {
    const { current, columns } = this;
    if (current && (this.coming.length > 0 || !isContent(row))) return this.pass(row, current);
    if (!current || row === this.underMetadata) return this.enter(row, 0);
    const table = { header: current.names, usualWidth: columns.rows[0]?.length ?? current.names.length };
    const start = startAt(row, table, () => columns);
    return start?.verdict === 'proved' ? this.enter(row, start.titles) : this.pass(row, current);
  }

  private pass(row: Row, table: SeenTable): Place {
    if (!isContent(row)) return { table, part: this.coming.length > 0 ? 'title' : 'body' };
    const part = this.coming.shift() ?? 'body';
    const { fields } = row;
    const { rows } = this.columns;
    const isRow = Math.abs(fields.length - table.names.length) <= 1 && countFilled(fields) > 1 && !row.isBad;
    if (part === 'body' && isRow && rows.length < ROWS.body && !isSameRow(fields, table.names))
      this.columns = new Columns([...rows, fields]);
    return { table, part };
  }
}
