// Finds the end of a record that has a terminator or curly quotes, and the edits that make it a line with straight
// quotes. Both need the same walk, as neither mark counts inside a quoted field. With `|$|` as the terminator:
//
//   1,Oak|$|            1,Oak⏎            a line end right behind the terminator goes with it
//   2,Ash⏎dry|$|        2,"Ash⏎dry"⏎      a line break in a value is quoted, or escaped if the dialect escapes
//   3,"a|$|b"|$|        3,"a|$|b"⏎        a well-formed quoted field is stepped over
//   4,"a "b" c"|$|      4,"a "b" c"⏎      a faulty one ends at the next mark, and is left to quote repair,
//   4,"Elm|$|           rejected          unless it stays open or has a line break, which would mislead that
//   4,6" nail,a⏎b|$|    4,"6"" nail",…    beside a line break, a stray quote in a bare field is mended here
//   5,“6" nail”|$|      5,"6"" nail"⏎
//   6,“a “b”, c”|$|     6,"a “b”, c"⏎     inner curly quotes are text
//   7,“Hi” she said|$|  the same⏎         so are those that close before the field does
//   8,“Yew|$|           8,"Yew⏎           with line ends, a lost closing quote is left to quote repair

import { CURLY_QUOTES, type Dialect, innerDialect } from '../dialects/dialect.js';
import { EMPTY } from '../engine/backlog.js';
import { readLeniently } from '../scan/lenient.js';
import { beforeLineEnd, findLineEnd } from '../scan/lines.js';
import { skipPadding } from '../scan/record.js';
import { BACKSLASH, CR, EQUALS, hasAt, isLineEnd, LF, QUOTE, SPACE, Syntax } from '../scan/syntax.js';

/** What a search gives if the answer lies in bytes that have yet to come. */
export const WAIT = -1;
/** What a search gives for a field that is not well-formed. */
const FAULTY = -2;

const CURLY_BYTES = 3;

/** Whether `“`, `”` or `„` stands at `at`. */
const isCurly = (bytes: Buffer, at: number): boolean =>
  bytes[at] === 0xe2 && bytes[at + 1] === 0x80 && bytes[at + 2] >= 0x9c && bytes[at + 2] <= 0x9e;

type Edit = [start: number, end: number, text: Uint8Array | string];

export class FieldWalk {
  readonly syntax: Syntax;
  /** Absent if line ends end records. */
  readonly terminator: Buffer | undefined;
  /** Whether a line end behind the terminator is part of it. */
  readonly takesLineEnd: boolean;
  readonly hasCurlyQuotes: boolean;
  /** How far it may take to tell which mark stands at a place. */
  readonly margin: number;
  /** The quote of the input, if it is one character. The output has one in any case, unless it escapes. */
  private readonly quote: Buffer | null;
  /** For each byte, 1 if a bare field needs a closer look there. */
  private readonly stops = new Uint8Array(256);

  /** The input. Its owner empties this after a chunk, so as not to keep that alive. */
  bytes: Buffer = EMPTY;
  /** Whether nothing that follows `bytes` may count. */
  private isFinal = false;

  // What the latest record has shown.
  readonly edits: Edit[] = [];
  /** Its bare fields that hold a quote. */
  readonly strays: [start: number, end: number][] = [];
  hasFaultyField = false;
  width = 0;

  constructor(dialect: Dialect) {
    const { terminator } = dialect;
    this.syntax = new Syntax(innerDialect(dialect));
    this.terminator = terminator === undefined ? undefined : Buffer.from(terminator);
    this.takesLineEnd = terminator !== undefined && !/[\r\n]$/.test(terminator);
    this.hasCurlyQuotes = dialect.quote === CURLY_QUOTES;
    this.quote = dialect.quote === null ? null : this.syntax.quote;
    this.margin = Math.max(this.syntax.delimiter.length, this.terminator?.length ?? 0, 4);
    this.stops.set(this.syntax.bareStops);
    this.stops[this.terminator?.[0] ?? LF] = 1;
  }

  /** Walks the record at `start`, and gives the end of its last field. */
  record(bytes: Buffer, start: number, isFinal: boolean): number {
    const { syntax } = this;
    this.bytes = bytes;
    this.isFinal = isFinal;
    this.edits.length = 0;
    this.strays.length = 0;
    this.hasFaultyField = false;
    if (hasAt(bytes, start, syntax.comment)) {
      let at = start;
      while (at < bytes.length && !isLineEnd(bytes[at]) && !this.endsRecord(at)) at++;
      if (this.isUnsure(at) && !this.endsRecord(at)) return WAIT;
      return bytes[at] === CR && bytes[at + 1] === LF && !this.endsRecord(at) ? at + 1 : at;
    }
    this.width = 0;
    for (let at = start; ; at += syntax.delimiter.length) {
      this.width++;
      at = this.field(syntax.trim ? skipPadding(bytes, at, syntax, true) : at);
      if (at === WAIT || this.endsRecord(at) || !hasAt(bytes, at, syntax.delimiter)) return at;
    }
  }

  /** Whether quote repair, which goes by lines, is sure to see this record whole and by itself. */
  canRepair(start: number, end: number): boolean {
    if (this.hasCurlyQuotes || this.hasLineBreak(start, end)) return false;
    const record = this.bytes.subarray(start, end);
    // `"6""` is open to a strict reader, who would close it with a quote that we put round a later value.
    return (['close', 'escape'] as const).every(
      (pairs) => readLeniently(record, 0, record.length, this.syntax, pairs).depth === 0,
    );
  }

  hasLineBreak(start: number, end: number): boolean {
    return findLineEnd(this.bytes.subarray(0, end), start) < end;
  }

