import { TwoWidths } from '../encodings/appended.js';
import { Cursor, type Decoder, SAMPLE_SIZE } from '../encodings/cursor.js';
import { decoderFor, isLegacy } from '../encodings/decoders.js';
import { detectWide, withByteOrder } from '../encodings/detect-wide.js';
import { guessEncoding } from '../encodings/guess.js';
import { codePageWithUtf8, utf8WithCodePage } from '../encodings/mixed.js';
import { anEncoding, canonicalEncoding, THE_ENCODING_OPTION } from '../encodings/names.js';
import { type Bom, matchSignature, NEEDS_MORE, readSignature } from '../encodings/signatures.js';
import { endOfAscii, looksLikeUtf8, utf8Decoder } from '../encodings/utf8.js';
import { EMPTY } from '../engine/backlog.js';
import type { Sign, StageOptions } from '../engine/contract.js';
import type { Core, StageContext, StageDefinition } from '../engine/stage.js';
import type { Chunk } from '../scan/chunk.js';
import type { Run } from '../scan/run.js';
import { CONTROL, INVALID_UTF8, NON_ASCII } from '../scan/signs.js';
import { type Advice, advise } from '../support/advice.js';
import type { RepairCode } from '../support/codes.js';
import { type Checks, oneOf } from '../support/options.js';
import { escapeControls } from '../support/wording.js';

/** How to turn a file's bytes into text. */
export interface TextOptions {
  /** The input's encoding, such as `'windows-1252'`. Detected by default. A byte-order mark overrules it. */
  encoding?: string;
  /**
   * `'mend'` reads `Ã©` as `é`, and each line of a file that mixes UTF-8 with a code page in its own encoding.
   * `'keep'`, the default, warns of the first and rejects the second.
   */
  garbledText?: 'mend' | 'keep';
}

/** The options of `decode`. */
export interface DecodeOptions extends TextOptions, StageOptions {
  /** Passes a leading byte-order mark on, as U+FEFF. By default it is dropped. */
  keepBom?: boolean;
}

/** The options of `decode` that `read` has too. */
export const TEXT_CHECKS: Checks<TextOptions> = { encoding: anEncoding, garbledText: oneOf('mend', 'keep') };

/** Damaged text is slow to decode, so there is a chance to pause after this many bytes. */
const PIECE = 16 * 1024;

/** What helps with invalid bytes, by how the encoding came to be known. */
const ADVICE = {
  given: advise`Check ${THE_ENCODING_OPTION} against the file.`,
  detected: advise`If the file is in another encoding, set ${THE_ENCODING_OPTION}.`,
  utf8: advise`Other lines are UTF-8; if the file is not, set ${THE_ENCODING_OPTION}.`,
  guessed: advise`That encoding was a guess; set ${THE_ENCODING_OPTION}.`,
};

const IF_GUESS_IS_WRONG = advise`If the text looks wrong, set ${THE_ENCODING_OPTION}.`;

const allows = ({ allow }: StageOptions, code: RepairCode): boolean => allow?.includes(code) ?? true;

/** Where `allow` leaves the repair out, the text is kept, not rejected. */
export const mendsGarbledText = (options: DecodeOptions): boolean =>
  options.garbledText === 'mend' && allows(options, 'GARBLED_TEXT');

/** Whether `garbledText: 'mend'` is not set, and would work. */
export const offersMend = (options: DecodeOptions): boolean =>
  options.garbledText !== 'mend' && allows(options, 'GARBLED_TEXT');

/** The stage that turns any encoding into UTF-8. `onEncoding` gets the encoding once it is settled. */
export function decodeStage(options: DecodeOptions, onEncoding?: (name: string) => void): StageDefinition {
  const { onRepair, onWarning, allow, maxRecordBytes } = options;
  const create = (output: StageContext): Core => new DecodeCore(output, options, onEncoding);
  return { onRepair, onWarning, allow, maxRecordBytes, decodes: true, create };
}

