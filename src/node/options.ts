import type { Transform } from 'node:stream';
import { CORE_CHECKS, type CoreOptions, checkedCopy, MEND_CHECKS, type MendOptions } from '../options.js';
import { type Check, type Checks, check, isObject, listOf } from '../support/options.js';
import { aFileSystem, type FileSystem } from './file-system.js';

/** How to turn any CSV into good records, with Node's streams at hand. */
export interface StreamOptions extends MendOptions {
  /** Stages of your own, run on the decoded text. Each serves one read. */
  stages?: readonly Transform[];
}

/** The options of `read`, `readAll` and `readText`. */
export interface ReadOptions extends StreamOptions, CoreOptions {
  /** Where paths are opened. Default `node:fs`; memfs works. */
  fs?: FileSystem;
}

const stages = listOf(
  check(
    'a Transform',
    (value) => isObject(value) && typeof value.write === 'function' && typeof value.read === 'function',
  ),
);

export const STREAM_CHECKS: Checks<StreamOptions> = { ...MEND_CHECKS, stages };

export const READ_CHECKS: Checks<ReadOptions> = { ...CORE_CHECKS, stages, fs: aFileSystem };

/** A checked copy of the options of a call, which by default are those of `read`. */
export const checked = <Options extends ReadOptions>(
  call: string,
  options: Options | undefined,
  checks: Record<string, Check> = READ_CHECKS,
  pointers?: Record<string, string>,
): Options => checkedCopy(call, options, checks, pointers);
