import { type Dialect, RFC4180 } from '../dialects/dialect.js';
import { syntaxOf } from '../dialects/syntax-of.js';
import type { StageCore } from '../engine/contract.js';
import { passThrough } from '../engine/recordwise.js';
import type { StageContext } from '../engine/stage.js';
import { planHead } from '../head/plan.js';
import { ROWS } from '../head/weights.js';
import { type DriverSettings, driverCore, type RuleSet } from '../table/driver.js';
import type { RuleSettings } from '../table/options.js';
import type { Row } from '../table/rule.js';

/** The core of a stage that runs rules, on input in the `given` dialect or else in the one that came down the pipe. */
export function tableCore(
  output: StageContext,
  sets: readonly RuleSet[],
  settings: Omit<DriverSettings, 'syntax' | 'dialect' | 'isHeader'>,
  given?: Dialect,
): StageCore {
  const { format } = output;
  const header = settings.header === 'auto' ? (format.hasHeader ?? 'auto') : settings.header;
  if (header !== 'auto' && sets.every(({ rules }) => rules.length === 0)) return passThrough(output);
  const dialect = given ?? format.dialect ?? RFC4180;
  const known = {
    header,
    // A stage with no head in front of it plans one itself.
    isHeader: (first: Row) =>
      (format.head?.() ?? planHead([first, ...first.ahead(ROWS.body)], { searches: {} }).head).hasHeader,
    syntax: format.cut ?? syntaxOf(dialect),
    dialect: given ?? format.fileDialect ?? dialect,
  };
  return driverCore(output, sets, Object.assign({}, settings, known));
}

/** A stage's options, with what has come down the pipe. */
export function settingsOf({ format, dialect }: StageContext, options: RuleSettings): RuleSettings {
  const settings = { head: format.head, ...options };
  if (!(format.fileDialect ?? dialect)?.database) return settings;
  // A database writes nothing but rows, however much one of them looks like a title, a total or padding.
  const { title = 'keep', footer = 'keep', totals = 'keep', emptyRows = 'keep', table } = options;
  const extraTables = options.extraTables ?? (table === undefined ? 'keep' : undefined);
  return { ...settings, title, footer, totals, emptyRows, extraTables };
}
