import { counted, show } from '../support/wording.js';
import type { Table } from '../table/rule.js';
import type { Reading } from './readings.js';

/** A column by its name, or else by its number from 1. */
export function columnName({ header, hasHeader }: Table, index: number): string {
  return hasHeader !== false && header[index]?.trim() ? show(header[index]) : `column ${index + 1}`;
}

/** The first column that a reading changes. */
export function firstChange({ values, takes, taken }: Reading): number {
  const broken = taken.length > 0 ? values.findIndex((value) => /[\r\n]/.test(value)) : -1;
  return broken >= 0 ? broken : takes.findIndex((take) => take !== 1);
}

/** What a reading says has happened to its record. */
export function describe(reading: Reading, table: Table): string {
  const { takes, taken, pieces } = reading;
  const index = firstChange(reading);
  const name = columnName(table, index);
  if (taken.length > 0)
    return `A line break in ${name} seems to have split the record over ${counted(taken.length + 1, 'line')}.`;
  if (takes[index] === 0) return `It seems to lack the value of ${name}.`;
  const parts = pieces.slice(index, index + takes[index]).map(show);
  const listed = parts.length > 4 ? `${parts[0]} to` : `${parts.slice(0, -1).join(', ')} and`;
  return `${listed} ${parts.at(-1)} look like one value of ${name}.`;
}

/** Where two readings part. */
export function contrast([first, second]: readonly Reading[], table: Table): string {
  const index = first.values.findIndex((value, at) => value !== second.values[at]);
  const [one, other] = [first, second].map(({ values }) => (values[index] ? show(values[index]) : 'empty'));
  return `It can be read in two ways: ${columnName(table, index)} is ${one} or ${other}.`;
}
