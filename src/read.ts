import { abortError, type Input, Pump, runAtOnce } from './engine/pump.js';
import type { Engine } from './engine/work.js';
import { guardFeed, withHeaderCheck } from './feed/guard.js';
import { emptyReport, type mendBytes, type Report } from './mend.js';
import { type CoreOptions, isLive } from './options.js';
import type { Positioned } from './reader/origin.js';
import { type Deliver, RecordBuilder } from './reader/record-builder.js';
import type { RecordOf } from './records/index.js';
import { asBytes } from './support/built-ins.js';
import { optionError } from './support/options.js';
import { show } from './support/wording.js';

/** What a read with these options yields for each record. */
export type RowOf<Options> = Options extends { positions: true }
  ? Positioned<RecordOf<Options>>
  : RecordOf<Options>;

export type NoOptions = Record<never, never>;

/** The engine that `mend` makes, ending in a builder that gives the records to `deliver`. */
export function recordEngine(
  options: CoreOptions,
  mend: typeof mendBytes,
  deliver: Deliver,
  report: Report,
  isLiveFeed: boolean,
): { engine: Engine; builder: RecordBuilder } {
  const builder = new RecordBuilder(withHeaderCheck(options), deliver, report, isLiveFeed);
  return { engine: guardFeed(options, (settled) => mend(settled, builder, report)), builder };
}

/** A pump that gives the records of an input to `deliver`, with the engine that `mend` makes. */
export function recordPump(
  input: Input,
  options: CoreOptions,
  mend: typeof mendBytes,
  deliver: Deliver,
  report: Report,
): Pump<CoreOptions> {
  const createEngine = (settled: CoreOptions): Engine =>
    recordEngine(settled, mend, deliver, report, isLive(settled)).engine;
  return new Pump(input, createEngine, options);
}

/** The work of `readText`, with the engine that `mend` makes. `options` are checked already. */
export function readAtOnce<Row>(
  input: string | Uint8Array | ArrayBuffer,
  options: CoreOptions,
  mend: typeof mendBytes,
): Row[] {
  const isText = typeof input === 'string';
  const bytes = isText ? Buffer.from(input) : asBytes(input);
  if (!bytes) throw optionError(`readText takes a string or bytes, not ${show(input)}.`);
  if (options.signal?.aborted) throw abortError(options.signal);
  const given = isText ? Object.assign({}, options, { encoding: 'utf-8' }) : options;

  const records: Row[] = [];
  const report = emptyReport(given);
  const { engine } = recordEngine(
    given,
    mend,
    (record) => void records.push(record),
    report,
    isLive(options),
  );
  if (!runAtOnce(engine, bytes))
    throw optionError(
      "readText can't wait for the promise that a handler or a schema returned. Use readAll.",
    );
  return records;
}
