// The SIMD kernel, in AssemblyScript. It looks at 64 bytes at a time, as one bit mask for each kind
// of byte. src/scan/scalar.ts is its twin, and src/scan/run.ts describes what both write.
// The input is at address 0, followed by at least 64 zero bytes.

const HAS_QUOTE = 1;
const HAS_DIGIT = 2;
const ENDS_IN_CRLF = 4;
const ENDS_IN_LONE_CR = 16;
const FLAG_BITS = 5;

const LF: u8 = 10;
const CR: u8 = 13;

function toMask(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a)) | (u32(i8x16.bitmask(b)) << 16);
  const high = u32(i8x16.bitmask(c)) | (u32(i8x16.bitmask(d)) << 16);
  return u64(low) | (u64(high) << 32);
}

/** The bytes of the block at `at` that equal `byte`. */
function equalTo(at: i32, byte: v128): u64 {
  return inline.always(
    toMask(
      i8x16.eq(v128.load(at), byte),
      i8x16.eq(v128.load(at, 16), byte),
      i8x16.eq(v128.load(at, 32), byte),
      i8x16.eq(v128.load(at, 48), byte),
    ),
  );
}

/** The bytes of the block at `at` that are among the `count` values from `first` on. */
function inRange(at: i32, first: i32, count: i32): u64 {
  const shift = i8x16.splat(i8(128 - first));
  const bound = i8x16.splat(i8(count - 128));
  return inline.always(
    toMask(
      i8x16.lt_s(i8x16.add(v128.load(at), shift), bound),
      i8x16.lt_s(i8x16.add(v128.load(at, 16), shift), bound),
      i8x16.lt_s(i8x16.add(v128.load(at, 32), shift), bound),
      i8x16.lt_s(i8x16.add(v128.load(at, 48), shift), bound),
    ),
  );
}

/** Whether any byte of the block at `at` is past ASCII. */
function hasHighBytes(at: i32): bool {
  const any = v128.or(
    v128.or(v128.load(at), v128.load(at, 16)),
    v128.or(v128.load(at, 32), v128.load(at, 48)),
  );
  return i8x16.bitmask(any) !== 0;
}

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

/** Sets each bit that has an odd number of bits at or below it: from an opening quote to its close. */
function prefixXor(mask: u64): u64 {
  mask ^= mask << 1;
  mask ^= mask << 2;
  mask ^= mask << 4;
  mask ^= mask << 8;
  mask ^= mask << 16;
  return mask ^ (mask << 32);
}

/**
 * Lists the well-formed, terminated records of the input at `records`, and sums them up at `result`.
 * `quote` is -1 for none. With `fields` 0 no fields are listed; `inUnits` gives their ends in UTF-16 units.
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
  limit: i32,
  records: i32,
  fields: i32,
  inUnits: bool,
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
  let isStopped = false;

  for (let at = 0; at < length && !isStopped; at += 64) {
    let quotes: u64 = quote < 0 ? 0 : inline.always(equalTo(at, quoteByte));
    const inside = (quotes ? inline.always(prefixXor(quotes)) : 0) ^ wasInside;
    let delimiters = inline.always(equalTo(at, delimiterByte)) & ~inside;
    const lfs = inline.always(equalTo(at, lfByte)) & ~inside;
    const crs = inline.always(equalTo(at, crByte)) & ~inside;

    const separators = delimiters | lfs | crs;
    const opening = quotes & inside;
    const closing = quotes & ~inside;
    const afterClosing = (closing << 1) | wasClosing;
    const afterSeparator = (separators << 1) | wasSeparator;
    const faults = (opening & ~(afterSeparator | afterClosing)) | (afterClosing & ~(separators | opening));
    const beforeFault = (faults & -faults) - 1;
    let lineEnds = (crs | (lfs & ~((crs << 1) | wasCr))) & beforeFault;

    const firstQuotes = opening & afterSeparator;
    const twoQuotes = closing & ((firstQuotes << 1) | wasFirstQuote);
    let emptyEnds = (delimiters | lineEnds) & (afterSeparator | (twoQuotes << 1) | wasTwoQuotes);

    if (fields) {
      let ends = (delimiters | lineEnds) & beforeFault;
      let escapes = opening & afterClosing;
      // A continuation byte adds no UTF-16 unit, and the first byte of four adds two.
      const isWide = inUnits && inline.always(hasHighBytes(at));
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
      recordStart = end;
      width = 0;
      empty = 0;
      flags = 0;
      delimiters &= ~upToEnd;
      emptyEnds &= ~upToEnd;
      quotes &= ~upToEnd;
    }
    if (faults) isStopped = true;

    width += i32(popcnt(delimiters));
    empty += i32(popcnt(emptyEnds));
    flags |= quotes ? HAS_QUOTE : 0;
    wasInside = u64(i64(inside) >> 63);
    wasSeparator = separators >> 63;
    wasClosing = closing >> 63;
    wasCr = crs >> 63;
    wasFirstQuote = firstQuotes >> 63;
    wasTwoQuotes = twoQuotes >> 63;
  }
  store<i32>(result, count);
  store<i32>(result, fieldCount, 4);
  store<i32>(result, every, 8);
  store<i32>(result, some, 12);
  store<i32>(result, mostEmpty, 16);
  store<i32>(result, i32(isStopped), 20);
}

/** How many bytes equal `byte`, which must not be 0. */
export function countByte(length: i32, byte: i32): i32 {
  const wanted = i8x16.splat(i8(byte));
  let count: u64 = 0;
  for (let at = 0; at < length; at += 64) count += popcnt(inline.always(equalTo(at, wanted)));
  return i32(count);
}

