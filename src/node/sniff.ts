import { Readable } from 'node:stream';
import { RecordedInput } from '../engine/input.js';
import type { Input } from '../engine/pump.js';
import { type Sniffed, sniffInput } from '../sniff.js';
import { aBoolean, type Checks } from '../support/options.js';
import { aFileSystem, type FileSystem } from './file-system.js';
import { mend } from './mend.js';
import { checked, STREAM_CHECKS, type StreamOptions } from './options.js';
import { inputOf, type Source } from './source.js';

export type { Sniffed };

/** The options of {@link sniff}. */
export interface SniffOptions extends Omit<StreamOptions, 'onReject' | 'onRepair' | 'onWarning' | 'allow'> {
  /** Where paths are opened. Default `node:fs`; memfs works. */
  fs?: FileSystem;
  /** Leaves the source open, and gives it back as `source`, from its first byte. Read that, or destroy it. */
  keepOpen?: boolean;
}

const {
  onReject: _onReject,
  onRepair: _onRepair,
  onWarning: _onWarning,
  allow: _allow,
  ...SHARED_CHECKS
} = STREAM_CHECKS;
const SNIFF_CHECKS: Checks<SniffOptions> = { ...SHARED_CHECKS, fs: aFileSystem, keepOpen: aBoolean };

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
  const { keepOpen, ...given }: SniffOptions = checked('sniff', options, SNIFF_CHECKS);
  const input = inputOf('sniff', source, given.fs);
  if (!keepOpen) return sniffInput(input, given, mend);
  const recorded = new RecordedInput(input);
  try {
    return { ...(await sniffInput(recorded, given, mend)), source: streamOf(recorded.rewound()) };
  } catch (error) {
    await input.close();
    throw error;
  }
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
