import { findSignPairs } from '../scan/sign-pairs.js';

/** One way to garble UTF-8: to read its bytes in a code page, and save what that shows. */
export interface Garbling {
  /** The code page, for messages. */
  name: string;
  /** The characters that stand for the first byte of a sequence, and that are worth a closer look. */
  leads: string;
  /** Those that stand for its further bytes. */
  tails: string;
  /** Matches whole sequences, as many as stand in a row. */
  sequences: RegExp;
  /** The bytes that the characters of a match stand for. */
  bytesOf(match: string): Buffer;
  /** How the code page shows `bytes`. */
  show(bytes: Buffer): string;
}

const range = (first: number, last: number): string =>
  String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, index) => first + index));

/**
 * `page` has the characters for 0x80 and up; it is spelled out so that UTF-8 files load no library. `twins` has
 * the bytes that other programs show another way, and `ignored` the leads that are far more often real text.
 */
function garbling(name: string, page: string, twins: [string, number][], ignored = ''): Garbling {
  const bytes = new Map([...Array.from(page, (character, at) => [character, 0x80 + at] as const), ...twins]);
  const showing = (first: number, last: number): string =>
    [...bytes].flatMap(([character, byte]) => (byte < first || byte > last ? [] : character)).join('');
  const tails = showing(0x80, 0xbf);
  const sequences = [showing(0xc2, 0xdf), showing(0xe0, 0xef), showing(0xf0, 0xf4)].map(
    (leads, index) => `[${leads}][${tails}]{${index + 1}}`,
  );
  return {
    name,
    leads: Array.from(showing(0xc2, 0xf4))
      .filter((lead) => !ignored.includes(lead))
      .join(''),
    tails,
    sequences: new RegExp(`(?:${sequences.join('|')})+`, 'g'),
    bytesOf: (match) => Buffer.from(Array.from(match, (character) => bytes.get(character) ?? 0)),
    show: (utf8) => Array.from(utf8, (byte) => page[byte - 0x80] ?? String.fromCharCode(byte)).join(''),
  };
}

/** ISO-8859-1 differs only in showing 0x80 to 0x9F as controls, so it is covered too. */
const viaWindows = (): Garbling =>
  garbling(
    'Windows-1252',
    `€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ${range(0xa0, 0xff)}`,
    Array.from(range(0x80, 0x9f), (control) => [control, control.charCodeAt(0)]),
  );

/** The `’é` of `l’été` would be Armenian, and the `“É` of a French quotation Cyrillic. */
const viaMac = (): Garbling =>
  garbling(
    'Mac Roman',
    'ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªº\u03a9æø' +
      '¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ',
    [['\u2126', 0xbd]],
    '«…\u00a0“”‘’÷',
  );

let built: [windows: Garbling, mac: Garbling] | undefined;

/** Made on first use, since most text has nothing that looks garbled. */
export function garblings(): [windows: Garbling, mac: Garbling] {
  built ??= [viaWindows(), viaMac()];
  return built;
}

let roles: Uint8Array | undefined;

/** For each UTF-16 unit: a bit for each garbling in which it is a lead, and two bits up, a tail. */
function roleTable(): Uint8Array {
  const table = new Uint8Array(0x10000);
  for (const [index, { leads, tails }] of garblings().entries()) {
    for (const lead of leads) table[lead.charCodeAt(0)] |= 1 << index;
    for (const tail of tails) table[tail.charCodeAt(0)] |= 4 << index;
  }
  return table;
}

/** The character of two or three bytes that starts at `at`; 0 for any other. */
function unitAt(utf8: Buffer, at: number): number {
  const first = utf8[at];
  if (first < 0xc2 || first >= 0xf0) return 0;
  const twoBytes = ((first & 0x1f) << 6) | (utf8[at + 1] & 0x3f);
  return first < 0xe0 ? twoBytes : (twoBytes << 6) | (utf8[at + 2] & 0x3f);
}

/** Where the leads stand that a tail follows, or that end `utf8`. */
export function findLeads(utf8: Buffer): number[] {
  const { length } = utf8;
  const isSuspect = (at: number): boolean => {
    roles ??= roleTable();
    const leadIn = roles[unitAt(utf8, at)] & 3;
    const next = at + (utf8[at] < 0xe0 ? 2 : 3);
    return leadIn !== 0 && (next >= length || (leadIn & (roles[unitAt(utf8, next)] >> 2)) !== 0);
  };
  const last = utf8[length - 2] >= 0xc2 ? length - 2 : length - 3;
  const leads = findSignPairs(utf8).filter(isSuspect);
  return last >= 0 && utf8[length - 1] >= 0x80 && isSuspect(last) ? [...leads, last] : leads;
}