/** The sum of the 16 counters in `lanes`. */
function total(lanes: v128): i32 {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(lanes));
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}

/** Writes at `result` what src/scan/census.ts describes. Here the padding must be spaces, as NUL is sought. */
export function census(length: i32, result: i32): void {
  const zero = i8x16.splat(0);
  const lfByte = i8x16.splat(LF);
  const crByte = i8x16.splat(CR);
  const quoteByte = i8x16.splat(34);
  const ctrlZ = i8x16.splat(26);
  const bomFirst = i8x16.splat(-17);
  const bomSecond = i8x16.splat(-69);
  let high = zero;
  let controls = zero;
  let boms = zero;
  let quotes = 0;
  let lineEnds = 0;
  for (let at = 0; at < length; ) {
    // A match is -1, so subtracting counts it. A lane holds 255.
    let quoteLanes = zero;
    let lineLanes = zero;
    for (const bound = min(length, at + 16 * 255); at < bound; at += 16) {
      const bytes = v128.load(at);
      const next = v128.load(at, 1);
      const loneCrs = v128.andnot(i8x16.eq(bytes, crByte), i8x16.eq(next, lfByte));
      lineLanes = i8x16.sub(lineLanes, v128.or(i8x16.eq(bytes, lfByte), loneCrs));
      quoteLanes = i8x16.sub(quoteLanes, i8x16.eq(bytes, quoteByte));
      controls = v128.or(controls, v128.or(i8x16.eq(bytes, zero), i8x16.eq(bytes, ctrlZ)));
      boms = v128.or(boms, v128.and(i8x16.eq(bytes, bomFirst), i8x16.eq(next, bomSecond)));
      high = v128.or(high, bytes);
    }
    quotes += total(quoteLanes);
    lineEnds += total(lineLanes);
  }
  store<i32>(result, i8x16.bitmask(high));
  store<i32>(result, i8x16.bitmask(controls), 4);
  store<i32>(result, i8x16.bitmask(boms), 8);
  store<i32>(result, quotes, 12);
  store<i32>(result, lineEnds, 16);
}

/** The bytes that are among the `count` values from `first` on. */
function among(bytes: v128, first: i32, count: i32): v128 {
  return i8x16.lt_s(i8x16.add(bytes, i8x16.splat(i8(128 - first))), i8x16.splat(i8(count - 128)));
}

/** Lists at `places` what src/scan/sign-pairs.ts describes, and returns how many there are. */
export function findSignPairs(length: i32, places: i32): i32 {
  const e2 = i8x16.splat(-30);
  const ef = i8x16.splat(-17);
  let count = 0;
  for (let block = 0; block < length; block += 64) {
    if (!inline.always(hasHighBytes(block))) continue;
    for (let at = block; at < block + 64; at += 16) {
      const first = v128.load(at);
      const isLong = v128.or(i8x16.eq(first, e2), i8x16.eq(first, ef));
      const second = v128.bitselect(v128.load(at, 3), v128.load(at, 2), isLong);
      const pairs = v128.and(
        v128.or(inline.always(among(first, 0xc2, 5)), isLong),
        v128.or(inline.always(among(second, 0xc2, 14)), i8x16.eq(second, e2)),
      );
      for (let mask = i8x16.bitmask(pairs); mask; mask &= mask - 1)
        store<i32>(places + (count++ << 2), at + ctz(mask));
    }
  }
  return count;
}
