import type { Transform } from 'node:stream';
import type { Sink } from '../engine/chain.js';
import type { SourceMap } from '../engine/source-map.js';
import type { StageDefinition } from '../engine/stage.js';
import type { RowOf } from '../read.js';
import { POINTERS } from '../reader/foreign-options.js';
import { givenWidth, PARSE_CHECKS, type ParseOptions, readerFacts } from '../reader/options.js';
import { Reader } from '../reader/reader.js';
import { RecordBuilder } from '../reader/record-builder.js';
import { checkRecordOptions } from '../records/index.js';
import { asBytes } from '../support/built-ins.js';
import { checkOptions, optionError } from '../support/options.js';
import { ROW_KEYS } from '../support/row-keys.js';
import { tableCore } from '../transforms/table-stage.js';
import { ChainStream } from './chain-stream.js';
import type { Typed } from './typed-stream.js';

/** The strict reader as a Transform from bytes to records, typed for `for await` and `toArray`. */
export type Parser<Row = string[]> = Typed<Transform, Row>;

const STRICT_POINTERS: Record<string, string> = {
  ...POINTERS,
  dialect: 'The reader knows only RFC 4180. Put convertDialect(dialect) in front, or use read().',
  encoding: 'The reader knows only UTF-8. Put decode({ encoding }) in front, or use read().',
  ...Object.fromEntries(
    ['onRepair', 'allow', 'rules', 'skipLines', 'skipFooter', 'shortRows', 'longRows'].map((name) => [
      name,
      'The reader changes nothing. Give it to a stage in front, or use read().',
    ]),
  ),
};

/** Settles `header: 'auto'`, unless a stage in front has. It changes nothing. */
const headerFinder = ({ maxRecordBytes }: ParseOptions): StageDefinition => ({
  maxRecordBytes,
  create: (output) => tableCore(output, [], { header: 'auto', maxRecordBytes }),
});

class ParseStream extends ChainStream {
  private builder: RecordBuilder | undefined;

  constructor(private readonly options: ParseOptions) {
    super(options.header === 'auto' ? [headerFinder(options)] : [], { readableObjectMode: true });
    this.reader = readerFacts(options);
  }

  protected createSink(sourceMap: SourceMap): Sink {
    const totals = { records: 0, rejects: {}, repairs: {}, warnings: {} };
    const isLive = typeof givenWidth(this.options) === 'number';
    this.builder = new RecordBuilder(this.options, (row) => this.give(row), totals, isLive);
    return new Reader(sourceMap, this.options, this.builder, totals);
  }

  get [ROW_KEYS](): readonly string[] | undefined {
    return this.builder?.keys;
  }
}

/** The strict reader: RFC 4180 in UTF-8, with any line ends. Anything else is for the stages in front of it. */
export function parse<const Options extends ParseOptions = Record<never, never>>(
  options?: Options & Readonly<ParseOptions>,
): Parser<RowOf<Options>> {
  const given = options ?? {};
  if (typeof given === 'string' || asBytes(given))
    throw optionError('parse() makes a stream and takes only options. To read text, use readText(text).');
  checkOptions('parse', given, PARSE_CHECKS, STRICT_POINTERS);
  checkRecordOptions('parse', given);
  return new ParseStream({ ...given });
}
