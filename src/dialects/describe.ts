import { show } from '../support/wording.js';
import { type Dialect, RFC4180 } from './dialect.js';

const NAMES = new Map([
  [',', 'comma'],
  [';', 'semicolon'],
  ['\t', 'tab'],
  ['|', 'pipe'],
  [' ', 'space'],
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
}: Dialect): string {
  const name = NAMES.get(delimiter);
  const traits = [
    name ? `${name}-separated` : `separated by ${show(delimiter)}`,
    quote === null && 'without quotes',
    quote !== null && quote !== RFC4180.quote && `quoted with ${quote === "'" ? 'apostrophes' : show(quote)}`,
    escaping === 'backslash' && 'with backslash escapes',
    comment !== null && `with ${show(comment)} comments`,
    trim && 'padded with spaces',
    wrapped && 'each line wrapped in quotes',
    terminator !== undefined && `each record ended by ${show(terminator)}`,
  ];
  return traits.filter(Boolean).join(', ');
}
