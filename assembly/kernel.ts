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

/** Whether the latest scan ran to the end of its input without finding a fault. */
export let isOpenEnded = false;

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
 * Lists the well-formed, terminated records from `from` on, and returns how many there are.
 * `quote` is -1 for none. With `fields` 0 no fields are listed; `inUnits` gives their ends in UTF-16 units.
 */
export function scan(
  from: i32,
  length: i32,
  delimiter: i32,
  quote: i32,
  limit: i32,
  records: i32,
  fields: i32,
  inUnits: bool,
): i32 {
  const delimiterByte = i8x16.splat(i8(delimiter));
  const quoteByte = i8x16.splat(i8(quote));
  const lfByte = i8x16.splat(LF);
  const crByte = i8x16.splat(CR);

  // What each block hands to the next.
  let wasInside: u64 = 0;
  let wasSeparator: u64 = 1;
  let wasClosing: u64 = 0;
  let wasCr: u64 = 0;
  let wasEscaped = 0;
  let units = 0;

  isOpenEnded = false;
  let count = 0;
  let recordStart = from;
  let width = 0;
  let flags = 0;

  for (let at = from; at < length; at += 64) {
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
      const below = (lineEnds & -lineEnds) - 1;
      let end = at + i32(ctz(lineEnds));
      if (end - recordStart > limit) return count;
      if (load<u8>(end++) === CR) {
        // The LF of a CRLF may be in the next chunk.
        if (end === length) return count;
        if (load<u8>(end) === LF) {
          flags |= ENDS_IN_CRLF;
          end++;
        } else {
          flags |= ENDS_IN_LONE_CR;
        }
      }
      width += i32(popcnt(delimiters & below)) + 1;
      flags |= (quotes & below ? HAS_QUOTE : 0) | (inline.always(hasDigit(recordStart, end)) ? HAS_DIGIT : 0);
      store<i32>(records + (count << 3), end);
      store<i32>(records + (count << 3), (width << FLAG_BITS) | flags, 4);
      count++;
      recordStart = end;
      width = 0;
      flags = 0;
      delimiters &= ~below;
      quotes &= ~below;
    }
    if (faults) return count;

    width += i32(popcnt(delimiters));
    flags |= quotes ? HAS_QUOTE : 0;
    wasInside = u64(i64(inside) >> 63);
    wasSeparator = separators >> 63;
    wasClosing = closing >> 63;
    wasCr = crs >> 63;
  }
  isOpenEnded = true;
  return count;
}

/** How many bytes equal `byte`, which must not be 0. */
export function countByte(length: i32, byte: i32): i32 {
  const wanted = i8x16.splat(i8(byte));
  let count: u64 = 0;
  for (let at = 0; at < length; at += 64) count += popcnt(inline.always(equalTo(at, wanted)));
  return i32(count);
}

/** How many line ends start in the input: each CR, and each LF that follows none. */
export function countLineEnds(length: i32): i32 {
  const lfByte = i8x16.splat(LF);
  const crByte = i8x16.splat(CR);
  let count: u64 = 0;
  let wasCr: u64 = 0;
  for (let at = 0; at < length; at += 64) {
    const crs = inline.always(equalTo(at, crByte));
    count += popcnt(crs | (inline.always(equalTo(at, lfByte)) & ~((crs << 1) | wasCr)));
    wasCr = crs >> 63;
  }
  return i32(count);
}
