import { type FeedOf, PIN_CHECKS, type PinOptions, pinSources, withImpliedHeader } from '../feed/pin.js';
import { checkedCopy } from '../options.js';
import type { NoOptions } from '../read.js';
import { inputOf, type Source } from './source.js';

/** Learns a sender's files. Gives the options, as plain JSON, that read the next one or tell how it has changed. */
export async function pinFeed<const Options extends PinOptions = NoOptions>(
  sources: readonly Source[],
  options?: Options & Readonly<PinOptions>,
): Promise<FeedOf<Options>> {
  const given: PinOptions = checkedCopy('pinFeed', withImpliedHeader(options), PIN_CHECKS);
  return (await pinSources(sources, (source) => inputOf('pinFeed', source), given)) as FeedOf<Options>;
}
