import { createHash } from 'node:crypto';
import { aString } from '../support/options.js';
import { copier } from './columns.js';
import {
  type AnyRow,
  type Columns,
  checkArgument,
  columnList,
  duplicateColumn,
  perShape,
  refuseSurplus,
  type TextRow,
} from './row.js';
import { type RowStage, rowStage } from './row-transform.js';
import { detached, keyOf, keyParts } from './values.js';

/**
 * Adds a column that tells rows with the same key apart: `''` for the first, then `'1'`, `'2'` and so on.
 * It holds the keys in memory.
 */
export function uniquify<Row extends object = TextRow, Name extends string = string>(
  keys: Columns<Row>,
  column: Name,
  ...surplus: never[]
): RowStage<Row & Record<Name, string>> {
  refuseSurplus('uniquify', surplus, "['a', 'b'], 'new'");
  const names = columnList('uniquify', 'keys', keys);
  const counts = new Map<string, number>();
  return addColumn('uniquify', names, column, (row) => {
    const key = keyOf(row, names);
    const earlier = counts.get(key) ?? 0;
    counts.set(earlier === 0 ? detached(key) : key, earlier + 1);
    return earlier === 0 ? '' : String(earlier);
  });
}

/** Adds a column with the MD5, in hex, of the key's fields as one CSV line. */
export function surrogateKey<Row extends object = TextRow, Name extends string = string>(
  keys: Columns<Row>,
  column: Name,
  ...surplus: never[]
): RowStage<Row & Record<Name, string>> {
  refuseSurplus('surrogateKey', surplus, "['a', 'b'], 'new'");
  const names = columnList('surrogateKey', 'keys', keys);
  return addColumn('surrogateKey', names, column, (row) =>
    createHash('md5').update(keyParts(row, names).map(hashedField).join()).digest('hex'),
  );
}

/** Users store these hashes, so this quoting can never change, whatever the writer's does. */
function hashedField(text: string): string {
  return text === '' || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function addColumn<Row>(
  call: string,
  needs: string[],
  column: string,
  valueFor: (row: AnyRow) => string,
): RowStage<Row> {
  checkArgument(call, 'column', column, aString);
  const copyFor = perShape((names, rowNumber) => {
    if (names.includes(column)) throw duplicateColumn(call, column, rowNumber, 'Choose another name.');
    return copier(names, [...names, column]);
  });
  return rowStage(call, {
    needs,
    each(row, rowNumber) {
      const copy = copyFor(row, rowNumber)(row);
      copy[column] = valueFor(row);
      return copy;
    },
  });
}
