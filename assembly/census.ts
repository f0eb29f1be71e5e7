import { anyOf, CR, controlsOf, equalTo, LF, QUOTE, rarelyEqualTo } from './masks';
import { signsOf } from './signs';

/** How many bytes equal `byte`, which must not be the padding. */
export function countByte(length: i32, byte: i32): i32 {
  const wanted = i8x16.splat(i8(byte));
  let count: u64 = 0;
  for (let at = 0; at < length; at += 64) count += popcnt(inline.always(equalTo(at, wanted)));
  return i32(count);
}

/** Writes at `result` the `Census` of src/scan/run.ts. */
export function census(length: i32, result: i32): void {
  let controls = i8x16.splat(0);
  let bits = i8x16.splat(0);
  let lineEnds: u64 = 0;
  let quotes: u64 = 0;
  let wasCr: u64 = 0;
  for (let at = 0; at < length; at += 64) {
    const crs = inline.always(rarelyEqualTo(at, i8x16.splat(CR)));
    lineEnds += popcnt(crs | (inline.always(equalTo(at, i8x16.splat(LF))) & ~((crs << 1) | wasCr)));
    quotes += popcnt(inline.always(rarelyEqualTo(at, i8x16.splat(QUOTE))));
    controls = v128.or(controls, inline.always(controlsOf(at)));
    bits = v128.or(bits, inline.always(anyOf(at)));
    wasCr = crs >> 63;
  }
  store<i32>(result, signsOf(length, controls, bits));
  store<i32>(result, i32(lineEnds), 4);
  store<i32>(result, i32(quotes & 1), 8);
}
