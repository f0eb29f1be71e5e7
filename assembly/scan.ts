// src/scan/scalar.ts is the twin of this scan, and src/scan/run.ts describes what both write.
import {
  anyOf,
  behind,
  CR,
  controlsOf,
  equalTo,
  goesOn,
  hasHighBytes,
  inRange,
  LF,
  PADDING,
  prefixXor,
  rarelyEqualTo,
  SPACE,
  TAB,
} from './masks';
import { signsOf } from './signs';

const HAS_QUOTE = 1;
const HAS_DIGIT = 2;
const ENDS_IN_CRLF = 4;
const ENDS_IN_LONE_CR = 16;
const FLAG_BITS = 5;

// Where a scan has stopped.
const AT_END = 0;
const AT_OTHER = 1;
const AT_FAULT = 2;

/** Whether a digit stands between `from` and `to`. Most records have one in their first 16 bytes. */
function hasDigit(from: i32, to: i32): bool {
  for (let at = from; at < to; at += 16) {
    const digits = i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(at), i8x16.splat(48)), i8x16.splat(10)));
    if (digits) return at + ctz(digits) < to;
  }
  return false;
}

/** Writes the entries of unquoted ASCII fields, eight at a time: a surplus costs less than a mispredicted loop. */
function listPlain(fields: i32, base: i32, ends: u64): void {
  for (; ends; fields += 32) {
    store<i32>(fields, (base + i32(ctz(ends))) << 2);
    ends &= ends - 1;
    store<i32>(fields, (base + i32(ctz(ends))) << 2, 4);
    ends &= ends - 1;
    store<i32>(fields, (base + i32(ctz(ends))) << 2, 8);
    ends &= ends - 1;
    store<i32>(fields, (base + i32(ctz(ends))) << 2, 12);
    ends &= ends - 1;
    store<i32>(fields, (base + i32(ctz(ends))) << 2, 16);
    ends &= ends - 1;
    store<i32>(fields, (base + i32(ctz(ends))) << 2, 20);
    ends &= ends - 1;
    store<i32>(fields, (base + i32(ctz(ends))) << 2, 24);
    ends &= ends - 1;
    store<i32>(fields, (base + i32(ctz(ends))) << 2, 28);
    ends &= ends - 1;
  }
}

/**
 * Lists the well-formed, terminated records of the input at `records`, and sums them up at `result`.
 * `quote` and `comment` are -1 for none; it stops at a record that starts with `comment`. With `trims`, spaces and tabs
 * may stand between a quote and a separator. With `fields` 0 no fields are listed.
 *
 * Quotes switch `inside` on and off, so a doubled quote is a closing one with an opening one right behind it:
 *
 *     a,"b,""c",d⏎
 *     ..####.##...   inside
 *     ..#....#....   opening: sound only after a separator or a closing quote
 *     ......#..#..   closing: sound only before a separator or an opening quote
 *     .#........##   separators
 *
 * The scan stops at the first quote that is not sound. The `was…` variables carry the last bit of a mask into
 * the next block, and `width`, `empty` and `flags` carry the record that is under way.
 */
