/** What {@link sequenceAt} gives for a sequence that is sound so far, but cut off. */
export const CUT_OFF = 0;

/** The length of the UTF-8 sequence at `at`; or, negated, of the invalid bytes there; or `CUT_OFF`. */
export function sequenceAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
  let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let seen = 1; seen < length; seen++) {
    if (at + seen === bytes.length) return CUT_OFF;
    if (bytes[at + seen] < least || bytes[at + seen] > most) return -seen;
    least = 0x80;
    most = 0xbf;
  }
  return length;
}