/**
 * Finds the encoding, and then decodes. `step` is the state: each step reads what it can, and either leaves the rest
 * for the next chunk or puts the next step in its place.
 *
 *     FF FE a 00 …         readHead → dropBoms → UTF-16
 *     a 00 , 00 …          readHead → UTF-16
 *     a,b⏎1,2⏎             readHead → readOpen, to the end: the question stays open
 *     a,b⏎caf C3 A9 …      readHead → readOpen, which settles on UTF-8
 *     a,b⏎caf E9 …         readHead → readOpen, which settles on a guessed code page
 *
 * With the `encoding` option, `readHead` leads straight to the decoder. No step looks at more than a fixed number
 * of bytes, or decides on fewer unless more could not change its answer; so chunking doesn't matter.
 */
class DecodeCore implements Core {
  /** What it must look at while the file is ASCII or UTF-8. A NUL may be the start of UTF-16. */
  private signs: Sign[] | undefined = ['non-ascii', 'control'];
  private widths: TwoWidths | undefined;
  private readonly cursor: Cursor;
  private readonly given: string | undefined;
  private step: (isLast: boolean) => void = this.readHead;
  /** What `readOpen` has settled on. */
  private found: Decoder | undefined;

  constructor(
    private readonly output: StageContext,
    private readonly options: DecodeOptions,
    private readonly onEncoding?: (name: string) => void,
  ) {
    this.cursor = new Cursor(output);
    this.given = options.encoding === undefined ? undefined : canonicalEncoding(options.encoding);
  }

  get wakesFor(): Sign[] | undefined {
    return this.widths?.isInOwn ? this.signs : undefined;
  }

  write(chunk: Buffer): void {
    this.run(chunk, false);
  }

  end(rest: Buffer): void {
    this.run(rest, true);
  }

  pass({ bytes }: Chunk, run: Run): void {
    this.cursor.notePassed(bytes, run.start, run.end);
  }

  private run(bytes: Buffer, isLast: boolean): void {
    if (bytes.length === 0) return;
    this.cursor.begin(bytes);
    for (let done: unknown; done !== this.step; ) {
      done = this.step;
      this.step(isLast);
    }
    if (this.cursor.at > 0) this.cursor.finish();
  }

  private readHead(isLast: boolean): void {
    const { given, cursor } = this;
    const bom = readSignature(cursor.bytes, isLast);
    if (bom === NEEDS_MORE) return;
    if (bom) {
      this.followBom(bom);
    } else if (given) {
      const lacksOrder = given === 'utf-16' || given === 'utf-32';
      const encoding = lacksOrder ? withByteOrder(given, cursor.bytes, isLast) : given;
      if (encoding === NEEDS_MORE) return;
      this.decodeAs(encoding, ADVICE.given);
      if (encoding === 'utf-8') return;
      this.reportEncoding('ENCODING', `Decoded from ${escapeControls(encoding)}, as asked.`);
    } else {
      const encoding = detectWide(cursor.bytes, isLast);
      if (encoding === NEEDS_MORE) return;
      if (encoding) {
        this.decodeAs(encoding, ADVICE.detected);
        this.reportEncoding('ENCODING', `Decoded from ${encoding}, which has no byte-order mark here.`);
      } else {
        this.decodeTwoWidths((_, isLast) => this.readOpen(isLast), false);
      }
    }
  }

  private followBom(bom: Bom): void {
    const { given, options } = this;
    const { encoding } = bom;
    const isOverruled = given !== undefined && !encoding.startsWith(given);
    const note = isOverruled ? ` It overrules the encoding option, ${escapeControls(given)}.` : '';
    this.decodeAs(encoding, 'The byte-order mark names that encoding, so the file is damaged or mixed.');
    if (encoding !== 'utf-8') {
      this.reportEncoding('ENCODING', `Decoded from ${encoding}, as the byte-order mark says.${note}`);
    } else if (!options.keepBom || isOverruled) {
      const message = `${options.keepBom ? 'Kept' : 'Dropped'} a UTF-8 byte-order mark.${note}`;
      this.output.repair({ code: 'BOM', message, start: 0, end: 0 });
    }
    if (options.keepBom) return;
    const next = this.step;
    this.step = (isLast) => {
      if (this.dropBoms(bom, isLast)) this.step = next;
    };
  }

  /** Returns whether the text behind the leading marks has been reached. */
  private dropBoms(bom: Bom, isLast: boolean): boolean {
    const { cursor } = this;
    for (;;) {
      const found = matchSignature([bom], cursor.bytes.subarray(cursor.at), isLast);
      if (found !== bom) return found !== NEEDS_MORE;
      cursor.put(cursor.at + bom.signature.length, EMPTY);
    }
  }

