const MINUS = 0x2d;
const ZERO = 0x30;

/**
 * Writes `value` as `String` would spell it and gives where it ends, or -1 if it has more than nine digits
 * before `mark` or six after. Fifteen digits always survive a double, so the ones that give `value` back
 * are its shortest spelling.
 */
export function writeShortNumber(value: number, mark: number, bytes: Buffer, start: number): number {
  const size = Math.abs(value);
  if (!(size < 1e9)) return -1;
  const whole = size | 0;
  let fraction = 0;
  if (whole !== size) {
    const millionths = Math.round(size * 1e6);
    if (millionths / 1e6 !== size) return -1;
    fraction = (millionths - whole * 1e6) | 0;
  }
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  for (let power = 10; power <= whole; power *= 10) at++;
  let end = at + 1;
  let rest = whole;
  do {
    bytes[at--] = ZERO + (rest % 10);
    rest = (rest / 10) | 0;
  } while (rest > 0);
  if (fraction > 0) bytes[end++] = mark;
  for (; fraction > 0; fraction = (fraction % 100_000) * 10) bytes[end++] = ZERO + ((fraction / 100_000) | 0);
  return end;
}
