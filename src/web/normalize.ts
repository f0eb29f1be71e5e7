import { IteratorInput } from '../engine/input.js';
import { Pump } from '../engine/pump.js';
import { emptyReport, mendBytes, type Report } from '../mend.js';
import { checkedNormalizeOptions, type NormalizeOptions, normalizingEngine } from '../normalize.js';
import { MEND_CHECKS } from '../options.js';
import { asBytes } from '../support/built-ins.js';
import { pumpedStream } from './pumped-stream.js';

/** A web `TransformStream` from any CSV, as bytes or text, to RFC 4180. */
export interface Normalizer extends TransformStream<Uint8Array | ArrayBuffer | string, Uint8Array> {
  /** What has been detected and done so far. */
  readonly report: Report;
}

/** Turns any CSV into valid, rectangular RFC 4180 in UTF-8, for another parser or an upload. */
export function normalize(options?: NormalizeOptions): Normalizer {
  const given = checkedNormalizeOptions(options, MEND_CHECKS, 'read()');
  const report = emptyReport(given);
  // A transformer can't pause within a chunk, and its failure would take the rows before it along.
  // So the stream only passes chunks on, and a pump stands between it and its reader.
  const stream = new TransformStream<unknown, unknown>({
    // The write is settled before the pump has used its chunk, and the writer may then refill it.
    transform(chunk, controller) {
      const bytes = asBytes(chunk);
      controller.enqueue(bytes ? new Uint8Array(bytes) : chunk);
    },
  });
  const reader = stream.readable.getReader();
  const input = new IteratorInput(() => ({ next: () => reader.read() as Promise<IteratorResult<unknown>> }));
  const createPump = (give: (bytes: Uint8Array) => void): Pump<NormalizeOptions> => {
    // A copy is a plain Uint8Array with memory of its own, which its reader may transfer.
    const send = (bytes: Uint8Array): void => give(new Uint8Array(bytes));
    return new Pump(input, (settled) => normalizingEngine(settled, mendBytes, send, report), given);
  };
  const readable = pumpedStream(createPump, given.signal, (reason) => reader.cancel(reason).catch(() => {}));
  return Object.assign(Object.defineProperty(stream, 'readable', { value: readable }), {
    report,
  }) as Normalizer;
}
