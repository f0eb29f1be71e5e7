import { aDialect, type DialectOption, givenDialect } from './dialects/dialect.js';
import { anyCodes, STAGE_CHECKS } from './engine/stage-options.js';
import { POINTERS } from './reader/foreign-options.js';
import {
  givenWidth,
  PARSE_CHECKS,
  type ParseOptions,
  STRICT_CHECKS,
  type StrictOptions,
} from './reader/options.js';
import { checkRecordOptions } from './records/index.js';
import { aRejectFile, type RejectFile } from './reject-file.js';
import type { RepairCode } from './support/codes.js';
import type { Repair, Warning } from './support/errors.js';
import {
  aBoolean,
  aSignal,
  aString,
  type Check,
  type Checks,
  check,
  checkOptions,
  listOf,
  optionError,
} from './support/options.js';
import { RAGGED_CHECKS, type RaggedOptions, TABLE_CHECKS, type TableOptions } from './table/options.js';
import { type Rule, someRules } from './table/rule.js';
import { TEXT_CHECKS, type TextOptions } from './transforms/decode.js';

/** How to turn any CSV into good records. All but the functions can be kept as JSON. */
export interface MendOptions extends TextOptions, StrictOptions, TableOptions, RaggedOptions {
  /** `false` guesses nothing: the file is UTF-8 and RFC 4180 and starts with its table, unless other options say otherwise. */
  detect?: boolean;
  /** The file's dialect. What isn't given is detected. */
  dialect?: DialectOption;
  /** The names that the header must have, in order. A file that differs in these, or in a given encoding, dialect or format, fails with `FEED_CHANGED` before any row. */
  expectColumns?: readonly string[];
  /** Only these repairs; what needs another is rejected under its code. */
  allow?: readonly RepairCode[];
  /** Rules of your own. They run after ours, on the rows under the header. */
  rules?: readonly Rule[];
  /** Collects the bad records as a file to correct, and goes on past them. From `createRejectFile()`. */
  rejectFile?: RejectFile;
  /** Gets each change. A promise holds the stream back. */
  onRepair?(repair: Repair): unknown;
  /** Gets each warning: a row that was delivered, but is probably not what you want. */
  onWarning?(warning: Warning): unknown;
  /** Stops the work with an `AbortError`. */
  signal?: AbortSignal;
}

/** The options of a read that need no Node. */
export interface CoreOptions extends MendOptions, ParseOptions {}

export const MEND_CHECKS: Checks<MendOptions> = {
  ...STRICT_CHECKS,
  ...TABLE_CHECKS,
  ...RAGGED_CHECKS,
  ...STAGE_CHECKS,
  ...TEXT_CHECKS,
  detect: aBoolean,
  dialect: aDialect,
  expectColumns: check(
    'an array of one or more names',
    (value) => listOf(aString).test(value) && (value as string[]).length > 0,
  ),
  rules: someRules,
  rejectFile: aRejectFile,
  signal: aSignal,
};

export const CORE_CHECKS: Checks<CoreOptions> = { ...MEND_CHECKS, ...PARSE_CHECKS };

/** The options of `sniff`. */
export interface SniffOptions
  extends Omit<MendOptions, 'onReject' | 'onRepair' | 'onWarning' | 'allow' | 'expectColumns'> {
  /** Leaves the source open, and gives it back as `source`, from its first byte. Read that, or close it. */
  keepOpen?: boolean;
}

const {
  onReject: _onReject,
  onRepair: _onRepair,
  onWarning: _onWarning,
  allow: _allow,
  expectColumns: _expectColumns,
  ...SHARED_CHECKS
} = MEND_CHECKS;

export const SNIFF_CHECKS: Checks<SniffOptions> = { ...SHARED_CHECKS, keepOpen: aBoolean };

/** Whether the options leave nothing to detect, so that no record is held back to learn from those below it. */
export function isLive(options: CoreOptions): boolean {
  if (options.detect === false) return true;
  return (
    Boolean(options.encoding && givenDialect(options.dialect).delimiter) &&
    typeof givenWidth(options) === 'number'
  );
}

/** Checks the options of a call, and copies them, so that later changes by the caller don't count. */
export function checkedCopy<Options extends CoreOptions & { stages?: unknown }>(
  call: string,
  options: Options | undefined,
  checks: Record<string, Check>,
  pointers: Record<string, string> = POINTERS,
): Options {
  const given = options === undefined ? ({} as Options) : options;
  // A rule or a stage of the user's own may make up its codes.
  checkOptions(
    call,
    given,
    given?.stages || given?.rules ? { ...checks, allow: anyCodes } : checks,
    pointers,
  );
  checkRecordOptions(call, given);
  if (given.expectColumns && given.stages && !given.header)
    throw optionError(`${call}: with stages, expectColumns needs the header option of a read.`);
  givenDialect(given.dialect);
  return { ...given };
}
