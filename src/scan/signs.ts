import { isUtf8 } from './platform.js';

// The signs: what text may hold that some stage has to look at.
export const NON_ASCII = 1;
export const INVALID_UTF8 = 2;
/** A NUL or a Ctrl-Z. */
export const CONTROL = 4;
/** The first two bytes of one. */
export const BYTE_ORDER_MARK = 8;
/** One of the pairs that `findSignPairs` lists, or the first two bytes of U+FFFD. */
export const GARBLED = 16;

/** Adds to the kernel's `signs` the one that the platform finds five times as fast. */
export const withValidity = (signs: number, bytes: Buffer, start = 0, end = bytes.length): number =>
  signs & NON_ASCII && !isUtf8(bytes.subarray(start, end)) ? signs | INVALID_UTF8 : signs;
