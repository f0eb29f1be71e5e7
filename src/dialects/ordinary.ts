// The cheap question: most files are a line of names over rows of one width, and need no search.

import { Chunk } from '../scan/chunk.js';
import { findLineEnd } from '../scan/lines.js';
import { Pool } from '../scan/pool.js';
import { scanRecords } from '../scan/scan.js';
import { type Dialect, RFC4180 } from './dialect.js';
import { FEWEST_ROWS, LONG_SCAN, SHORT_SCAN, type TextSample } from './sample.js';
import { syntaxOf } from './syntax-of.js';

const QUOTED = /"[^"]*"?/g;

/**
 * Names or plain figures with one of the common delimiters between them. An index column has no name.
 * No cell may match in two ways, or a line that fails would be tried in every combination.
 */
const FIRST_LINE =
  /^(?:[a-z_\x80-\xff][^,;|\t\r\n]*|[-\w./]*)([,;|\t])(?:(?:[a-z_\x80-\xff][^,;|\t\r\n]*|[-\d./][-\w./]*)(?:\1|(?=[\r\n])))+[\r\n]/i;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these may be the real delimiter
const RIVALS = /[\x01\x1c\x1e\x1f]/;
const ESCAPE = /\\[",;|N\r\n]/;

/** Whether a field may start with an apostrophe. A pattern takes ten times as long to tell. */
function hasSingleQuoted(text: string): boolean {
  for (let at = text.indexOf("'", 1); at > 0; at = text.indexOf("'", at + 1))
    if (',;|\t\r\n'.includes(text[at - 1])) return true;
  return false;
}

/** The dialect of `sample` if that is RFC 4180 with a common delimiter, and nothing in it hints at another. */
export function ordinaryDialect({ bytes, text }: TextSample, given: Partial<Dialect>): Dialect | undefined {
  const firstRows = text.slice(0, findLineEnd(bytes, 0) + SHORT_SCAN.bytes).replace(QUOTED, '_');
  const delimiter = FIRST_LINE.exec(firstRows)?.[1];
  if (delimiter === undefined) return undefined;
  const dialect: Dialect = { ...RFC4180, delimiter };
  const head = text.slice(0, LONG_SCAN.bytes);
  const isInDoubt =
    Object.entries(given).some(([key, value]) => dialect[key as keyof Dialect] !== value) ||
    RIVALS.test(firstRows) ||
    firstRows.includes(`${delimiter} `) ||
    (delimiter !== '\t' && firstRows.includes('\t')) ||
    (hasSingleQuoted(head) && hasSingleQuoted(head.replace(QUOTED, '_'))) ||
    (text.includes('\\') && (delimiter === '\t' || ESCAPE.test(text)));
  if (isInDoubt) return undefined;

  const options = { syntax: syntaxOf(dialect), limit: bytes.length, pool: new Pool() };
  const run = scanRecords(new Chunk(bytes), 0, options, false, LONG_SCAN.bytes);
  const even = run.nextOfOtherWidth(0, run.widthOf(0));
  // The head may end inside a record, and the file in blank lines.
  const isAll = head.length - run.startOf(even) < (even === run.count ? head.length / 4 : 5);
  return even >= LONG_SCAN.rows || (even >= FEWEST_ROWS && isAll) ? dialect : undefined;
}
