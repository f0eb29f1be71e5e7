import { type PortableSource, portableInput } from '../engine/input.js';
import type { Input } from '../engine/pump.js';
import { isUrl } from '../support/built-ins.js';
import { optionError } from '../support/options.js';
import { show } from '../support/wording.js';

/** Where CSV comes from: a `File` or `Blob`, a `Response`, a stream, bytes, or an iterable of chunks. */
export type Source = PortableSource;

export function inputOf(call: string, source: Source): Input {
  if (typeof source === 'string' || isUrl(source)) {
    throw optionError(
      `${call}: a browser has no paths. For CSV text, use readText(text); for a URL, pass await fetch(url).`,
    );
  }
  const input = portableInput(call, source);
  if (input) return input;
  throw optionError(
    `${call}: the source must be a File, a Blob, a Response, a stream, bytes or an iterable, not ${show(source)}.`,
  );
}
