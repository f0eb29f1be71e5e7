// Legacy encodings by way of TextDecoder, read as Node's entry reads them. The web's standard is more lenient:
// it takes 'latin1' and 'ascii' for Windows-1252, and gives a control for a byte that a Windows code page leaves out.
import { DOS_PAGES } from './dos-pages.js';
import { decodable, decodeLatin1, decodeUtf16 } from './unicode.js';

/** The text of bytes, with U+FFFD for those that are invalid. */
export type Decode = (bytes: Uint8Array) => string;

const HIGH_BYTES = Uint8Array.from({ length: 128 }, (_, index) => 0x80 + index);
const CONTROLS = decodeLatin1(HIGH_BYTES.subarray(0, 32));

/** From the letters and digits of a name that iconv-lite knows, to the label that TextDecoder knows. */
const LABELS: readonly [RegExp, string][] = [
  [/^(?:windows|win|cp)?(125\d|874)$/, 'windows-$1'],
  [/^(?:cp|ibm)?(437|85[02]|866)$/, 'cp$1'],
  [/^iso8859(\d+)$/, 'iso-8859-$1'],
  [/^(?:latin1|l1|binary)$/, 'iso-8859-1'],
  [/^(?:latin5|l5)$/, 'iso-8859-9'],
  [/^latin9$/, 'iso-8859-15'],
  [/^(?:us)?ascii$/, 'ascii'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^macroman$/, 'macintosh'],
  [/^maccyrillic$/, 'x-mac-cyrillic'],
  [/^(?:shiftjis|(?:windows|cp|ms)?932)$/, 'shift_jis'],
  [/^(?:windows|cp|ms)?936$/, 'gbk'],
  [/^(?:euckr|(?:windows|cp|ms)?949)$/, 'euc-kr'],
  [/^(?:windows|cp|ms)?950$/, 'big5'],
  [/^eucjp$/, 'euc-jp'],
];

const MULTI_BYTE = /^(?:shift_jis|euc-|gb|big5)/;

/** These have a state, or are no code page. */
const UNFIT = /^(?:utf-|iso-2022|x-user)/;

const known = new Map<string, Decode | undefined>();

/** The decoder for a code page, unless this runtime lacks it. */
export function codePageNamed(name: string): Decode | undefined {
  if (!known.has(name)) known.set(name, createDecode(labelOf(name)));
  return known.get(name);
}

function labelOf(name: string): string {
  const letters = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  const alias = LABELS.find(([pattern]) => pattern.test(letters));
  return alias ? letters.replace(...alias) : name;
}

function createDecode(label: string): Decode | undefined {
  const dos = DOS_PAGES.get(label);
  if (dos) return byTable(dos);
  if (label === 'ascii') return byTable('\ufffd'.repeat(128));
  const decoder = textDecoder(label);
  if (!decoder || UNFIT.test(decoder.encoding)) return undefined;
  if (MULTI_BYTE.test(decoder.encoding)) return (bytes) => decoder.decode(decodable(bytes));
  // Some releases of Node take Windows-1252 for Latin-1 unless they stream.
  const high = decoder.decode(HIGH_BYTES, { stream: true });
  if (label.startsWith('iso-8859-')) return byTable(CONTROLS + high.slice(CONTROLS.length));
  return byTable(decoder.encoding.startsWith('windows-') ? high.replace(/[\x80-\x9f]/g, '\ufffd') : high);
}

function textDecoder(label: string): InstanceType<typeof TextDecoder> | undefined {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

/** `high` has the characters from 0x80 on. */
function byTable(high: string): Decode {
  return (bytes) => {
    const units = new Uint16Array(bytes.length);
    for (let at = 0; at < bytes.length; at++)
      units[at] = bytes[at] < 0x80 ? bytes[at] : high.charCodeAt(bytes[at] - 0x80);
    return decodeUtf16(new Uint8Array(units.buffer));
  };
}
