export type { Dialect, DialectName, DialectOption } from '../dialects/dialect.js';
export type { Position } from '../engine/source-text.js';
export type { Feed, PinOptions } from '../feed/pin.js';
export type { Report } from '../mend.js';
export type { NormalizeOptions } from '../normalize.js';
export type { SniffOptions } from '../options.js';
export type { RowOf } from '../read.js';
export type { Positioned } from '../reader/origin.js';
export type { ColumnFormat, ColumnType, StandardSchema } from '../records/index.js';
export {
  type ParseDateOptions,
  type ParseNumberOptions,
  parseDate,
  parseNumber,
} from '../records/parse-cell.js';
export { createRejectFile, type RejectFile, type RejectFileOptions } from '../reject-file.js';
export type { Sniffed } from '../sniff.js';
export type { CellReason, ErrorCode, RepairCode } from '../support/codes.js';
export {
  type BadCell,
  CsvError,
  type FeedChange,
  type Reject,
  type Repair,
  type Warning,
} from '../support/errors.js';
export type { Tally } from '../support/report.js';
export type { SniffedTable } from '../table/options.js';
export {
  type Column,
  defineRule,
  type Row,
  type Rule,
  type RuleOptions,
  type Table,
  type Why,
} from '../table/rule.js';
export type { WriteOptions } from '../writer/options.js';
export { writeText } from '../writer/write-text.js';
export { type Normalizer, normalize } from './normalize.js';
export { pinFeed } from './pin-feed.js';
export { type ReadOptions, type RecordStream, read, readAll, readText } from './read.js';
export { sniff } from './sniff.js';
export type { Source } from './source.js';
