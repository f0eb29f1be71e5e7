import { kernel } from './kernel.js';

/**
 * Where, in UTF-8, an accented Latin letter or a sign stands right before another: `Ã©`, `â€`, `√©`. Garbled text
 * is made of such pairs, and sound text has few. The test is of first bytes only, and so takes in some more.
 */
export function findSignPairs(utf8: Buffer): number[] {
  const simd = kernel();
  if (simd) return simd.findSignPairs(utf8);
  const places: number[] = [];
  for (let at = 0; at < utf8.length; at++) {
    const first = utf8[at];
    if (first < 0xc2 || (first > 0xc6 && first !== 0xe2 && first !== 0xef)) continue;
    const second = utf8[at + (first < 0xe0 ? 2 : 3)];
    // No garbling gives `çã` or `Łó`.
    const lead = (first << 8) | utf8[at + 1];
    if (lead >= 0xc3a0 && lead < 0xc592 && lead !== 0xc3bf && (second === 0xc3 || second === 0xc4)) continue;
    if ((second >= 0xc2 && second <= 0xcf) || second === 0xe2) places.push(at);
  }
  return places;
}
