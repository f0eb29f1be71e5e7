import type { ColumnFormat, Dialect } from 'csvmend/web';
import type { Summary } from '../model.js';
import { button, counted, element, visible } from './dom.js';

const DELIMITERS = new Map([
  [',', 'Commas'],
  [';', 'Semicolons'],
  ['\t', 'Tabs'],
  ['|', 'Pipes'],
  [' ', 'Spaces'],
]);

function inWords({
  delimiter,
  quote,
  escape: escaping,
  comment,
  trim,
  wrapped,
  terminator,
}: Dialect): string {
  const traits = [
    DELIMITERS.get(delimiter) ?? JSON.stringify(delimiter),
    quote === null ? 'no quotes' : quote !== '"' && `quoted with ${quote}`,
    escaping === 'backslash' && 'backslash escapes',
    comment !== null && `${comment} comments`,
    trim && 'padded with spaces',
    wrapped && 'lines wrapped in quotes',
    terminator !== undefined && `rows ended by ${JSON.stringify(terminator)}`,
  ];
  return traits.filter(Boolean).join(', ');
}

/** A column's type, and a pattern or an example of how its values are written. */
export function formatInWords({ type, format, decimal, thousands = '', currency }: ColumnFormat): string {
  if (type === 'string') return 'text';
  const fraction = decimal && type !== 'integer' ? `${decimal}5` : '';
  const number =
    type === 'percent' ? `12${fraction}%` : `1${thousands}234${fraction}${currency ? ` ${currency}` : ''}`;
  const spelling = format ?? ((fraction || thousands || currency) && number);
  return spelling ? `${type} · ${spelling}` : type;
}

/** What was detected and done, as the items of a `dl`. */
export function factsOf({ encoding, isGuessed, dialect, header, width, counts }: Summary): HTMLElement[] {
  const fact = (name: string, value: string, className = ''): HTMLElement =>
    element('div', { className }, element('dt', {}, name), element('dd', {}, value));
  return [
    fact('Encoding', isGuessed ? `${encoding} (a guess)` : encoding),
    fact('Separated by', inWords(dialect)),
    fact('Header', header ? `Line ${header.line}` : 'None'),
    fact('Table', `${counted(counts.rows, 'row')}, ${counted(width, 'column')}`),
    fact('Mended', counted(counts.mended, 'row'), counts.mended > 0 ? 'mended' : ''),
    ...(counts.warned > 0 ? [fact('To check', counted(counts.warned, 'row'), 'warned')] : []),
    ...(counts.corrected > 0 ? [fact('By you', counted(counts.corrected, 'correction'), 'settled')] : []),
    fact('Dropped', counted(counts.dropped, 'line'), counts.dropped > 0 ? 'dropped' : ''),
    fact('Bad', counted(counts.bad, 'line'), counts.bad > 0 ? 'bad' : ''),
  ];
}

/** A file can have more tables than there is room for buttons. Options has the rest. */
const MOST_OFFERED = 4;

/** Says that bad lines belong to other tables, and offers to read each table on its own. */
export function otherTablesOf({ counts, tables, table }: Summary, choose: (table: number) => void): Node[] {
  const { foreign, rows, bad } = counts;
  if (foreign === 0) return [];
  const finding =
    foreign > rows + bad - foreign
      ? `Most lines are bad only because they belong to another table (${counted(foreign, 'line')}).`
      : `Another table in this file makes up ${foreign.toLocaleString('en')} of the bad lines.`;
  const others = tables.filter(({ number }) => number !== table).slice(0, MOST_OFFERED);
  const offers = others.map(({ number, label }) =>
    Object.assign(
      button(`Read table ${number}: ${visible(label.slice(0, 40))}`, () => choose(number)),
      { className: 'primary' },
    ),
  );
  return [element('p', {}, finding), ...offers, button(`Read only table ${table}`, () => choose(table))];
}
