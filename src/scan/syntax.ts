export const NUL = 0x00;
export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const CTRL_Z = 0x1a;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const EQUALS = 0x3d;
export const BACKSLASH = 0x5c;
/** The kernel pads its input with this. */
export const DEL = 0x7f;
export const BOM = Buffer.from('\ufeff');

/** Alone on a line and without quotes, this makes PostgreSQL's COPY skip the rest of a file. */
export const END_OF_COPY = '\\.';

/** NULL, in a dialect with backslash escapes. */
export const NULL_ESCAPE = '\\N';

/** The parts of a dialect that decide where fields and records end. */
export interface Punctuation {
  delimiter: string;
  quote: string | null;
  escape: 'double' | 'backslash';
  comment: string | null;
  trim: boolean;
  database?: 'mysql' | 'postgres';
}

/** Punctuation as the bytes to look for. */
export class Syntax {
  readonly delimiter: Buffer;
  readonly quote: Buffer | null;
  readonly comment: Buffer | null;
  readonly backslashEscapes: boolean;
  /** Whether `\101` and `\x41` stand for a byte, as they do for PostgreSQL. */
  readonly byteEscapes: boolean;
  readonly trim: boolean;
  /** In a table aligned with spaces, a whole run of them is one delimiter. */
  readonly isAligned: boolean;
  /** Whether the SIMD kernel can scan it. */
  readonly suitsKernel: boolean;
  /** Whether, beyond that, a field is all that stands between two delimiters. */
  readonly isPlain: boolean;
  /** For each byte, 1 if it could end or escape something in a quoted field; in one line of it; and in a bare field. */
  readonly quotedStops = new Uint8Array(256);
  readonly lineStops = new Uint8Array(256);
  readonly bareStops = new Uint8Array(256);

  constructor(readonly punctuation: Punctuation) {
    const { delimiter, quote, escape: escaping, comment, trim, database } = punctuation;
    this.delimiter = Buffer.from(delimiter);
    this.quote = quote === null ? null : Buffer.from(quote);
    this.comment = comment === null ? null : Buffer.from(comment);
    this.backslashEscapes = escaping === 'backslash';
    this.byteEscapes = this.backslashEscapes && database === 'postgres';
    this.trim = trim;
    this.isAligned = trim && delimiter === ' ';
    if (this.quote) this.quotedStops[this.quote[0]] = 1;
    if (this.backslashEscapes) this.quotedStops[BACKSLASH] = 1;
    this.lineStops.set(this.quotedStops);
    this.lineStops[LF] = 1;
    this.lineStops[CR] = 1;
    this.bareStops.set(this.lineStops);
    this.bareStops[this.delimiter[0]] = 1;
    const isOneByte = (token: Buffer | null): boolean =>
      !token || (token.length === 1 && token[0] !== NUL && token[0] !== DEL);
    this.suitsKernel =
      isOneByte(this.delimiter) && isOneByte(this.quote) && !this.backslashEscapes && !this.isAligned;
    this.isPlain = this.suitsKernel && !trim;
  }

  /** Whether `byte` is a space or a tab that doesn't start the delimiter. */
  isPadding(byte: number): boolean {
    return (byte === SPACE || byte === TAB) && byte !== this.delimiter[0];
  }

  /** Whether a field can end at `at`: before a delimiter, a line end or the end of `bytes`. */
  endsField(bytes: Buffer, at: number): boolean {
    return at >= bytes.length || isLineEnd(bytes[at]) || hasAt(bytes, at, this.delimiter);
  }
}

export const RFC_SYNTAX = new Syntax({
  delimiter: ',',
  quote: '"',
  escape: 'double',
  comment: null,
  trim: false,
});

export const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;

export const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;

/** Whether `token` stands at `at`. */
export function hasAt(bytes: Buffer, at: number, token: Buffer | null): boolean {
  if (token === null || bytes[at] !== token[0]) return false;
  for (let index = 1; index < token.length; index++) if (bytes[at + index] !== token[index]) return false;
  return true;
}
