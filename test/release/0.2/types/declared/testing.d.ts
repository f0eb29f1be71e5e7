import { Transform } from 'node:stream';
import { M as MendOptions, a as StageOptions, g as Rule } from './options-9QWuv8gQ.js';
import { b as Repair, W as Warning, C as CsvError } from './errors-CGufGUDY.js';

/** All that a stage did with one input. */
interface StageResult {
    output: Buffer;
    repairs: Repair[];
    /** The first reject, at which the stream failed. Any other error is thrown. */
    error?: CsvError;
}
/**
 * Checks that a stage gives the same bytes, repairs and error however `input` is cut into chunks.
 * `create` makes a fresh stage and passes its argument on as options, or as part of them.
 * Throws an `AssertionError` that names the cut, or resolves to what the stage did.
 */
declare function checkChunking(create: (options: Pick<StageOptions, 'onRepair'>) => Transform, input: string | Uint8Array): Promise<StageResult>;
/** All that a read with a rule did with one input. */
interface RuleResult {
    /** The records as arrays, the header among them. */
    rows: string[][];
    repairs: Repair[];
    warnings: Warning[];
    rejects: CsvError[];
}
/** The options of {@link checkRule}: those of `read` that say how to mend. */
type CheckRuleOptions = Omit<MendOptions, 'rules' | 'onRepair' | 'onWarning' | 'onReject'>;
/**
 * Reads `input` with a rule again and again, cut into chunks in many ways, and checks that the result is always the
 * same. It fails for a rule that keeps state between streams, or changes its state before it looks ahead.
 */
declare function checkRule(rule: Rule, input: string | Uint8Array, options?: CheckRuleOptions): Promise<RuleResult>;

export { type CheckRuleOptions, type RuleResult, type StageResult, checkChunking, checkRule };