export function scan(
  length: i32,
  delimiter: i32,
  quote: i32,
  comment: i32,
  trims: bool,
  limit: i32,
  records: i32,
  fields: i32,
  result: i32,
): void {
  const delimiterByte = i8x16.splat(i8(delimiter));
  const quoteByte = i8x16.splat(i8(quote));
  const lfByte = i8x16.splat(LF);
  const crByte = i8x16.splat(CR);

  // What each block hands to the next.
  let wasInside: u64 = 0;
  let wasSeparator: u64 = 1;
  let wasClosing: u64 = 0;
  let wasCr: u64 = 0;
  let wasFirstQuote: u64 = 0;
  let wasTwoQuotes: u64 = 0;
  let wasPadded: u64 = 0;
  let wasEscaped = 0;
  let units = 0;

  let recordStart = 0;
  let width = 0;
  let empty = 0;
  let flags = 0;

  let count = 0;
  let fieldCount = 0;
  let every = -1;
  let some = 0;
  let mostEmpty = 0;
  let lines = 0;
  let linesOfRecords = 0;
  let controls = i8x16.splat(0);
  let bits = i8x16.splat(0);
  let stop = AT_OTHER;
  let isStopped = i32(load<u8>(0)) === comment;

  for (let at = 0; at < length && !isStopped; at += 64) {
    let quotes: u64 = quote < 0 ? 0 : inline.always(rarelyEqualTo(at, quoteByte));
    const inside = (quotes ? inline.always(prefixXor(quotes)) : 0) ^ wasInside;
    let delimiters = inline.always(equalTo(at, delimiterByte)) & ~inside;
    const lfs = inline.always(equalTo(at, lfByte));
    const crs = inline.always(rarelyEqualTo(at, crByte));
    const breaks = crs | (lfs & ~((crs << 1) | wasCr));
    controls = v128.or(controls, inline.always(controlsOf(at)));
    bits = v128.or(bits, inline.always(anyOf(at)));

    const separators = delimiters | ((lfs | crs) & ~inside);
    let afterSeparator = (separators << 1) | wasSeparator;
    let afterClosing: u64 = 0;
    let afterEmpty = afterSeparator;
    let faults: u64 = 0;
    let escapes: u64 = 0;
    wasSeparator = separators >> 63;
    // Most blocks have no quote in or before them.
    if (quotes | wasClosing | wasFirstQuote | u64(trims)) {
      const opening = quotes & inside;
      const closing = quotes & ~inside;
      let padding: u64 = 0;
      afterClosing = (closing << 1) | wasClosing;
      faults = afterClosing & ~(separators | opening);
      if (trims) {
        padding = (equalTo(at, i8x16.splat(SPACE)) | equalTo(at, i8x16.splat(TAB))) & ~inside & ~delimiters;
        const padded = afterClosing | wasPadded;
        faults = (faults & ~padding) | ((behind(padded, padding) | (wasPadded & ~padding)) & ~separators);
        wasPadded = goesOn(padded, padding);
        wasSeparator |= goesOn(afterSeparator, padding);
        afterSeparator |= behind(afterSeparator, padding);
      }
      faults |= opening & ~(afterSeparator | afterClosing);
      escapes = opening & afterClosing;

      const firstQuotes = opening & afterSeparator;
      const twoQuotes = closing & ((firstQuotes << 1) | wasFirstQuote);
      const afterTwoQuotes = (twoQuotes << 1) | wasTwoQuotes;
      afterEmpty = afterSeparator | afterTwoQuotes | behind(afterTwoQuotes, padding);
      wasInside = u64(i64(inside) >> 63);
      wasClosing = closing >> 63;
      wasFirstQuote = firstQuotes >> 63;
      wasTwoQuotes = (twoQuotes >> 63) | goesOn(afterTwoQuotes, padding);
    }
    const beforeFault = (faults & -faults) - 1;
    let lineEnds = breaks & ~inside & beforeFault;
    let emptyEnds = (delimiters | lineEnds) & afterEmpty;

    if (fields) {
      let ends = (delimiters | lineEnds) & beforeFault;
      // A continuation byte adds no UTF-16 unit, and the first byte of four adds two.
      const isWide = inline.always(hasHighBytes(at));
      const continuations: u64 = isWide ? inline.always(inRange(at, 0x80, 64)) : 0;
      const pairs: u64 = isWide ? inline.always(inRange(at, 0xf0, 16)) : 0;
      if (!(afterClosing | continuations | pairs | u64(wasEscaped))) {
        inline.always(listPlain(fields, units, ends));
        fields += i32(popcnt(ends)) << 2;
        ends = 0;
      }
      for (; ends; ends &= ends - 1, fields += 4) {
        const bit = ctz(ends);
        const below = (ends & -ends) - 1;
        const end = units + i32(bit - popcnt(continuations & below) + popcnt(pairs & below));
        const escaped = wasEscaped | i32((escapes & below) !== 0);
        store<i32>(fields, (end << 2) | (escaped << 1) | i32((afterClosing >> bit) & 1));
        escapes &= ~below;
        wasEscaped = 0;
      }
      wasEscaped |= i32(escapes !== 0);
      units += 64 - i32(popcnt(continuations)) + i32(popcnt(pairs));
    }

    for (; lineEnds; lineEnds &= lineEnds - 1) {
      const upToEnd = lineEnds ^ (lineEnds - 1);
      let end = at + i32(ctz(lineEnds));
      const isCr = load<u8>(end) === CR;
      // The LF of a CRLF may be in the next chunk.
      isStopped = end - recordStart > limit || (isCr && end + 1 === length);
      if (isStopped) break;
      end++;
      if (isCr) flags |= load<u8>(end) === LF ? ENDS_IN_CRLF : ENDS_IN_LONE_CR;
      if (flags & ENDS_IN_CRLF) end++;
      width += i32(popcnt(delimiters & upToEnd)) + 1;
      empty += i32(popcnt(emptyEnds & upToEnd));
      flags |=
        (quotes & upToEnd ? HAS_QUOTE : 0) | (inline.always(hasDigit(recordStart, end)) ? HAS_DIGIT : 0);
      const shape = (width << FLAG_BITS) | flags;
      store<i32>(records, end);
      store<i32>(records, shape, 4);
      store<i32>(records, empty, 8);
      records += 12;
      count++;
      fieldCount += width;
      every &= shape;
      some |= shape;
      mostEmpty = max(mostEmpty, empty);
      linesOfRecords = lines + i32(popcnt(breaks & upToEnd));
      recordStart = end;
      width = 0;
      empty = 0;
      flags = 0;
      delimiters &= ~upToEnd;
      emptyEnds &= ~upToEnd;
      quotes &= ~upToEnd;
      isStopped = i32(load<u8>(end)) === comment;
      if (isStopped) break;
    }
    if (faults && !isStopped) {
      // A closing quote at the very end is at fault only for the padding.
      if (at + i32(ctz(faults)) < length) stop = AT_FAULT;
      isStopped = true;
    }

    lines += i32(popcnt(breaks));
    width += i32(popcnt(delimiters));
    empty += i32(popcnt(emptyEnds));
    flags |= quotes ? HAS_QUOTE : 0;
    wasCr = crs >> 63;
  }
  store<i32>(result, count);
  store<i32>(result, fieldCount, 4);
  store<i32>(result, every, 8);
  store<i32>(result, some, 12);
  store<i32>(result, mostEmpty, 16);
  store<i32>(result, isStopped ? stop : AT_END, 20);
  store<i32>(result, linesOfRecords, 24);
  // Only text that is not plain ASCII gets a closer look, which must end where the records do.
  memory.fill(recordStart, PADDING, 128);
  store<i32>(result, signsOf(recordStart, controls, bits), 28);
}
