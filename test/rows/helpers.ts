import { Readable, Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CsvError } from '../../src/support/errors.js';

type Stage = NodeJS.ReadWriteStream;

/** What a stage makes of these inputs. */
export const run = (inputs: Iterable<unknown>, stage: Stage): Promise<unknown[]> =>
  (Readable.from(inputs).pipe(stage) as unknown as Readable).toArray();

/** The same, for a stage that writes text. */
export const runText = async (inputs: Iterable<unknown>, stage: Stage): Promise<string> =>
  Buffer.concat((await run(inputs, stage)) as Buffer[]).toString();

/** The error of a stage, and what a slow reader got before it. */
export async function runToError(inputs: Iterable<unknown>, stage: Stage) {
  const rows: unknown[] = [];
  try {
    for await (const row of Readable.from(inputs).pipe(stage)) {
      rows.push(row);
      await nextTurn();
    }
  } catch (error) {
    return { rows, error: error as CsvError };
  }
  throw new Error('The stage did not fail.');
}

/** A slow destination for `pipeline`. */
export const collectInto = (rows: unknown[]) =>
  new Writable({
    objectMode: true,
    highWaterMark: 1,
    write(row, _encoding, done) {
      rows.push(row);
      setImmediate(done);
    },
  });

/** A row from JSON, in which `__proto__` is an own key. */
export const json = (text: string) => JSON.parse(text);

/** Lets streams run until they have nothing to do but wait. */
export async function settle(): Promise<void> {
  for (let turn = 0; turn < 20; turn++) await nextTurn();
}
