import { Chain, type Sink } from '../../src/engine/chain.js';
import { Reporter } from '../../src/engine/reporter.js';
import type { CsvError, Repair } from '../../src/support/errors.js';
import { type DecodeOptions, decodeStage } from '../../src/transforms/decode.js';

/** The decode stage with a sink that collects all it gives, rejects included. */
export class Decoding {
  readonly chunks: Buffer[] = [];
  readonly repairs: Repair[] = [];
  readonly rejects: CsvError[] = [];
  readonly encodings: string[] = [];
  private readonly chain: Chain;

  constructor(options: DecodeOptions = {}) {
    const { chunks, repairs, rejects, encodings } = this;
    const stage = decodeStage(options, (name) => encodings.push(name));
    this.chain = new Chain([stage], ({ journal }): Sink => {
      const reporter = new Reporter(journal, { onRepair: (repair) => repairs.push(repair) });
      return {
        *write(chunk) {
          chunks.push(...chunk.handOn());
          yield;
        },
        *settle() {},
        *end() {
          for (let mark = journal.take(Infinity); mark; mark = journal.take(Infinity)) {
            if (reporter.isRefusal(mark)) rejects.push(reporter.errorFor(mark));
            else yield* reporter.report(mark);
          }
        },
      };
    });
  }

  /** What has come out so far. Throws if that is not valid UTF-8. */
  get text(): string {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(Buffer.concat(this.chunks));
  }

  write(chunk: Buffer): this {
    Array.from(this.chain.write(chunk));
    return this;
  }

  end(): this {
    Array.from(this.chain.end());
    return this;
  }
}

/** Decodes `input` in chunks whose sizes go round `sizes`. */
export function runDecode(input: Buffer, options: DecodeOptions = {}, sizes = [input.length]) {
  const decoding = new Decoding(options);
  for (let at = 0, turn = 0; at < input.length; turn++) {
    const end = at + sizes[turn % sizes.length];
    decoding.write(input.subarray(at, end));
    at = end;
  }
  const { text, repairs, rejects, encodings } = decoding.end();
  return {
    text,
    repairs,
    encodings,
    rejects: rejects.map(({ code, line, column, raw, message }) => ({ code, line, column, raw, message })),
  };
}

/** Bytes, written as a string with `\x` escapes. */
export const bytes = (text: string): Buffer => Buffer.from(text, 'latin1');
