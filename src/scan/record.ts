import { afterLineEnd, findLineEnd } from './lines.js';
import { ENDS_IN_CRLF, ENDS_IN_LONE_CR, HAS_DIGIT, HAS_QUOTE, IS_COMMENT } from './run.js';
import { BACKSLASH, CR, hasAt, isDigit, isLineEnd, SPACE, type Syntax } from './syntax.js';

export type Fault = 'BARE_QUOTE' | 'INVALID_CLOSING_QUOTE' | 'UNCLOSED_QUOTE';

export interface SoundRecord {
  kind: 'sound';
  /** Where the record ends, line end included. */
  end: number;
  width: number;
  flags: number;
}

export interface FaultyRecord {
  kind: 'faulty';
  fault: Fault;
  /** The quote at fault. */
  at: number;
}

/** Gets a field without its padding, quotes included. `isEscaped` says that it holds an escape. */
export type FieldVisitor = (start: number, end: number, isQuoted: boolean, isEscaped: boolean) => void;

/**
 * Reads the record at `start` strictly, a byte at a time, in any syntax.
 * Gives `undefined` if the answer depends on bytes that have yet to come.
 */
export function readRecord(
  bytes: Buffer,
  start: number,
  syntax: Syntax,
  isLast: boolean,
  visit?: FieldVisitor,
): SoundRecord | FaultyRecord | undefined {
  if (hasAt(bytes, start, syntax.comment)) {
    return finish(bytes, findLineEnd(bytes, start), isLast, 1, IS_COMMENT);
  }
  const { delimiter, quote, backslashEscapes, trim, isAligned } = syntax;
  const { length } = bytes;
  const delimiterByte = delimiter[0];
  const quoteByte = quote ? quote[0] : -1;
  const quoteLength = quote ? quote.length : 0;
  const escapeByte = backslashEscapes ? BACKSLASH : -1;
  let flags = 0;
  let at = start;

  for (let width = 1; ; width++) {
    if (trim) at = skipPadding(bytes, at, syntax, true);
    const fieldStart = at;
    const isQuoted = at < length && hasAt(bytes, at, quote);
    let isEscaped = false;
    let fieldEnd: number;

    if (isQuoted) {
      flags |= HAS_QUOTE;
      for (at += quoteLength; ; at++) {
        if (at >= length)
          return isLast ? { kind: 'faulty', fault: 'UNCLOSED_QUOTE', at: fieldStart } : undefined;
        const byte = bytes[at];
        if (isDigit(byte)) flags |= HAS_DIGIT;
        if (byte === escapeByte) at++;
        else if (byte !== quoteByte || !hasAt(bytes, at, quote)) continue;
        else if (hasAt(bytes, at + quoteLength, quote)) at += 2 * quoteLength - 1;
        else break;
        isEscaped = true;
      }
      fieldEnd = at + quoteLength;
      at = trim ? skipPadding(bytes, fieldEnd, syntax, false) : fieldEnd;
      if (!syntax.endsField(bytes, at)) {
        // What follows may be the first bytes of a delimiter or a quote.
        if (!isLast && findLineEnd(bytes, at) === length) return undefined;
        return { kind: 'faulty', fault: 'INVALID_CLOSING_QUOTE', at: fieldEnd - quoteLength };
      }
    } else {
      let afterEscape = fieldStart;
      for (; at < length; at++) {
        const byte = bytes[at];
        if (isLineEnd(byte) || (byte === delimiterByte && hasAt(bytes, at, delimiter))) break;
        if (isDigit(byte)) flags |= HAS_DIGIT;
        if (byte === quoteByte && hasAt(bytes, at, quote)) return { kind: 'faulty', fault: 'BARE_QUOTE', at };
        if (byte === escapeByte && at + 1 < length) {
          afterEscape = ++at + 1;
          isEscaped = true;
        }
      }
      fieldEnd = at;
      if (trim) while (fieldEnd > afterEscape && syntax.isPadding(bytes[fieldEnd - 1])) fieldEnd--;
    }

    visit?.(fieldStart, fieldEnd, isQuoted, isEscaped);
    if (isAligned) at = skipPadding(bytes, at, syntax, true);
    if (at >= length || isLineEnd(bytes[at])) return finish(bytes, at, isLast, width, flags);
    if (!isAligned) at += delimiter.length;
  }
}

/** Steps over the bytes that can't end a field or escape anything, inside quotes or outside. */
export function skipOrdinary(bytes: Buffer, from: number, syntax: Syntax, isQuoted: boolean): number {
  const stops = isQuoted ? syntax.quotedStops : syntax.bareStops;
  const { length } = bytes;
  let at = from;
  while (at < length && stops[bytes[at]] === 0) at++;
  return at;
}

/** Steps over spaces and tabs. Before a field, the spaces of an aligned table count among them. */
export function skipPadding(bytes: Buffer, from: number, syntax: Syntax, isBeforeField: boolean): number {
  const takesSpaces = isBeforeField && syntax.isAligned;
  let at = from;
  while (at < bytes.length && (syntax.isPadding(bytes[at]) || (takesSpaces && bytes[at] === SPACE))) at++;
  return at;
}

function finish(
  bytes: Buffer,
  at: number,
  isLast: boolean,
  width: number,
  flags: number,
): SoundRecord | undefined {
  const end = afterLineEnd(bytes, at, isLast);
  if (end < 0) return undefined;
  const ending = end - at === 2 ? ENDS_IN_CRLF : end > at && bytes[at] === CR ? ENDS_IN_LONE_CR : 0;
  return { kind: 'sound', end, width, flags: flags | ending };
}
