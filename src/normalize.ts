import type { Engine } from './engine/work.js';
import { guardFeed } from './feed/guard.js';
import type { mendBytes, Report } from './mend.js';
import { checkedCopy, type MendOptions } from './options.js';
import { POINTERS } from './reader/foreign-options.js';
import { RecordCopier } from './reader/record-copier.js';
import { type Checks, oneOf } from './support/options.js';

/** The options of `normalize`. */
export interface NormalizeOptions extends MendOptions {
  /** The line end of every record. By default, that of the first; CRLF if that is a lone CR. */
  lineEnd?: '\r\n' | '\n';
}

/** Checks and copies the options of `normalize`. `instead` names where those for records belong. */
export function checkedNormalizeOptions<Options extends NormalizeOptions>(
  options: Options | undefined,
  checks: Checks<MendOptions>,
  instead: string,
): Options {
  const advice = `It makes bytes, not records: give that option to ${instead}.`;
  const pointers = ['header', 'columns', 'types', 'schema', 'positions'].map((name) => [name, advice]);
  const allChecks = { ...checks, lineEnd: oneOf('\r\n', '\n') };
  return checkedCopy('normalize', options, allChecks, { ...POINTERS, ...Object.fromEntries(pointers) });
}

/** The engine that `mend` makes, ending in RFC 4180 bytes for `send`. */
export function normalizingEngine(
  options: NormalizeOptions,
  mend: typeof mendBytes,
  send: (bytes: Uint8Array) => void,
  report: Report,
): Engine {
  // Any line end is good input, so evening them out needs no permission.
  const allow = options.allow && [...options.allow, 'LINE_END'];
  const copier = new RecordCopier(send, report, options.lineEnd);
  return guardFeed({ ...options, allow }, (settled) => mend(settled, copier, report));
}
