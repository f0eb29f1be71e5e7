import type { Row, Table } from '../table/rule.js';

/** How many of a table's first rows show what its rows are like. */
export const SAMPLE_ROWS = 300;

/** `study`, done again for a table only while its sample grows. A file may have an odd row on every line. */
export function perTable<Result>(study: (table: Table) => Result): (table: Table) => Result {
  const known = new WeakMap<Table, { count: number; result: Result }>();
  return (table) => {
    const count = Math.min(table.count, SAMPLE_ROWS);
    let entry = known.get(table);
    if (entry?.count !== count) {
      entry = { count, result: study(table) };
      known.set(table, entry);
    }
    return entry.result;
  };
}

/** `study`, done once for a row's fields, however many rows above it look ahead at it. */
export function perRow<Result>(
  study: (row: Row, table: Table) => Result,
): (row: Row, table: Table) => Result {
  const known = new WeakMap<readonly string[], Result>();
  return (row, table) => {
    if (!known.has(row.fields)) known.set(row.fields, study(row, table));
    return known.get(row.fields) as Result;
  };
}
