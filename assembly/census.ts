import { CR, equalTo, LF, QUOTE } from './masks';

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

/** Writes at `result` the `Census` of src/scan/kernel.ts. Here the padding must be spaces, as NUL is sought. */
export function census(length: i32, result: i32): void {
  const zero = i8x16.splat(0);
  const lfByte = i8x16.splat(LF);
  const crByte = i8x16.splat(CR);
  const quoteByte = i8x16.splat(QUOTE);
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
