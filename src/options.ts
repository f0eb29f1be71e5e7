import type { Transform } from 'node:stream';
import { aDialect, type DialectOption, givenDialect } from './dialects/dialect.js';
import { anyCodes, STAGE_CHECKS } from './node/define-stage.js';
import { aFileSystem, type FileSystem } from './node/file-system.js';
import { POINTERS } from './reader/foreign-options.js';
import { PARSE_CHECKS, type ParseOptions, STRICT_CHECKS, type StrictOptions } from './reader/options.js';
import { checkRecordOptions } from './records/index.js';
import type { RepairCode } from './support/codes.js';
import type { Repair, Warning } from './support/errors.js';
import {
  aSignal,
  type Check,
  type Checks,
  check,
  checkOptions,
  isObject,
  listOf,
} from './support/options.js';
import { RAGGED_CHECKS, type RaggedOptions } from './transforms/align-fields.js';
import { TEXT_CHECKS, type TextOptions } from './transforms/decode.js';
import { TABLE_CHECKS, type TableOptions } from './transforms/find-table.js';

/** How to turn any CSV into good records. All but the functions can be kept as JSON. */
export interface MendOptions extends TextOptions, StrictOptions, TableOptions, RaggedOptions {
  /** The file's dialect. What isn't given is detected. */
  dialect?: DialectOption;
  /** Only these repairs; what needs another is rejected under its code. */
  allow?: readonly RepairCode[];
  /** Stages of your own, run on the decoded text. Each serves one read. */
  stages?: readonly Transform[];
  /** Gets each change. A promise holds the stream back. */
  onRepair?(repair: Repair): unknown;
  /** Gets each warning: a row that was delivered, but is probably not what you want. */
  onWarning?(warning: Warning): unknown;
  /** Stops the work with an `AbortError`. */
  signal?: AbortSignal;
}

/** The options of `read`, `readAll` and `readText`. */
export interface ReadOptions extends MendOptions, ParseOptions {
  /** Where paths are opened. Default `node:fs`; memfs works. */
  fs?: FileSystem;
}

const aTransform = check(
  'a Transform',
  (value) => isObject(value) && typeof value.write === 'function' && typeof value.read === 'function',
);

export const MEND_CHECKS: Checks<MendOptions> = {
  ...STRICT_CHECKS,
  ...TABLE_CHECKS,
  ...RAGGED_CHECKS,
  ...STAGE_CHECKS,
  ...TEXT_CHECKS,
  dialect: aDialect,
  stages: listOf(aTransform),
  signal: aSignal,
};

export const READ_CHECKS: Checks<ReadOptions> = { ...MEND_CHECKS, ...PARSE_CHECKS, fs: aFileSystem };

/** Checks the options of a front door, and copies them, so that later changes by the caller don't count. */
export function checked<Options extends ReadOptions>(
  call: string,
  options: Options | undefined,
  checks: Record<string, Check> = READ_CHECKS,
  pointers: Record<string, string> = POINTERS,
): Options {
  const given = options === undefined ? ({} as Options) : options;
  // A stage of the user's own may make up its codes.
  checkOptions(call, given, given?.stages ? { ...checks, allow: anyCodes } : checks, pointers);
  checkRecordOptions(call, given);
  givenDialect(given.dialect);
  return { ...given };
}
