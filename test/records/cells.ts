import {
  BadValue,
  type ColumnType,
  createLayout,
  type Layout,
  type LayoutOptions,
} from '../../src/records/index.js';

/** The layout for options that must give one. */
export function layoutOf(options: LayoutOptions, header?: string[]): Layout {
  const layout = createLayout(options, header);
  if (!layout) throw new Error('The options leave records as they are.');
  return layout;
}

/** Reads `texts` as one column. A refused cell comes back as `{ refused: message }`. */
export function readColumn(type: ColumnType, texts: string[], options: LayoutOptions = {}): unknown[] {
  const { shape } = layoutOf({ ...options, types: { x: type } }, ['x']);
  return texts.map((text) => {
    const row = shape([text]);
    return row instanceof BadValue ? { refused: row.message } : (row as { x: unknown }).x;
  });
}

/** Reads `text` as the only cell of a column. */
export function readCell(type: ColumnType, text: string, options?: LayoutOptions): unknown {
  return readColumn(type, [text], options)[0];
}
