import type { Transform } from 'node:stream';
import { SourceText } from '../engine/source-text.js';
import { checkOptions, wholeNumber } from '../support/options.js';
import { StageStream } from './define-stage.js';

/** The options of {@link captureLines}. */
export interface CaptureLinesOptions {
  /** How many of the latest bytes to remember, at least. Default 1 MiB. */
  keepBytes?: number;
}

/** A stage that remembers the lines that went through it. */
export interface LineCapture extends Transform {
  /** A line, from 1, without its line end; `undefined` if it is no longer kept or has yet to come. */
  line(number: number): string | undefined;
  /** The lines `from` to `to`, both included; of those, the ones that are kept. */
  lines(from: number, to: number): string[];
}

/** Passes bytes on and remembers them, so that another parser's error can be shown with its original line. */
export function captureLines(options: CaptureLinesOptions = {}): LineCapture {
  checkOptions('captureLines', options, { keepBytes: wholeNumber(1) });
  const text = new SourceText(options.keepBytes ?? 1024 * 1024);
  const stage = new StageStream([
    {
      create: (output) => ({
        write(chunk) {
          text.append(chunk);
          output.keep(chunk.length);
        },
      }),
    },
  ]);
  const line: LineCapture['line'] = (number) => text.line(number);
  const lines: LineCapture['lines'] = (from, to) => {
    const found: string[] = [];
    const last = Math.min(to, text.lineOf(text.end));
    for (let number = Math.max(from, text.lineOf(0)); number <= last; number++) {
      const one = line(number);
      if (one !== undefined) found.push(one);
    }
    return found;
  };
  return Object.assign(stage, { line, lines });
}
