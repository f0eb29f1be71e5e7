import type { Report } from '../mend.js';
import { normalize } from '../node/normalize.js';
import { read } from '../node/read.js';
import type { MendOptions } from '../options.js';
import { DAYS_AS_TEXT, KEEPS_NULLS } from '../records/convert.js';
import { type Config, needsRecords, withoutRecordOptions } from './config.js';
import { createFormatter, isJson, keepsNulls, type Target } from './formats.js';
import { feed, type InputFile } from './input.js';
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

  private async copyBytes({ afterChunk, ...handlers }: Hooks): Promise<void> {
    const { lineEnd } = this.target.options;
    const normalizer = normalize({ ...withoutRecordOptions(this.config), ...handlers, lineEnd });
    this.report = normalizer.report;
    for await (const bytes of feed(this.input.chunks(afterChunk), normalizer)) await this.output.write(bytes);
    this.rows = this.report.records;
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
    const records = read(chunks, {
      ...config,
      ...handlers,
      onHeader,
      [DAYS_AS_TEXT]: true,
      [KEEPS_NULLS]: keepsNulls(this.target),
    });
    this.report = records.report;
    let isWhole = false;
    try {
      for await (const record of records) formatter.add(record);
      isWhole = true;
    } finally {
      formatter.end(isWhole);
      // The records before a bad one are delivered, as `normalize` does.
      await flush();
    }
    this.rows = formatter.rows;
  }
}
