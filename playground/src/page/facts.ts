import type { Dialect } from 'csvmend/web';
import type { Summary } from '../model.js';
import { counted, element } from './dom.js';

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

/** The counts, with the corrections taken into account. */
export function countsOf({ counts, corrections }: Summary): Summary['counts'] {
  const now = { ...counts };
  for (const { kind, rows } of corrections.values()) {
    now[kind === 'bad' ? 'bad' : 'warned']--;
    now.rows += rows.length - (kind === 'bad' ? 0 : 1);
    if (rows.length === 0) now.dropped++;
  }
  return now;
}

/** What was detected and done, as the items of a `dl`. */
export function factsOf(summary: Summary): HTMLElement[] {
  const { encoding, isGuessed, dialect, header, width } = summary;
  const counts = countsOf(summary);
  const fact = (name: string, value: string, className = ''): HTMLElement =>
    element('div', { className }, element('dt', {}, name), element('dd', {}, value));
  return [
    fact('Encoding', isGuessed ? `${encoding} (a guess)` : encoding),
    fact('Separated by', inWords(dialect)),
    fact('Header', header ? `Line ${header.line}` : 'None'),
    fact('Table', `${counted(counts.rows, 'row')}, ${counted(width, 'column')}`),
    fact('Mended', counted(counts.mended, 'row'), counts.mended > 0 ? 'mended' : ''),
    ...(counts.warned > 0 ? [fact('To check', counted(counts.warned, 'row'), 'warned')] : []),
    fact('Dropped', counted(counts.dropped, 'line'), counts.dropped > 0 ? 'dropped' : ''),
    fact('Bad', counted(counts.bad, 'line'), counts.bad > 0 ? 'bad' : ''),
  ];
}
