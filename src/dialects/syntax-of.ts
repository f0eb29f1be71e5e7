import { RFC_SYNTAX, Syntax } from '../scan/syntax.js';
import { type Dialect, innerDialect, RFC4180 } from './dialect.js';

const known = new WeakMap<Dialect, Syntax>();

/** The syntaxes that differ from RFC 4180 by a common delimiter alone. All reads share them. */
const plain: Record<string, Syntax | undefined> = { ',': RFC_SYNTAX };

/** Whether a dialect, once unwrapped, spells fields as RFC 4180 does. It may still have comments. */
export function spellsAsRfc(dialect: Dialect): boolean {
  const { delimiter, quote, escape: escaping, trim } = innerDialect(dialect);
  return delimiter === RFC4180.delimiter && quote === RFC4180.quote && escaping === RFC4180.escape && !trim;
}

/** One `Syntax` for one dialect, so that the stages that read it can share a scan. */
export function syntaxOf(dialect: Dialect): Syntax {
  const { delimiter, quote, escape: escaping, comment, trim } = innerDialect(dialect);
  const isPlain = quote === '"' && escaping === 'double' && comment === null && !trim;
  if (isPlain && delimiter.length === 1 && ',;|\t'.includes(delimiter)) {
    plain[delimiter] ??= new Syntax({ ...RFC_SYNTAX.punctuation, delimiter });
    return plain[delimiter];
  }
  const syntax = known.get(dialect) ?? new Syntax(innerDialect(dialect));
  known.set(dialect, syntax);
  return syntax;
}