  /** ASCII reads the same in every candidate, so it flows on while the question stays open. */
  private readOpen(isLast: boolean): void {
    const { cursor } = this;
    if (!this.found) {
      cursor.keep(
        this.output.chunk.shows(NON_ASCII) ? endOfAscii(cursor.bytes, cursor.at) : cursor.bytes.length,
      );
      if (cursor.at < cursor.bytes.length) this.found = this.readSample(isLast);
    }
    this.found?.(cursor, isLast);
  }

  private readSample(isLast: boolean): Decoder | undefined {
    const { cursor } = this;
    const sample = cursor.bytes.subarray(cursor.at, cursor.at + SAMPLE_SIZE);
    const isUtf8 = looksLikeUtf8(sample, isLast || sample.length === SAMPLE_SIZE);
    if (isUtf8 === undefined) return undefined;
    if (isUtf8) return this.settle('utf-8', ADVICE.utf8);
    const encoding = guessEncoding(cursor.sampleAt(cursor.at), sample.length === SAMPLE_SIZE);
    const message = `The file is not UTF-8; decoded from ${encoding}, which is a guess.`;
    this.reportEncoding('ENCODING_GUESSED', message, IF_GUESS_IS_WRONG);
    return this.settle(encoding, ADVICE.guessed, true);
  }

  private settle(encoding: string, advice: string | Advice, isGuessed = false): Decoder {
    this.cursor.advice = advice;
    this.signs =
      encoding === 'utf-8' && !mendsGarbledText(this.options) ? ['invalid-utf8', 'control'] : undefined;
    this.onEncoding?.(encoding);
    return chooseDecoder(encoding, isGuessed, this.options);
  }

  private decodeAs(encoding: string, advice: string | Advice): void {
    const decoder = this.settle(encoding, advice);
    if (encoding === 'utf-8' || encoding.startsWith('utf-16') || isLegacy(encoding))
      this.decodeTwoWidths(decoder, encoding.startsWith('utf-16'));
    else this.step = (isLast) => this.decodeInPieces(decoder, isLast);
  }

  private decodeTwoWidths(own: Decoder, isWide: boolean): void {
    const { options } = this;
    const oddLines = mendsGarbledText(options) ? 'mend' : offersMend(options) ? 'offer' : 'reject';
    const widths = new TwoWidths(own, isWide, oddLines, () => chooseDecoder('utf-8', false, options));
    this.widths = widths;
    const decoder: Decoder = (cursor, isLast) => widths.decode(cursor, isLast);
    this.step = (isLast) => this.decodeInPieces(decoder, isLast);
  }

  private decodeInPieces(decoder: Decoder, isLast: boolean): void {
    const { cursor } = this;
    const start = cursor.at;
    const isQuick = this.signs !== undefined && !this.output.chunk.shows(INVALID_UTF8 | CONTROL);
    for (let end = start + PIECE; !isQuick && end < cursor.bytes.length; end += PIECE) {
      cursor.decodeUpTo(end, decoder, false);
      if (cursor.at > start && this.output.mustPause()) return;
    }
    decoder(cursor, isLast);
  }

  private reportEncoding(code: RepairCode, message: string, advice?: Advice): void {
    const { at } = this.cursor;
    this.output.repair({ code, message, advice, start: at, end: at, became: null, isFileWide: true });
  }
}

function chooseDecoder(encoding: string, isGuessed: boolean, options: DecodeOptions): Decoder {
  const mends = mendsGarbledText(options);
  if (encoding === 'utf-8') {
    const mayGuess = allows(options, 'ENCODING_GUESSED');
    return mends && mayGuess ? utf8WithCodePage() : utf8Decoder(offersMend(options) && mayGuess);
  }
  // A feed's encoding was learnt from other files, so a line of UTF-8 is as suspect as under a guess.
  const isChecked = isGuessed || ('expectColumns' in options && options.expectColumns !== undefined);
  const decoder = decoderFor(encoding, isChecked ? { offersMend: offersMend(options) } : undefined);
  return mends && isLegacy(encoding) ? codePageWithUtf8(encoding, decoder) : decoder;
}
