import {
  type FeedOf,
  PIN_CHECKS,
  type PinOptions as PortableOptions,
  pinSources,
  withImpliedHeader,
} from '../feed/pin.js';
import type { NoOptions } from '../read.js';
import { checked, READ_CHECKS, type ReadOptions } from './options.js';
import { inputOf, type Source } from './source.js';

/** The options of {@link pinFeed}: how to read the files. What JSON can hold is passed on to the feed. */
export interface PinOptions extends PortableOptions, Pick<ReadOptions, 'fs'> {}

/** Learns a sender's files. Gives the options, as plain JSON, that read the next one or tell how it has changed. */
export async function pinFeed<const Options extends PinOptions = NoOptions>(
  sources: readonly Source[],
  options?: Options & Readonly<PinOptions>,
): Promise<FeedOf<Options>> {
  const { fs, ...given }: PinOptions = checked('pinFeed', withImpliedHeader(options), {
    ...PIN_CHECKS,
    fs: READ_CHECKS.fs,
  });
  return (await pinSources(sources, (source) => inputOf('pinFeed', source, fs), given)) as FeedOf<Options>;
}
