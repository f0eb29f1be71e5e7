import { Cursor, type Decoder } from '../encodings/cursor.js';
import { decoderFor } from '../encodings/decoders.js';
import { detectWide, withByteOrder } from '../encodings/detect-wide.js';
import { guessEncoding } from '../encodings/guess.js';
import { anEncoding, canonicalEncoding } from '../encodings/names.js';
import { type Bom, matchSignature, NEEDS_MORE, readSignature } from '../encodings/signatures.js';
import { endOfAscii, looksLikeUtf8 } from '../encodings/utf8.js';
import { EMPTY } from '../engine/backlog.js';
import type { StageCore, StageOptions, StageOutput } from '../engine/contract.js';
import type { StageDefinition } from '../engine/stage.js';
import type { RepairCode } from '../support/codes.js';
import type { Checks } from '../support/options.js';
import { escapeControls } from '../support/wording.js';

/** How to turn a file's bytes into text. */
export interface TextOptions {
  /** The input's encoding, such as `'windows-1252'`. Detected by default. A byte-order mark overrules it. */
  encoding?: string;
}

/** The options of `decode`. */
export interface DecodeOptions extends TextOptions, StageOptions {
  /** Passes a leading byte-order mark on, as U+FEFF. By default it is dropped. */
  keepBom?: boolean;
}

/** The options of `decode` that `read` has too. */
export const TEXT_CHECKS: Checks<TextOptions> = { encoding: anEncoding };

/** The stage that turns any encoding into UTF-8. `onEncoding` gets the encoding once it is settled. */
export function decodeStage(options: DecodeOptions, onEncoding?: (name: string) => void): StageDefinition {
  const { onRepair, onWarning, allow, maxRecordBytes } = options;
  const create = (output: StageOutput): StageCore => new DecodeCore(output, options, onEncoding);
  return { onRepair, onWarning, allow, maxRecordBytes, decodes: true, create };
}

/** How many bytes, from the first that isn't ASCII, settle the encoding. */
const WINDOW = 64 * 1024;

/** How many bytes from before that one are looked at too, for the word that it is part of. */
const LEAD_IN = 64;

/** Each thing that is read first hands over to the next by setting `step`, and running it. */
class DecodeCore implements StageCore {
  private readonly cursor: Cursor;
  private readonly given: string | undefined;
  private step: (isLast: boolean) => void = this.readHead;
  private leadIn = '';

  constructor(
    private readonly output: StageOutput,
    private readonly options: DecodeOptions,
    private readonly onEncoding?: (name: string) => void,
  ) {
    this.cursor = new Cursor(output);
    this.given = options.encoding === undefined ? undefined : canonicalEncoding(options.encoding);
  }

  write(chunk: Buffer): void {
    this.run(chunk, false);
  }

  end(rest: Buffer): void {
    this.run(rest, true);
  }

  private run(bytes: Buffer, isLast: boolean): void {
    if (bytes.length === 0) return;
    this.cursor.begin(bytes);
    for (let done: unknown; done !== this.step; ) {
      done = this.step;
      this.step(isLast);
    }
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
      this.settle(encoding, 'Check the encoding option against the file.');
      if (encoding === 'utf-8') return;
      this.reportEncoding(
        'ENCODING',
        `Decoded from ${escapeControls(encoding)}, as the encoding option says.`,
      );
    } else {
      const encoding = detectWide(cursor.bytes, isLast);
      if (encoding === NEEDS_MORE) return;
      if (encoding) {
        this.settle(encoding, 'If the file is in another encoding, set the encoding option.');
        this.reportEncoding('ENCODING', `Decoded from ${encoding}, which has no byte-order mark here.`);
      } else {
        this.step = this.passAscii;
      }
    }
  }

  private followBom(bom: Bom): void {
    const { given, options } = this;
    const { encoding } = bom;
    const isOverruled = given !== undefined && !encoding.startsWith(given);
    const note = isOverruled ? ` It overrules the encoding option, ${escapeControls(given)}.` : '';
    this.settle(encoding, 'The byte-order mark names that encoding, so the file is damaged or mixed.');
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
  private passAscii(): void {
    const { cursor } = this;
    const { bytes } = cursor;
    const end = endOfAscii(bytes);
    this.leadIn = (this.leadIn + bytes.toString('latin1', Math.max(0, end - LEAD_IN), end)).slice(-LEAD_IN);
    cursor.keep(end);
    if (end < bytes.length) this.step = this.weighWindow;
  }

  private weighWindow(isLast: boolean): void {
    const { bytes, at } = this.cursor;
    const window = bytes.subarray(at, at + WINDOW);
    const isUtf8 = looksLikeUtf8(window, isLast || window.length === WINDOW);
    if (isUtf8 === undefined) return;
    if (isUtf8) {
      this.settle('utf-8', 'Other lines are UTF-8; if the file is not, set the encoding option.');
      return;
    }
    const encoding = guessEncoding(Buffer.concat([Buffer.from(this.leadIn), window]));
    this.settle(encoding, 'That encoding was a guess; set the encoding option.', true);
    this.reportEncoding(
      'ENCODING_GUESSED',
      `The file is not UTF-8; decoded from ${encoding}, which is a guess. If the text looks wrong, set the encoding option.`,
    );
  }

  private settle(encoding: string, advice: string, isGuessed = false): void {
    const decoder: Decoder = decoderFor(encoding, isGuessed);
    this.cursor.advice = advice;
    this.step = (isLast) => decoder(this.cursor, isLast);
    this.onEncoding?.(encoding);
  }

  private reportEncoding(code: RepairCode, message: string): void {
    const { at } = this.cursor;
    this.output.repair({ code, message, start: at, end: at, became: null, isFileWide: true });
  }
}
