// A block is 64 bytes, and a mask has a bit for each of them.

export const TAB: u8 = 9;
export const LF: u8 = 10;
export const CR: u8 = 13;
export const CTRL_Z: u8 = 26;
export const SPACE: u8 = 32;
export const QUOTE: u8 = 34;
export const COMMA: u8 = 44;
/** What follows the input: plain ASCII, and no dialect's punctuation. */
export const PADDING: u8 = 127;

/** Which of `bytes` equal `byte`. */
export function is(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(byte)));
}

/** Which of `bytes` are among the `count` values from `first` on. */
export function among(bytes: v128, first: i32, count: i32): v128 {
  return i8x16.lt_s(i8x16.add(bytes, i8x16.splat(i8(128 - first))), i8x16.splat(i8(count - 128)));
}

export function toMask(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a)) | (u32(i8x16.bitmask(b)) << 16);
  const high = u32(i8x16.bitmask(c)) | (u32(i8x16.bitmask(d)) << 16);
  return u64(low) | (u64(high) << 32);
}

/** The bytes of the block at `at` that equal `byte`. */
export function equalTo(at: i32, byte: v128): u64 {
  return inline.always(
    toMask(
      i8x16.eq(v128.load(at), byte),
      i8x16.eq(v128.load(at, 16), byte),
      i8x16.eq(v128.load(at, 32), byte),
      i8x16.eq(v128.load(at, 48), byte),
    ),
  );
}

/** The same for a byte that most files lack, where it pays to look for any first. */
export function rarelyEqualTo(at: i32, byte: v128): u64 {
  const a = i8x16.eq(v128.load(at), byte);
  const b = i8x16.eq(v128.load(at, 16), byte);
  const c = i8x16.eq(v128.load(at, 32), byte);
  const d = i8x16.eq(v128.load(at, 48), byte);
  return v128.any_true(v128.or(v128.or(a, b), v128.or(c, d))) ? inline.always(toMask(a, b, c, d)) : 0;
}

/** The bytes of the block at `at` that are among the `count` values from `first` on. */
export function inRange(at: i32, first: i32, count: i32): u64 {
  return inline.always(
    toMask(
      inline.always(among(v128.load(at), first, count)),
      inline.always(among(v128.load(at, 16), first, count)),
      inline.always(among(v128.load(at, 32), first, count)),
      inline.always(among(v128.load(at, 48), first, count)),
    ),
  );
}

/** Marks the lanes in which the block at `at` has a NUL or a Ctrl-Z. */
export function controlsOf(at: i32): v128 {
  const ctrlZ = i8x16.splat(CTRL_Z);
  const a = v128.load(at);
  const b = v128.load(at, 16);
  const c = v128.load(at, 32);
  const d = v128.load(at, 48);
  const least = i8x16.min_u(i8x16.min_u(a, b), i8x16.min_u(c, d));
  const ctrlZs = v128.or(
    v128.or(i8x16.eq(a, ctrlZ), i8x16.eq(b, ctrlZ)),
    v128.or(i8x16.eq(c, ctrlZ), i8x16.eq(d, ctrlZ)),
  );
  return v128.or(ctrlZs, inline.always(is(least, 0)));
}

/** For each lane, the bits that any of its bytes in the block at `at` has. */
export function anyOf(at: i32): v128 {
  return v128.or(v128.or(v128.load(at), v128.load(at, 16)), v128.or(v128.load(at, 32), v128.load(at, 48)));
}

/** Whether any byte of the block at `at` is past ASCII. */
export function hasHighBytes(at: i32): bool {
  return i8x16.bitmask(inline.always(anyOf(at))) !== 0;
}

/** Sets each bit that has an odd number of bits at or below it: from an opening quote to its close. */
export function prefixXor(mask: u64): u64 {
  mask ^= mask << 1;
  mask ^= mask << 2;
  mask ^= mask << 4;
  mask ^= mask << 8;
  mask ^= mask << 16;
  return mask ^ (mask << 32);
}

/** The first bit behind each run of `through` that holds a bit of `from`. Adding carries a bit there. */
export function behind(from: u64, through: u64): u64 {
  return (through + (from & through)) & ~through;
}

/** 1 if such a run goes on into the next block. */
export function goesOn(from: u64, through: u64): u64 {
  return u64(through + (from & through) < through);
}
