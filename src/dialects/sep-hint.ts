import { EQUALS } from '../scan/syntax.js';

const SEP_LINE = /^("?)sep=(\\t|[^\w\r\n"])\1([^\r\n]*)[\r\n]*$/iu;

/** Room for a hint that is padded to the width of Excel's widest sheet. */
const LONGEST_HINT = 17 * 1024;

/** The delimiter that `line` names, if it is Excel's `sep=;` line: bare, quoted or padded with delimiters. */
export function sepHint(line: Buffer): string | undefined {
  if (line.length > LONGEST_HINT || (line[3] !== EQUALS && line[4] !== EQUALS)) return undefined;
  const match = SEP_LINE.exec(line.toString());
  if (!match) return undefined;
  const [, , delimiter, padding] = match;
  if (/[^,;\t| ]/.test(padding.replaceAll(delimiter, ''))) return undefined;
  return delimiter === '\\t' ? '\t' : delimiter;
}
