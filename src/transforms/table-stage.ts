import { type Dialect, RFC4180 } from '../dialects/dialect.js';
import { syntaxOf } from '../dialects/syntax-of.js';
import type { StageCore } from '../engine/contract.js';
import { passThrough } from '../engine/recordwise.js';
import type { StageContext } from '../engine/stage.js';
import { type DriverSettings, driverCore, type RuleSet } from '../table/driver.js';

/** The core of a stage that runs rules, on input in the `given` dialect or else in the one that came down the pipe. */
export function tableCore(
  output: StageContext,
  sets: readonly RuleSet[],
  settings: Omit<DriverSettings, 'syntax' | 'dialect'>,
  given?: Dialect,
): StageCore {
  const hasWork = sets.some(({ rules }) => rules.length > 0) || settings.header === 'auto';
  if (!hasWork) return passThrough(output);
  const { format } = output;
  const dialect = given ?? format.dialect ?? RFC4180;
  const syntax = format.cut ?? syntaxOf(dialect);
  return driverCore(output, sets, { ...settings, syntax, dialect: given ?? format.fileDialect ?? dialect });
}

/** What the reader was told of the header, or what an earlier stage has made of `'auto'`. */
export function headerOf({ format, downstream }: StageContext): DriverSettings['header'] {
  const header = downstream.reader?.header;
  return header === 'auto' ? (format.hasHeader ?? header) : header;
}
