import { hasHighBytes } from './masks';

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
