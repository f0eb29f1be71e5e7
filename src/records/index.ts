export { BadValue } from './bad-value.js';
export { DAYS_AS_TEXT } from './convert.js';
export { formatsOf } from './find-formats.js';
export { type ColumnFormat, type ColumnType, TYPE_NAMES } from './formats.js';
export { blankHeader, createLayout, type Layout, type LayoutOptions } from './layout.js';
export {
  checkRecordOptions,
  RECORD_CHECKS,
  type RecordOptions,
} from './options.js';
export type { RecordOf } from './record-of.js';
export type { StandardSchema } from './schema.js';
export { SURVEY_BYTES, type Survey, sampleSurvey } from './survey.js';
