// The signs of src/scan/census.ts, which has the twin of this file.
import { among, CTRL_Z, hasHighBytes, is } from './masks';

const NON_ASCII = 1;
const INVALID_UTF8 = 2;
const CONTROL = 4;
const BYTE_ORDER_MARK = 8;
const GARBLED = 16;

/** The bytes at `at` that start a pair of accented letters or signs, going by the first byte of each. */
function pairsAt(at: i32): i32 {
  const first = v128.load(at);
  const isLong = v128.or(inline.always(is(first, 0xe2)), inline.always(is(first, 0xef)));
  const second = v128.bitselect(v128.load(at, 3), v128.load(at, 2), isLong);
  return i8x16.bitmask(
    v128.and(
      v128.or(inline.always(among(first, 0xc2, 5)), isLong),
      v128.or(inline.always(among(second, 0xc2, 14)), inline.always(is(second, 0xe2))),
    ),
  );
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
    for (let at = block; at < block + 64; at += 16) {
      for (let mask = inline.always(pairsAt(at)); mask; mask &= mask - 1) {
        if (!inline.always(isOfLetters(at + ctz(mask)))) store<i32>(places + (count++ << 2), at + ctz(mask));
      }
    }
  }
  return count;
}

/** Which of `bytes` can't stand where they do in UTF-8. `before` has the 16 bytes in front of them. */
function invalidOf(before: v128, bytes: v128): v128 {
  const back1 = i8x16.shuffle(before, bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
  const back2 = i8x16.shuffle(before, bytes, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29);
  const back3 = i8x16.shuffle(before, bytes, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28);
  const mustContinue = v128.or(
    inline.always(among(back1, 0xc0, 64)),
    v128.or(inline.always(among(back2, 0xe0, 32)), inline.always(among(back3, 0xf0, 16))),
  );
  const misplaced = v128.xor(mustContinue, inline.always(among(bytes, 0x80, 64)));
  const unused = v128.or(inline.always(among(bytes, 0xc0, 2)), inline.always(among(bytes, 0xf5, 11)));
  // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
  const outOfRange = v128.or(
    v128.bitselect(
      inline.always(is(back1, 0xe0)),
      inline.always(is(back1, 0xed)),
      inline.always(among(bytes, 0x80, 32)),
    ),
    v128.bitselect(
      inline.always(is(back1, 0xf0)),
      inline.always(is(back1, 0xf4)),
      inline.always(among(bytes, 0x80, 16)),
    ),
  );
  return v128.or(v128.or(misplaced, unused), outOfRange);
}

/** The signs of the first `length` bytes. Padding must follow them. */
export function signsOf(length: i32): i32 {
  const none = i8x16.splat(0);
  let controls = none;
  let invalid = none;
  let boms = none;
  let losses = none;
  let before = none;
  let signs = 0;
  // The padding shows whether the last character is whole.
  for (let block = 0; block <= length; block += 64) {
    const isAscii = !inline.always(hasHighBytes(block)) && !i8x16.bitmask(before);
    for (let at = block; at < block + 64; at += 16) {
      const bytes = v128.load(at);
      controls = v128.or(controls, v128.or(inline.always(is(bytes, 0)), inline.always(is(bytes, CTRL_Z))));
      if (isAscii) continue;
      signs |= NON_ASCII;
      invalid = v128.or(invalid, inline.always(invalidOf(before, bytes)));
      const afterEf = v128.and(inline.always(is(bytes, 0xef)), v128.load(at, 1));
      boms = v128.or(boms, inline.always(is(afterEf, 0xbb)));
      losses = v128.or(losses, inline.always(is(afterEf, 0xbf)));
      for (let mask = inline.always(pairsAt(at)); mask; mask &= mask - 1)
        if (!inline.always(isOfLetters(at + ctz(mask)))) signs |= GARBLED;
      before = bytes;
    }
  }
  if (v128.any_true(invalid)) signs |= INVALID_UTF8;
  if (v128.any_true(losses)) signs |= GARBLED;
  if (v128.any_true(controls)) signs |= CONTROL;
  return v128.any_true(boms) ? signs | BYTE_ORDER_MARK : signs;
}
