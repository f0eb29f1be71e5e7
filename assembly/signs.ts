// The signs of src/scan/signs.ts. The twin of this file is in src/scan/census.ts.
import { among, controlsOf, equalTo, hasHighBytes, is, toMask } from './masks';

const NON_ASCII = 1;
const CONTROL = 4;
const BYTE_ORDER_MARK = 8;
const GARBLED = 16;

/** The bytes at `at` that start a pair of accented letters or signs, going by the first byte of each. */
function pairsAt(at: i32): v128 {
  const first = v128.load(at);
  const isLong = v128.or(inline.always(is(first, 0xe2)), inline.always(is(first, 0xef)));
  const second = v128.bitselect(v128.load(at, 3), v128.load(at, 2), isLong);
  return v128.and(
    v128.or(inline.always(among(first, 0xc2, 5)), isLong),
    v128.or(inline.always(among(second, 0xc2, 14)), inline.always(is(second, 0xe2))),
  );
}

function pairsIn(block: i32): u64 {
  const a = inline.always(pairsAt(block));
  const b = inline.always(pairsAt(block + 16));
  const c = inline.always(pairsAt(block + 32));
  return inline.always(toMask(a, b, c, inline.always(pairsAt(block + 48))));
}

/** Whether the pair at `at` is like `çã` or `Łó`, which no garbling gives. */
function isOfLetters(at: i32): bool {
  const first = (i32(load<u8>(at)) << 8) | load<u8>(at, 1);
  const next = load<u8>(at, 2);
  return first >= 0xc3a0 && first < 0xc592 && first !== 0xc3bf && (next === 0xc3 || next === 0xc4);
}

/** Lists at `places` what src/scan/sign-pairs.ts describes, and returns how many there are. */
export function findSignPairs(length: i32, places: i32): i32 {
  let count = 0;
  for (let block = 0; block < length; block += 64) {
    if (!inline.always(hasHighBytes(block))) continue;
    for (let pairs = inline.always(pairsIn(block)); pairs; pairs &= pairs - 1) {
      const at = block + i32(ctz(pairs));
      if (!inline.always(isOfLetters(at))) store<i32>(places + (count++ << 2), at);
    }
  }
  return count;
}

/** The signs that the bytes past ASCII give, among the first `length`. Padding must follow them. */
function signsOfText(length: i32): i32 {
  let signs = 0;
  for (let block = 0; block < length; block += 64) {
    if (!inline.always(hasHighBytes(block))) continue;
    signs |= NON_ASCII;
    for (let marks = inline.always(equalTo(block, i8x16.splat(-17))); marks; marks &= marks - 1) {
      const second = load<u8>(block + i32(ctz(marks)), 1);
      signs |= second === 0xbb ? BYTE_ORDER_MARK : second === 0xbf ? GARBLED : 0;
    }
    for (let pairs = inline.always(pairsIn(block)); pairs; pairs &= pairs - 1)
      if (!inline.always(isOfLetters(block + i32(ctz(pairs))))) signs |= GARBLED;
  }
  return signs;
}

/** The signs of the first `length` bytes. `controls` and `bits` are what `controlsOf` and `anyOf` gave for them, or for more. */
export function signsOf(length: i32, controls: v128, bits: v128): i32 {
  let signs = i8x16.bitmask(bits) ? signsOfText(length) : 0;
  for (let at = 0; at < length && v128.any_true(controls); at += 64)
    if (v128.any_true(controlsOf(at))) signs |= CONTROL;
  return signs;
}
