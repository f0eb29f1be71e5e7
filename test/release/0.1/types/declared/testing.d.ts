import { Transform } from 'node:stream';
import { S as StageOptions } from './contract-BTWhgC8I.js';
import { b as Repair, C as CsvError } from './errors-ndOUIUK3.js';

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

export { type StageResult, checkChunking };