  encloseStrays(): void {
    for (const field of this.strays) this.enclose(...field, this.quote as Buffer);
    this.edits.sort((one, other) => one[0] - other[0] || one[1] - other[1]);
  }

  private field(start: number): number {
    const opensCurly = this.hasCurlyQuotes && isCurly(this.bytes, start);
    if (opensCurly) return this.curlyField(start);
    if (!hasAt(this.bytes, start, this.quote)) return this.bareField(start, true);
    const end = this.quotedField(start, this.quote as Buffer);
    return end === FAULTY ? this.bareField(start, false) : end;
  }

  private quotedField(start: number, quote: Buffer): number {
    const { bytes, syntax } = this;
    for (let at = start + quote.length; at < bytes.length; at++) {
      if (syntax.backslashEscapes && bytes[at] === BACKSLASH) at++;
      else if (!hasAt(bytes, at, quote)) continue;
      else if (hasAt(bytes, at + quote.length, quote)) at += 2 * quote.length - 1;
      else return this.fieldEndAt(at + quote.length);
    }
    return this.isFinal ? FAULTY : WAIT;
  }

  private curlyField(start: number): number {
    const { bytes, syntax, edits } = this;
    const firstEdit = edits.length;
    edits.push([start, start + CURLY_BYTES, '"']);
    let depth = 0;
    let hasClosed = false;
    let at = start + CURLY_BYTES;
    for (; at < bytes.length && !(hasClosed && this.endsRecord(at)); at++) {
      if (syntax.backslashEscapes && bytes[at] === BACKSLASH) at++;
      else if (bytes[at] === QUOTE) edits.push([at, at, '"']);
      else if (isCurly(bytes, at)) {
        const end = this.fieldEndAt(at + CURLY_BYTES);
        if (end === WAIT) return WAIT;
        if (end !== FAULTY && depth === 0) {
          edits.push([at, at + CURLY_BYTES, '"']);
          return end;
        }
        if (end === FAULTY && this.startsField(at)) break;
        if (end === FAULTY && bytes[at - 1] === SPACE) depth++;
        else if (depth > 0) depth--;
        else hasClosed = true;
      }
    }
    if (at >= bytes.length && !this.isFinal) return WAIT;
    edits.length = hasClosed ? firstEdit : firstEdit + 1;
    return this.bareField(start, hasClosed);
  }

  /** Gives the end of a field that runs up to the next mark. If `protects`, its line breaks are made safe. */
  private bareField(start: number, protects: boolean): number {
    const { bytes, syntax, stops, edits } = this;
    this.hasFaultyField ||= !protects;
    let needsQuotes = false;
    let hasQuote = false;
    let end = start;
    for (; end < bytes.length; end++) {
      const byte = bytes[end];
      if (stops[byte] === 0) continue;
      if (this.endsRecord(end) || hasAt(bytes, end, syntax.delimiter) || this.isLastLineEnd(end)) break;
      if (byte === BACKSLASH && syntax.backslashEscapes) end++;
      else if (!isLineEnd(byte)) hasQuote ||= hasAt(bytes, end, syntax.quote);
      else if (syntax.backslashEscapes) edits.push([end, end + 1, byte === LF ? '\\n' : '\\r']);
      else needsQuotes = true;
    }
    if (end >= bytes.length && !this.isFinal) return WAIT;
    end = Math.min(end, bytes.length);
    needsQuotes ||= hasQuote && this.quote === null;
    if (needsQuotes && protects && syntax.quote) this.enclose(start, end, syntax.quote);
    else if (hasQuote && this.terminator) {
      // Quote repair takes a quote behind spaces or `=` for an opening one.
      const first = bytes[start] === EQUALS ? start + 1 : skipPadding(bytes, start, syntax, true);
      this.hasFaultyField ||= hasAt(bytes, first, this.quote);
      this.strays.push([start, end]);
    }
    return end;
  }

  private enclose(start: number, end: number, quote: Buffer): void {
    const { bytes, syntax, edits } = this;
    let last = end;
    while (syntax.trim && syntax.isPadding(bytes[last - 1])) last--;
    edits.push([start, start, quote]);
    for (let at = start; at < last; at++) if (hasAt(bytes, at, quote)) edits.push([at, at, quote]);
    edits.push([last, last, quote]);
  }

  /** Where the field ends whose closing quote ends at `from`. */
  private fieldEndAt(from: number): number {
    const { bytes, syntax } = this;
    const at = syntax.trim ? skipPadding(bytes, from, syntax, false) : from;
    if (this.endsRecord(at) || hasAt(bytes, at, syntax.delimiter)) return at;
    if (this.isUnsure(at)) return WAIT;
    return at >= bytes.length || this.isLastLineEnd(at) ? at : FAULTY;
  }

  private startsField(at: number): boolean {
    const { bytes, syntax, terminator } = this;
    const follows = (mark: Buffer, end: number): boolean => hasAt(bytes, end - mark.length, mark);
    if (isLineEnd(bytes[at - 1]) || (terminator && follows(terminator, at))) return true;
    return follows(syntax.delimiter, at) || (syntax.trim && follows(syntax.delimiter, at - 1));
  }

  private endsRecord(at: number): boolean {
    return this.terminator ? hasAt(this.bytes, at, this.terminator) : isLineEnd(this.bytes[at]);
  }

  /** A file whose last record has no terminator may still end as text files do. */
  isLastLineEnd(at: number): boolean {
    const { bytes } = this;
    return this.isFinal && this.takesLineEnd && at === beforeLineEnd(bytes, 0, bytes.length);
  }

  private isUnsure(at: number): boolean {
    return !this.isFinal && at + this.margin > this.bytes.length;
  }
}
