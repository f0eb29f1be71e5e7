import { findLineEnd } from '../scan/lines.js';
import { CsvError } from '../support/errors.js';

/** The answer when the bytes so far don't settle a question. */
export const NEEDS_MORE = Symbol('needs more');

/** A byte-order mark, and the encoding that it stands for. */
export interface Bom {
  signature: Buffer;
  encoding: string;
}

const bytesOf = (text: string): Buffer => Buffer.from(text, 'latin1');

/** UTF-32LE stands before UTF-16LE, whose mark is the start of its own. */
const BOMS: readonly Bom[] = [
  { signature: bytesOf('\xef\xbb\xbf'), encoding: 'utf-8' },
  { signature: bytesOf('\xff\xfe\0\0'), encoding: 'utf-32le' },
  { signature: bytesOf('\0\0\xfe\xff'), encoding: 'utf-32be' },
  { signature: bytesOf('\xff\xfe'), encoding: 'utf-16le' },
  { signature: bytesOf('\xfe\xff'), encoding: 'utf-16be' },
];

const SAVE_AS_CSV = 'Save the sheet as CSV, or read it with a spreadsheet library.';
const EXPORT = 'Export the table as CSV first.';
const UNPACK = 'Unpack it first.';
const NO_TABLE = 'Get the table as CSV from where it came.';

const format = (name: string, advice: string, ...signatures: string[]) =>
  signatures.map((signature) => ({ signature: bytesOf(signature), name, advice }));

/** Each signature is long or odd enough that no header starts with it. */
const FORMATS = [
  format(
    'an Excel workbook (xlsx) or another zip archive',
    'Save the sheet as CSV, or unzip the archive first.',
    'PK\x03\x04',
    'PK\x05\x06',
    'PK\x07\x08',
  ),
  format('an Excel workbook (xls) or another Office file', SAVE_AS_CSV, '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'),
  format('a gzip file', 'Unpack it first, with gunzip or zlib.createGunzip().', '\x1f\x8b'),
  format('a PDF document', NO_TABLE, '%PDF-'),
  format('an RTF document', 'Save it as plain text.', '{\\rtf1'),
  format('a zstd file', UNPACK, '\x28\xb5\x2f\xfd'),
  format('a bzip2 file', UNPACK, ...Array.from('123456789', (level) => `BZh${level}1AY&SY`)),
  format('an xz file', UNPACK, '\xfd7zXZ\0'),
  format('an LZ4 file', UNPACK, '\x04\x22\x4d\x18'),
  format('a 7z archive', UNPACK, '7z\xbc\xaf\x27\x1c'),
  format('a RAR archive', UNPACK, 'Rar!\x1a\x07'),
  format('a Parquet file', EXPORT, 'PAR1\x15'),
  format('an Arrow file', EXPORT, 'ARROW1\0\0'),
  format('an Avro file', EXPORT, 'Obj\x01'),
  format('a SQLite database', EXPORT, 'SQLite format 3\0'),
  format('a PNG image', NO_TABLE, '\x89PNG\r\n\x1a\n'),
  format('a JPEG image', NO_TABLE, '\xff\xd8\xff\xe0', '\xff\xd8\xff\xe1', '\xff\xd8\xff\xdb'),
].flat();

/** The first of `entries` whose signature `head` starts with. */
export function matchSignature<Entry extends { signature: Buffer }>(
  entries: readonly Entry[],
  head: Buffer,
  isLast: boolean,
): Entry | undefined | typeof NEEDS_MORE {
  for (const entry of entries) {
    const { signature } = entry;
    if (signature[0] !== head[0] && head.length > 0) continue;
    if (!head.subarray(0, signature.length).equals(signature.subarray(0, head.length))) continue;
    if (head.length >= signature.length) return entry;
    if (!isLast) return NEEDS_MORE;
  }
  return undefined;
}

const TAR = { signature: bytesOf('ustar'), at: 257, name: 'a tar archive', advice: UNPACK };

/** An archive starts with a file's name, padded to 100 bytes. A row is told from that at its first separator. */
function matchTar(head: Buffer, isLast: boolean): typeof TAR | undefined | typeof NEEDS_MORE {
  const lineEnd = findLineEnd(head, 0);
  if (lineEnd < Math.min(head.length, TAR.at)) return undefined;
  if (!/^[^\0,;|\t]+\0*$/.test(head.toString('latin1', 0, 100))) return undefined;
  return matchSignature([TAR], head.subarray(TAR.at), isLast);
}

/** The byte-order mark that a file starts with. Throws `NOT_CSV` if it starts as another format does. */
export function readSignature(head: Buffer, isLast: boolean): Bom | undefined | typeof NEEDS_MORE {
  const bom = matchSignature(BOMS, head, isLast);
  if (bom) return bom;
  const found = matchSignature(FORMATS, head, isLast) ?? matchTar(head, isLast);
  if (!found || found === NEEDS_MORE) return found;
  const { name, advice } = found;
  const problem = `This is ${name}, not CSV.`;
  throw new CsvError('NOT_CSV', `${problem} ${advice}`, { line: 1, column: 1, problem, advice });
}
