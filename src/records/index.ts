export { BadValue } from './bad-value.js';
export { createLayout, type Layout, type LayoutOptions } from './layout.js';
export { type ColumnType, checkRecordOptions, RECORD_CHECKS, type RecordOptions } from './options.js';
export type { RecordOf } from './record-of.js';
export type { StandardSchema } from './schema.js';
