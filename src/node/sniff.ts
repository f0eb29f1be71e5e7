import { Readable } from 'node:stream';
import { peek } from '../engine/input.js';
import type { Input } from '../engine/pump.js';
import { type SniffOptions as PortableOptions, SNIFF_CHECKS } from '../options.js';
import { type Sniffed, sniffInput } from '../sniff.js';
import type { Checks } from '../support/options.js';
import { mend } from './mend.js';
import { checked, READ_CHECKS, type ReadOptions } from './options.js';
import { inputOf, type Source } from './source.js';

export type { Sniffed };

/** The options of {@link sniff}. */
export interface SniffOptions extends PortableOptions, Pick<ReadOptions, 'stages' | 'fs'> {}

const CHECKS: Checks<SniffOptions> = { ...SNIFF_CHECKS, stages: READ_CHECKS.stages, fs: READ_CHECKS.fs };

/** Detects a file's encoding, dialect, title and header from its start. Without `keepOpen`, it closes the source. */
export function sniff(
  source: Source,
  options: SniffOptions & { keepOpen: true },
): Promise<Sniffed & { source: Readable }>;
export function sniff(source: Source, options?: SniffOptions): Promise<Sniffed>;
export async function sniff(
  source: Source,
  options?: SniffOptions,
): Promise<Sniffed & { source?: Readable }> {
  const { keepOpen, ...given }: SniffOptions = checked('sniff', options, CHECKS);
  const input = inputOf('sniff', source, given.fs);
  if (!keepOpen) return sniffInput(input, given, mend);
  const [sniffed, whole] = await peek(input, (start) => sniffInput(start, given, mend));
  return { ...sniffed, source: streamOf(whole) };
}

function streamOf(input: Input): Readable {
  // A copy, since the stream reads ahead and the source may refill its buffer. Text isn't to be decoded twice.
  const copyOf = (chunk: Uint8Array) => (input.isText ? Buffer.from(chunk).toString() : Buffer.from(chunk));
  return new Readable({
    objectMode: true,
    highWaterMark: 1,
    read() {
      input.next().then(
        (chunk) => this.push(chunk ? copyOf(chunk) : null),
        (error) => this.destroy(error),
      );
    },
    destroy: (error, done) => void input.close().then(() => done(error), done),
  });
}
