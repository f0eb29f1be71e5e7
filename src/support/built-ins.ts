// Tests for the language's own types. `instanceof` fails for a value from another realm: an iframe's, or under Jest
// any that Node itself has made.

const tagOf = (value: unknown): string =>
  typeof value === 'object' ? Object.prototype.toString.call(value).slice(8, -1) : '';

export const isDate = (value: unknown): value is Date => tagOf(value) === 'Date';
export const isRegExp = (value: unknown): value is RegExp => tagOf(value) === 'RegExp';
export const isUrl = (value: unknown): value is URL => tagOf(value) === 'URL';

export const isError = (value: unknown): value is Error =>
  value instanceof Error || /^(?:Error|DOMException)$/.test(tagOf(value));

/** The bytes of a `Uint8Array`, a `Buffer` or an `ArrayBuffer`, without a copy. Nothing for any other value. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value;
  const tag = tagOf(value);
  if (tag === 'Uint8Array') return value as Uint8Array;
  return tag === 'ArrayBuffer' || tag === 'SharedArrayBuffer'
    ? new Uint8Array(value as ArrayBuffer)
    : undefined;
}
