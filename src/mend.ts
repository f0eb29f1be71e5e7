import { type Dialect, givenDialect, RFC4180 } from './dialects/dialect.js';
import { syntaxOf } from './dialects/syntax-of.js';
import { Chain } from './engine/chain.js';
import { type StageDefinition, stageOf } from './engine/stage.js';
import type { Engine } from './engine/work.js';
import type { CoreOptions } from './options.js';
import { givenWidth, readerFacts } from './reader/options.js';
import { Reader } from './reader/reader.js';
import type { Target } from './reader/target.js';
import type { ColumnType } from './records/index.js';
import { withRejectFile } from './reject-file.js';
import type { Surroundings, Totals } from './support/report.js';
import type { RuleSettings } from './table/options.js';
import { bodyStages } from './transforms/align-fields.js';
import { applyRulesCore } from './transforms/apply-rules.js';
import { convertDialectStage } from './transforms/convert-dialect.js';
import { decodeStage } from './transforms/decode.js';
import { detectDialectStages } from './transforms/detect-dialect.js';
import { headStages, skipLinesStages } from './transforms/find-table.js';
import { garbledTextStage } from './transforms/garbled-text.js';
import { repairQuotesStage } from './transforms/repair-quotes.js';
import { stripBomCore } from './transforms/strip-bom.js';
import { stripControlsCore } from './transforms/strip-controls.js';
import { withUndetected } from './undetected.js';

/** What a read detected and did. It fills up as the read goes on. */
export interface Report extends Totals, Surroundings {
  /** The file's encoding. It is `'utf-8'` for as long as only ASCII has been seen. */
  encoding: string;
  /** The file's dialect. It is RFC 4180, or what was given, until the sample has been read. */
  dialect: Dialect;
  /** The names of the file's columns, with the `header` option. */
  columns?: string[];
  /** With the `types` option, the format of each typed column so far. Given as `types`, they read the same rows. */
  types?: Record<string, ColumnType>;
}

export function emptyReport({ dialect }: CoreOptions): Report {
  return {
    encoding: 'utf-8',
    dialect: { ...RFC4180, ...givenDialect(dialect) },
    title: [],
    headerRows: [],
    totals: [],
    footer: [],
    records: 0,
    rejects: {},
    repairs: {},
    warnings: {},
  };
}

/** The stages from a file's bytes to text. */
export function textStages(given: CoreOptions, report: Report): StageDefinition[] {
  const options = withUndetected(given);
  const onEncoding = (name: string): void => {
    report.encoding = name;
  };
  return [
    decodeStage(options, onEncoding),
    garbledTextStage(options),
    stageOf({}, undefined, (output) => stripBomCore(output, syntaxOf(report.dialect))),
  ];
}

/** `first`, then all stages from text to rows, then the reader: one engine that fills `report` and `target`. */
export function mendText(
  first: readonly StageDefinition[],
  given: CoreOptions,
  target: Target,
  report: Report,
): Engine {
  const options = withRejectFile(withUndetected(given), report);
  const { dialect, rules, maxRecordBytes } = options;
  const fieldsPerRecord = givenWidth(options);
  const isEager = Boolean(
    givenDialect(dialect).delimiter && given.encoding && typeof fieldsPerRecord === 'number',
  );
  const settings: RuleSettings = Object.assign({ isEager }, options, { fieldsPerRecord });
  const align = fieldsPerRecord === 'any' ? undefined : settings;
  const onDialect = (detected: Dialect): void => {
    report.dialect = detected;
  };
  const stages: StageDefinition[] = [
    ...first,
    stageOf({ maxRecordBytes }, undefined, (output) =>
      stripControlsCore(output, syntaxOf(report.dialect), report.dialect.database !== undefined),
    ),
    ...skipLinesStages(settings),
    ...detectDialectStages({ onDialect, ...options }, isEager || options.detect === false),
    ...headStages(settings),
    repairQuotesStage(settings),
    convertDialectStage(settings),
    ...bodyStages(settings, align !== undefined && !rules?.length),
  ];
  if (rules?.length)
    stages.push(stageOf(settings, 'rules', (output) => applyRulesCore(output, rules, settings, align)));
  const reader = readerFacts(given, target);
  return new Chain(stages, (sourceMap) => new Reader(sourceMap, options, target, report, true), undefined, {
    roles: [],
    reader,
  });
}

/** The engine for a file's bytes. */
export const mendBytes = (options: CoreOptions, target: Target, report: Report): Engine =>
  mendText(textStages(options, report), options, target, report);
