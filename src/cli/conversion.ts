import { Pump } from '../engine/pump.js';
import { emptyReport, type Report } from '../mend.js';
import { mend } from '../node/mend.js';
import { inputOf } from '../node/source.js';
import { normalizingEngine } from '../normalize.js';
import type { MendOptions } from '../options.js';
import { recordPump } from '../read.js';
import { DAYS_AS_TEXT, KEEPS_NULLS } from '../records/convert.js';
import { type Config, needsRecords, withoutRecordOptions } from './config.js';
import { createFormatter, isJson, keepsNulls, type Target } from './formats.js';
import type { InputFile } from './input.js';
import type { Output } from './output.js';
import { findLineEnd } from './table-start.js';

/** What a conversion tells its caller while it runs. */
export interface Hooks extends Pick<MendOptions, 'onRepair' | 'onReject' | 'onWarning' | 'rejectFile'> {
  /** Runs after each chunk of input, and holds back the next. */
  afterChunk(): Promise<void>;
}

/** The way of one file's data from input to output. */
export class Conversion {
  /** What was detected and done, even if the run has failed. */
  report: Report | undefined;
  /** How many rows were written. */
  rows = 0;

  constructor(
    private readonly input: InputFile,
    private readonly output: Output,
    private readonly config: Config,
    private readonly target: Target,
  ) {}

  run(hooks: Hooks): Promise<void> {
    const { lineEnd: _, ...spelling } = this.target.options;
    const isPlain = this.target.format === 'csv' && Object.keys(spelling).length === 0;
    return isPlain && !needsRecords(this.config) ? this.copyBytes(hooks) : this.writeRecords(hooks);
  }

  /** What `normalize()` does, without its stream, which would join the pieces of output in another copy. */
  private async copyBytes({ afterChunk, ...handlers }: Hooks): Promise<void> {
    const options = {
      ...withoutRecordOptions(this.config),
      ...handlers,
      lineEnd: this.target.options.lineEnd,
    };
    const report = emptyReport(options);
    const pieces: Uint8Array[] = [];
    const engine = normalizingEngine(options, mend, (bytes) => pieces.push(bytes), report);
    const pump = new Pump(inputOf('fix', this.input.chunks(afterChunk)), () => engine, {});
    this.report = report;
    for (let goesOn = true; goesOn; ) {
      try {
        goesOn = await pump.step();
      } finally {
        // The records before a bad one are delivered.
        for (const piece of pieces.splice(0)) await this.output.write(piece);
      }
    }
    this.rows = report.records;
  }

  private async writeRecords({ afterChunk, ...handlers }: Hooks): Promise<void> {
    const { input, output } = this;
    const { format, options } = this.target;
    const assumesHeader = this.config.header === undefined && isJson(format);
    const config = assumesHeader ? { ...this.config, header: true } : this.config;
    const lineEnd =
      options.lineEnd ?? (format === 'csv' || format === 'tsv' ? await findLineEnd(input) : undefined);
    const formatter = createFormatter({ format, options: { ...options, lineEnd } }, config);
    const { onHeader } = formatter;
    const flush = () => output.write(formatter.take());
    const chunks = input.chunks(() => flush().then(afterChunk));
    const reading = {
      ...config,
      ...handlers,
      onHeader,
      [DAYS_AS_TEXT]: true,
      [KEEPS_NULLS]: keepsNulls(this.target),
    };
    this.report = emptyReport(reading);
    let isWhole = false;
    try {
      await recordPump(inputOf('fix', chunks), reading, mend, formatter.add, this.report).drain();
      isWhole = true;
    } finally {
      formatter.end(isWhole);
      // The records before a bad one are delivered.
      await flush();
    }
    this.rows = formatter.rows;
  }
}
