export { BadValue } from './bad-value.js';
export { DAYS_AS_TEXT } from './convert.js';
export { blankHeader, createLayout, type Layout, type LayoutOptions } from './layout.js';
export {
  type ColumnType,
  checkRecordOptions,
  RECORD_CHECKS,
  type RecordOptions,
  TYPE_NAMES,
} from './options.js';
export type { RecordOf } from './record-of.js';
export type { StandardSchema } from './schema.js';
