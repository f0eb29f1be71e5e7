import { deepStrictEqual } from 'node:assert';
import { Readable, type Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { StageOptions } from '../engine/contract.js';
import type { MendOptions } from '../options.js';
import { CsvError, type Repair, type Warning } from '../support/errors.js';
import { optionError } from '../support/options.js';
import type { Rule } from '../table/rule.js';
import { normalize } from './normalize.js';
import { readAll } from './read.js';
import { applyRules } from './stages.js';

/** All that a stage did with one input. */
export interface StageResult {
  output: Buffer;
  repairs: Repair[];
  /** The first reject, at which the stream failed. Any other error is thrown. */
  error?: CsvError;
}

const SIZES = [1, 2, 3, 5, 7, 16, 64, 1000];

/** An input of up to this many bytes is also cut in two at every place. */
const SMALL = 512;

/**
 * Checks that a stage gives the same bytes, repairs and error however `input` is cut into chunks.
 * `create` makes a fresh stage and passes its argument on as options, or as part of them.
 * Throws an `AssertionError` that names the cut, or resolves to what the stage did.
 */
export async function checkChunking(
  create: (options: Pick<StageOptions, 'onRepair'>) => Transform,
  input: string | Uint8Array,
): Promise<StageResult> {
  if (typeof create !== 'function')
    throw optionError('checkChunking needs a function that makes a fresh stage.');
  return checkCuts('stage', input, (chunks) => runStage(create, chunks), comparable);
}

/** All that a read with a rule did with one input. */
export interface RuleResult {
  /** The records as arrays, the header among them. */
  rows: string[][];
  repairs: Repair[];
  warnings: Warning[];
  rejects: CsvError[];
}

/** The options of {@link checkRule}: those of `read` that say how to mend. */
export type CheckRuleOptions = Omit<MendOptions, 'rules' | 'onRepair' | 'onWarning' | 'onReject'>;

/**
 * Reads `input` with a rule again and again, cut into chunks in many ways, and checks that the result is always the
 * same. It fails for a rule that keeps state between streams, or changes its state before it looks ahead.
 */
export async function checkRule(
  rule: Rule,
  input: string | Uint8Array,
  options: CheckRuleOptions = {},
): Promise<RuleResult> {
  const run = async (chunks: Buffer[]): Promise<RuleResult> => {
    const said: Omit<RuleResult, 'rows'> = { repairs: [], warnings: [], rejects: [] };
    const rows = await readAll(chunks, {
      ...options,
      rules: [rule],
      onRepair: (repair) => void said.repairs.push(repair),
      onWarning: (warning) => void said.warnings.push(warning),
      onReject: (reject) => void said.rejects.push(reject),
    });
    return { rows, ...said };
  };
  const result = await checkCuts('rule', input, run, (one) => JSON.parse(JSON.stringify(one)));
  // A read holds a short input back whole while it looks at the top, so the rule is also tried on its own.
  const clean = Buffer.concat(
    await Readable.from([Buffer.from(input)])
      .pipe(normalize({ ...options, onReject() {} }))
      .toArray(),
  );
  await checkCuts(
    'rule',
    clean,
    (chunks) => runStage((shared) => applyRules([rule], shared), chunks),
    comparable,
  );
  return result;
}

async function checkCuts<Result>(
  subject: 'stage' | 'rule',
  input: string | Uint8Array,
  run: (chunks: Buffer[]) => Promise<Result>,
  toCompare: (result: Result) => unknown,
): Promise<Result> {
  const bytes = Buffer.from(input);
  const whole = await run([bytes]);
  for (const [cut, chunks] of cutsOf(bytes)) {
    const result = await run(chunks);
    try {
      deepStrictEqual(toCompare(result), toCompare(whole));
    } catch (error) {
      (error as Error).message =
        `The ${subject} differs when its input is ${cut}.\n${(error as Error).message}`;
      throw error;
    }
  }
  return whole;
}

function* cutsOf(bytes: Buffer): Generator<[string, Buffer[]]> {
  for (const size of SIZES.filter((size) => size < bytes.length)) {
    const count = Math.ceil(bytes.length / size);
    yield [
      `in chunks of ${size}`,
      Array.from({ length: count }, (_, index) => bytes.subarray(index * size, (index + 1) * size)),
    ];
  }
  for (let at = 1; bytes.length <= SMALL && at < bytes.length; at++) {
    yield [`cut at byte ${at}`, [bytes.subarray(0, at), bytes.subarray(at)]];
  }
}

async function runStage(create: Parameters<typeof checkChunking>[0], chunks: Buffer[]): Promise<StageResult> {
  const output: Buffer[] = [];
  const repairs: Repair[] = [];
  const stage = create({ onRepair: (repair) => void repairs.push(repair) });
  const collect = async (source: AsyncIterable<Buffer>): Promise<void> => {
    for await (const chunk of source) output.push(chunk);
  };
  try {
    await pipeline(Readable.from(chunks), stage, collect);
    return { output: Buffer.concat(output), repairs };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { output: Buffer.concat(output), repairs, error };
  }
}

/** A stage may have passed on the start of the line that it fails on, so the output counts only without an error. */
function comparable({ output, repairs, error }: StageResult): unknown {
  if (!error) return { output: output.toString('latin1'), repairs };
  return { repairs, error: { ...error, message: error.message } };
}
