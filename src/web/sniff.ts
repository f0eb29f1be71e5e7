import { peek } from '../engine/input.js';
import type { Input } from '../engine/pump.js';
import { mendBytes } from '../mend.js';
import { checkedCopy, SNIFF_CHECKS, type SniffOptions } from '../options.js';
import { type Sniffed, sniffInput } from '../sniff.js';
import { inputOf, type Source } from './source.js';
import { decodeUtf8 } from './unicode.js';

/** Detects a file's encoding, dialect, title and header from its start. Without `keepOpen`, it cancels a stream. */
export function sniff(
  source: Source,
  options: SniffOptions & { keepOpen: true },
): Promise<Sniffed & { source: ReadableStream<Uint8Array | string> }>;
export function sniff(source: Source, options?: SniffOptions): Promise<Sniffed>;
export async function sniff(
  source: Source,
  options?: SniffOptions,
): Promise<Sniffed & { source?: ReadableStream }> {
  const { keepOpen, ...given }: SniffOptions = checkedCopy('sniff', options, SNIFF_CHECKS);
  const input = inputOf('sniff', source);
  if (!keepOpen) return sniffInput(input, given, mendBytes);
  const [sniffed, whole] = await peek(input, (start) => sniffInput(start, given, mendBytes));
  return { ...sniffed, source: streamOf(whole) };
}

/** Text stays text, so that it isn't decoded twice. */
function streamOf(input: Input): ReadableStream<Uint8Array | string> {
  return new ReadableStream(
    {
      async pull(controller) {
        const chunk = await input.next();
        if (!chunk) controller.close();
        else controller.enqueue(input.isText ? decodeUtf8(chunk) : new Uint8Array(chunk));
      },
      cancel: () => input.close(),
    },
    { highWaterMark: 0 },
  );
}
