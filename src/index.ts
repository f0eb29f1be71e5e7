export type { Dialect, DialectName, DialectOption } from './dialects/dialect.js';
export type { Change, Problem, Sign, StageCore, StageOptions, StageOutput } from './engine/contract.js';
export type { Position } from './engine/source-text.js';
export type { Feed } from './feed/pin.js';
export type { Report } from './mend.js';
export { type CaptureLinesOptions, captureLines, type LineCapture } from './node/capture-lines.js';
export { type DefineStageOptions, defineStage } from './node/define-stage.js';
export type { FileSystem } from './node/file-system.js';
export { type NormalizeOptions, type Normalizer, normalize } from './node/normalize.js';
export type { ReadOptions } from './node/options.js';
export { type Parser, parse } from './node/parse.js';
export { type PinOptions, pinFeed } from './node/pin-feed.js';
export { type ForEachOptions, forEachRecord, read, readAll, readText } from './node/read.js';
export type { RecordStream } from './node/record-stream.js';
export { type Sniffed, type SniffOptions, sniff } from './node/sniff.js';
export type { Source } from './node/source.js';
export * from './node/stages.js';
export * from './node/write.js';
export type { RowOf } from './read.js';
export type { ParseOptions } from './reader/options.js';
export type { Positioned } from './reader/origin.js';
export type { ColumnFormat, ColumnType, StandardSchema } from './records/index.js';
export {
  type ParseDateOptions,
  type ParseNumberOptions,
  parseDate,
  parseNumber,
} from './records/parse-cell.js';
export { createRejectFile, type RejectFile, type RejectFileOptions } from './reject-file.js';
export type { CellReason, ErrorCode, RepairCode } from './support/codes.js';
export {
  type BadCell,
  CsvError,
  type FeedChange,
  type Reject,
  type Repair,
  type Warning,
} from './support/errors.js';
export type { Tally } from './support/report.js';
export type { SniffedTable } from './table/options.js';
export {
  type Column,
  defineRule,
  type Row,
  type Rule,
  type RuleOptions,
  type Table,
  type Why,
} from './table/rule.js';
export type { AlignFieldsOptions } from './transforms/align-fields.js';
export type { DecodeOptions } from './transforms/decode.js';
export type { DetectDialectOptions } from './transforms/detect-dialect.js';
export type { FindTableOptions } from './transforms/find-table.js';
export type { RepairQuotesOptions } from './transforms/repair-quotes.js';
