import { describeDialect } from '../dialects/describe.js';
import type { Dialect } from '../dialects/dialect.js';
import type { ColumnFormat, TypeName } from '../records/formats.js';
import { findColumn } from '../records/names.js';
import { type Advice, advise, inCode, withAdvice } from '../support/advice.js';
import { CsvError } from '../support/errors.js';
import { escapeControls, show, showAll } from '../support/wording.js';

/** A `FeedChange`, with the types of what was expected and found. */
export type Difference = { column?: string } & (
  | { what: 'encoding'; expected: string; found: string }
  | { what: 'dialect'; expected: Dialect; found: Dialect }
  | { what: 'columns'; expected: string[]; found: string[] }
  | { what: 'format'; expected: ColumnFormat; found: ColumnFormat }
);

const PIN_ANEW = advise`If the change is meant, pin the feed anew with ${inCode('pinFeed', 'csvmend pin')}.`;

/** The error for a file that is not as its feed was pinned. `lead` goes before what has changed. */
export function feedChanged(
  changes: Difference[],
  lead = 'The file is not like the earlier ones.',
  advice: Advice = PIN_ANEW,
): CsvError {
  const problem = [lead, ...changes.map(describeChange)].join(' ');
  return new CsvError('FEED_CHANGED', withAdvice(problem, advice), { problem, advice, changes });
}

function describeChange(change: Difference): string {
  switch (change.what) {
    case 'encoding':
      return escapeControls(`Its encoding is ${change.found}, and was ${change.expected}.`);
    case 'dialect':
      return `It is ${describeDialect(change.found)}, and was ${describeDialect(change.expected)}.`;
    case 'columns':
      return describeColumns(change.expected, change.found);
    case 'format':
      return `The column ${show(change.column)} holds ${describeFormat(change.found)}, and held ${describeFormat(change.expected)}.`;
  }
}

const NOUNS: Partial<Record<TypeName, string>> = {
  string: 'text',
  integer: 'whole numbers',
  bigint: 'whole numbers',
  percent: 'percentages',
  boolean: 'yes or no',
  day: 'dates',
  date: 'dates',
};

function describeFormat({ type, format, dateOrder, decimal, thousands, currency }: ColumnFormat): string {
  const noun = NOUNS[type] ?? 'numbers';
  if (format) return `${noun} written ${escapeControls(format)}`;
  if (dateOrder) return `${noun} with the ${dateOrder === 'dmy' ? 'day' : 'month'} first`;
  const example = `1${thousands ?? ''}234${decimal && noun !== 'whole numbers' ? `${decimal}5` : ''}`;
  return decimal || thousands || currency
    ? `${noun} such as ${escapeControls(`${example} ${currency ?? ''}`.trim())}`
    : noun;
}

function describeColumns(expected: string[], found: string[]): string {
  if (found.length === 0) return 'It is empty.';
  const [had, has] = [new Set(expected), new Set(found)];
  const gone = expected.filter((name) => !has.has(name));
  const added = found.filter((name) => !had.has(name));
  if (gone.length === expected.length && !findColumn(found, expected[0]).length)
    return `It starts with ${showAll(found)}, and not with the header ${showAll(expected)}.`;
  if (gone.length === 1 && added.length === 1 && expected.indexOf(gone[0]) === found.indexOf(added[0]))
    return `The column ${show(gone[0])} has given way to ${show(added[0])}.${describeOrder(expected, found)}`;
  const told = [describeSome(gone, 'missing'), describeSome(added, 'new')].join('');
  return (told + describeOrder(expected, found)).trim();
}

function describeSome(names: string[], state: string): string {
  if (names.length === 0) return '';
  return names.length === 1
    ? ` The column ${show(names[0])} is ${state}.`
    : ` The columns ${showAll(names)} are ${state}.`;
}

function describeOrder(expected: string[], found: string[]): string {
  const [had, has] = [new Set(expected), new Set(found)];
  const [before, now] = [expected.filter((name) => has.has(name)), found.filter((name) => had.has(name))];
  if (before.every((name, index) => name === now[index])) return '';
  return ` The columns come in the order ${showAll(now)}, and came as ${showAll(before)}.`;
}
