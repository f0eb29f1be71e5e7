import type { Transform } from 'node:stream';
import { type Dialect, givenDialect, RFC4180 } from './dialects/dialect.js';
import { syntaxOf } from './dialects/syntax-of.js';
import { ByteSink } from './engine/byte-sink.js';
import { Chain } from './engine/chain.js';
import type { StageDefinition } from './engine/contract.js';
import type { Engine } from './engine/work.js';
import { StageStream } from './node/define-stage.js';
import { TransformSink } from './node/transform-sink.js';
import type { ReadOptions } from './options.js';
import { givenWidth } from './reader/options.js';
import { Reader } from './reader/reader.js';
import type { Target } from './reader/target.js';
import { RFC_SYNTAX } from './scan/syntax.js';
import type { Totals } from './support/report.js';
import { alignFieldsCore } from './transforms/align-fields.js';
import { convertDialectCore } from './transforms/convert-dialect.js';
import { decodeStage } from './transforms/decode.js';
import { detectDialectCore } from './transforms/detect-dialect.js';
import { dropTitleCore } from './transforms/drop-title.js';
import { titlePolicy } from './transforms/find-table.js';
import { repairQuotesCore } from './transforms/repair-quotes.js';
import { skipFooterCore } from './transforms/skip-footer.js';
import { skipLinesCore } from './transforms/skip-lines.js';
import { stripBomCore } from './transforms/strip-bom.js';
import { stripControlsCore } from './transforms/strip-controls.js';
import { tidyRowsCore } from './transforms/tidy-rows.js';
import { unwrapLinesCore } from './transforms/unwrap-lines.js';

/** What a read detected and did. It fills up as the read goes on. */
export interface Report extends Totals {
  /** The file's encoding. It is `'utf-8'` for as long as only ASCII has been seen. */
  encoding: string;
  /** The file's dialect. It is RFC 4180, or what was given, until the sample has been read. */
  dialect: Dialect;
  /** The text of the lines that were dropped above the table: the first 100, each cut at 1,000 characters. */
  title: string[];
  /** The names of the file's columns, with the `header` option. */
  columns?: string[];
}

export function emptyReport({ dialect }: ReadOptions): Report {
  return {
    encoding: 'utf-8',
    dialect: { ...RFC4180, ...givenDialect(dialect) },
    title: [],
    records: 0,
    rejects: {},
    repairs: {},
    warnings: {},
  };
}

const TITLE_LINES_KEPT = 100;
const TITLE_LENGTH_KEPT = 1000;

/** All stages and the reader, fused into one engine that fills `report` and `target`. */
export function mend(options: ReadOptions, target: Target, report: Report): Engine {
  const decoding = decodeStage(options, (name) => {
    report.encoding = name;
  });
  const fuse = (stages: StageDefinition[], rest: readonly Transform[]): Engine => {
    const [own, ...later] = rest;
    if (!own) {
      return new Chain(
        [...stages, ...tableStages(options, report)],
        (sourceMap) => new Reader(sourceMap, options, target, report, true),
      );
    }
    if (own instanceof StageStream && !own.stages[0].decodes) return fuse([...stages, ...own.stages], later);
    return new Chain(
      stages,
      (sourceMap) =>
        new TransformSink(own, fuse([], later), (send) => new ByteSink(sourceMap, send, options, report)),
    );
  };
  return fuse(
    [decoding, { create: (output) => stripBomCore(output, syntaxOf(report.dialect)) }],
    options.stages ?? [],
  );
}

/** The stages from decoded text to RFC 4180. Each is made when bytes reach it, and the dialect is known by then. */
function tableStages(options: ReadOptions, report: Report): StageDefinition[] {
  const { skipLines, skipFooter, maxRecordBytes, header } = options;
  const given = givenDialect(options.dialect);
  const fieldsPerRecord = givenWidth(options);
  const width = typeof fieldsPerRecord === 'number' ? fieldsPerRecord : undefined;
  const isWhole = Object.keys(RFC4180).every((key) => key in given);
  const isEager = Boolean(given.delimiter && options.encoding && width);
  const needsSample = !isWhole && !isEager;
  let dialect = { ...report.dialect };
  const onDialect = (detected: Dialect): void => {
    dialect = detected;
    report.dialect = { ...detected };
  };
  const onRepair: StageDefinition['onRepair'] = ({ code, raw }) => {
    if (code === 'TITLE' && report.title.length < TITLE_LINES_KEPT)
      report.title.push(raw.slice(0, TITLE_LENGTH_KEPT));
  };
  const hasHeader = header === true ? true : Array.isArray(header) ? false : undefined;

  const stages: (StageDefinition | undefined)[] = [
    { create: (output) => stripControlsCore(output, syntaxOf(dialect)) },
    skipLines
      ? { create: (output) => skipLinesCore(output, skipLines, maxRecordBytes), onRepair }
      : undefined,
    needsSample ? { create: (output) => detectDialectCore(output, given, onDialect) } : undefined,
    { create: (output) => unwrapLinesCore(output, dialect, options) },
    {
      create: (output) =>
        dropTitleCore(output, syntaxOf(dialect), {
          title: titlePolicy(options),
          width,
          hasHeader,
          isEager,
          maxRecordBytes,
        }),
      onRepair,
    },
    { create: (output) => repairQuotesCore(output, dialect, { fieldsPerRecord, maxRecordBytes }) },
    { create: (output) => convertDialectCore(output, dialect, options) },
    skipFooter
      ? { create: (output) => skipFooterCore(output, RFC_SYNTAX, skipFooter, maxRecordBytes) }
      : undefined,
    { create: (output) => tidyRowsCore(output, RFC_SYNTAX, { ...options, hasHeader }) },
    { create: (output) => alignFieldsCore(output, { ...options, fieldsPerRecord }) },
  ];
  return stages.flatMap((stage) => (stage ? [{ ...stage, maxRecordBytes }] : []));
}
