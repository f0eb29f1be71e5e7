import { isFigure } from '../cells/kind.js';
import { evidentValues, seamAt } from '../support/seams.js';
import type { Row } from '../table/rule.js';

/** Whether two lines look like two rows, and not like the halves of one. */
export const areAlike = (above: readonly string[], below: readonly string[]): boolean =>
  above.length > 1 &&
  below.length > 1 &&
  above.every((field, at) => at >= below.length || isFigure(field) === isFigure(below[at])) &&
  (above.length === below.length || isFigure(above[0]));

/** A record's values. One that may go on over the line beside it is left out. */
export type SureRow = (string | undefined)[];

/** With this many rows that are whole on their lines, no others are needed. */
const ENOUGH = 3;

/**
 * The records after the first of `rows` whose values are clear without knowing the columns, so that the columns have
 * something to learn from even if every record is damaged.
 */
export function sureRows(
  rows: readonly Pick<Row, 'fields' | 'isBad'>[],
  width: number,
  delimiter: string,
): SureRow[] {
  const isFull = ({ fields, isBad }: (typeof rows)[number]): boolean => fields.length === width && !isBad;
  const hasSpaces = ({ fields }: (typeof rows)[number]): boolean =>
    fields.some((field, at) => at > 0 && field[0] === ' ');
  // A line of prose can have the table's width by chance. If most lines are like that, the spaces are the file's way.
  const isSpaced =
    rows.filter((row) => isFull(row) && hasSpaces(row)).length >= Math.max(2, (rows.length - 1) / 2);
  const lines = rows.map((row) => {
    if (row.isBad) return [];
    return isFull(row) && (isSpaced || !hasSpaces(row)) ? row.fields : evidentValues(row.fields, delimiter);
  });
  const isLone = (at: number): boolean => width > 1 && lines[at]?.length === 1;
  const full = lines.flatMap((values, at) => (at > 0 && values.length === width ? [at] : []));
  // A lone line at the top goes with the row below it. If every row has one, so do they all.
  const areLed = isLone(0) && full.length >= ENOUGH && full.every((at) => isLone(at - 1));
  const whole = full.map((at) => {
    const values: SureRow = [...lines[at]];
    if (areLed) values[0] = `${lines[at - 1][0]}\n${values[0]}`;
    else if (isLone(at + 1)) values[width - 1] = undefined;
    return values;
  });
  if (whole.length >= lines.length / 2) return whole;
  const split = whole.length < ENOUGH ? splitRecords(lines, width) : [];
  return [...whole, ...split, ...(delimiter === ',' ? cutNumbers(lines.slice(1), width) : [])];
}

/** Runs of short lines whose values add up to the width. */
function splitRecords(lines: readonly (readonly string[])[], width: number): SureRow[] {
  const records: SureRow[] = [];
  for (let first = 0; first < lines.length; first++) {
    const values = [...lines[first]];
    if (values.length < 2 || values.length >= width) continue;
    let last = first;
    while (values.length < width && lines[last + 1]?.length > 0 && !areAlike(lines[first], lines[last + 1])) {
      const [rest, ...others] = lines[++last];
      values[values.length - 1] += `\n${rest}`;
      for (const value of others) values.push(value);
    }
    if (values.length !== width) continue;
    if (first > 0) records.push(values);
    first = last;
  }
  return records;
}

/**
 * Long lines that all have a number cut at the same places. `3,50` may be two numbers, but not if the same place in
 * another line has `3,05`, or if it is the only place where every line has a number on both sides.
 */
export function cutNumbers(lines: readonly (readonly string[])[], width: number): SureRow[] {
  const most = lines.reduce((length, values) => Math.max(length, values.length), width);
  const long = lines.filter((values) => values.length === most);
  if (most === width || long.length < 2) return [];
  const isNumber = (values: readonly string[], at: number): boolean =>
    ['decimal', 'thousands'].includes(seamAt(`${values[at - 1]},${values[at]}`, values[at - 1].length, ','));
  const possible = [...long[0].keys()].filter((at) => at > 0 && long.every((values) => isNumber(values, at)));
  const proven = possible.filter((at) => long.some((values) => /^0\d/.test(values[at])));
  const cuts = new Set(possible.filter((at) => !proven.includes(at - 1) && !proven.includes(at + 1)));
  // Of the three places in `10,40,60,20`, two can only be the outer ones.
  if (cuts.size > most - width) for (const at of cuts) if (cuts.has(at + 2)) cuts.delete(at + 1);
  const chosen = proven.length === most - width ? new Set(proven) : cuts;
  if (chosen.size !== most - width || [...chosen].some((at) => chosen.has(at + 1))) return [];
  return long.map((values) =>
    values.flatMap((value, at) =>
      chosen.has(at) ? [] : [chosen.has(at + 1) ? `${value},${values[at + 1]}` : value],
    ),
  );
}
