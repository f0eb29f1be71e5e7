export { omit, rename, select } from './columns.js';
export type { RowStage } from './row-transform.js';
