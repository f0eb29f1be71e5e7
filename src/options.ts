import type { Transform } from 'node:stream';
import { aDialect, type DialectOption, givenDialect } from './dialects/dialect.js';
import { POINTERS } from './reader/habits.js';
import { PARSE_RULES, type ParseOptions, STRICT_RULES, type StrictOptions } from './reader/options.js';
import { checkRecordOptions } from './records/index.js';
import type { RepairCode } from './stage/codes.js';
import { anyCodes, STAGE_RULES } from './stage/define-stage.js';
import { anEncoding } from './stage/encodings.js';
import type { Repair } from './stage/errors.js';
import { aFileSystem, type FileSystem } from './stage/file-system.js';
import { aSignal, checkOptions, isObject, listOf, type Rule, type Rules, rule } from './stage/options.js';
import { RAGGED_RULES, type RaggedOptions } from './transforms/align-fields.js';
import { TABLE_RULES, type TableOptions } from './transforms/find-table.js';

/** How to turn any CSV into good records. All but the functions can be kept as JSON. */
export interface MendOptions extends StrictOptions, TableOptions, RaggedOptions {
  /** The file's encoding. Detected by default. */
  encoding?: string;
  /** The file's dialect. What isn't given is detected. */
  dialect?: DialectOption;
  /** Only these repairs; what needs another is rejected under its code. */
  allow?: readonly RepairCode[];
  /** Stages of your own, run on the decoded text. Each serves one read. */
  stages?: readonly Transform[];
  /** Gets each change. A promise holds the stream back. */
  onRepair?(repair: Repair): unknown;
  /** Stops the work with an `AbortError`. */
  signal?: AbortSignal;
}

/** The options of `read`, `readAll` and `readText`. */
export interface ReadOptions extends MendOptions, ParseOptions {
  /** Where paths are opened. Default `node:fs`; memfs works. */
  fs?: FileSystem;
}

const aTransform = rule(
  'a Transform',
  (value) => isObject(value) && typeof value.write === 'function' && typeof value.read === 'function',
);

export const MEND_RULES: Rules<MendOptions> = {
  ...STRICT_RULES,
  ...TABLE_RULES,
  ...RAGGED_RULES,
  ...STAGE_RULES,
  encoding: anEncoding,
  dialect: aDialect,
  stages: listOf(aTransform),
  signal: aSignal,
};

export const READ_RULES: Rules<ReadOptions> = { ...MEND_RULES, ...PARSE_RULES, fs: aFileSystem };

/** Checks the options of a front door, and copies them, so that later changes by the caller don't count. */
export function checked<Options extends ReadOptions>(
  call: string,
  options: Options | undefined,
  rules: Record<string, Rule> = READ_RULES,
  pointers: Record<string, string> = POINTERS,
): Options {
  const given = options === undefined ? ({} as Options) : options;
  // A stage of the user's own may make up its codes.
  checkOptions(call, given, given?.stages ? { ...rules, allow: anyCodes } : rules, pointers);
  checkRecordOptions(call, given);
  givenDialect(given.dialect);
  return { ...given };
}
