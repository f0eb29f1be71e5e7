import { show } from '../support/wording.js';
import { CURLY_QUOTES, type Dialect, DOUBLED_QUOTES, RFC4180 } from './dialect.js';

const NAMES = new Map([
  [',', 'comma'],
  [';', 'semicolon'],
  ['\t', 'tab'],
  ['|', 'pipe'],
  [' ', 'space'],
]);

const QUOTE_NAMES = new Map([
  ["'", 'apostrophes'],
  [DOUBLED_QUOTES, 'doubled quotes'],
  [CURLY_QUOTES, 'curly quotes'],
]);

/** A dialect in words, such as `semicolon-separated, without quotes`. */
export function describeDialect({
  delimiter,
  quote,
  escape: escaping,
  comment,
  trim,
  wrapped,
  terminator,
  database,
}: Dialect): string {
  const name = NAMES.get(delimiter);
  const traits = [
    name ? `${name}-separated` : `separated by ${show(delimiter)}`,
    quote === null && 'without quotes',
    quote !== null && quote !== RFC4180.quote && `quoted with ${QUOTE_NAMES.get(quote) ?? show(quote)}`,
    escaping === 'backslash' && 'with backslash escapes',
    comment !== null && `with ${show(comment)} comments`,
    trim && 'padded with spaces',
    wrapped && 'each line wrapped in quotes',
    terminator !== undefined &&
      !(database === 'mysql' && terminator === '\n') &&
      `each record ended by ${show(terminator)}`,
  ];
  return traits.filter(Boolean).join(', ');
}
