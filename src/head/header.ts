const FIGURES = /^[-+−(]?[$€£¥]? ?[-+]?[.,]?\d[\d\s.,:/'’+-]*(?:[eET][\d:.+-]+Z?)? ?(?:[%$€£¥)]|[ap]m)?$/i;
const SPELLED_DATE = /^(?:\d\d?[-. ]+[a-z]{3,9}[-., ]+\d{2,4}|[a-z]{3,9}\.? \d\d?, \d{4})\b/i;
const YEAR = /^(?:19|20)\d\d$/;
const NO_VALUE =
  /^(?:n\/?a|nan|null|none|nil|unknown|missing|tbd|\\N|#(?:[^a-z ].*|n\/a|.*[!?]|[\da-f]{6})?|[-–.?x*]+)$/i;

/** Words that name columns in many tables, and are hardly ever all that a cell holds. */
const COLUMN_WORD =
  /(?:^|[\s_.-])(?:id|name|date|type|code|title|description|e-?mail|status|address|category|city|country|value|key|sku|nom|nombre|datum)$/i;

/** What stands in the place of a figure that could not be had. */
const EXCUSE = /^(?:absent|excused|pending|cancell?ed|withdrawn|withheld|unavailable|varies|(?:no|not) .*)$/i;

export const isExcuse = (cell: string): boolean => EXCUSE.test(cell.trim());

/** Whether a cell says that there is no value: `NA`, `null`, `-`. */
export const isPlaceholder = (cell: string): boolean => NO_VALUE.test(cell.trim());

export const isColumnWord = (cell = ''): boolean =>
  COLUMN_WORD.test(cell.trim().replace(/(?<=[a-z])(?=[A-Z])/g, ' '));

/** Whether a cell holds a number, a date or a time. */
export const isFigure = (cell: string): boolean =>
  cell.length < 50 && (FIGURES.test(cell.trim()) || SPELLED_DATE.test(cell));

export const isFilled = (cell: string): boolean => cell.trim() !== '';

export const countFilled = (cells: readonly string[]): number => cells.filter(isFilled).length;

/** How many cells there are up to the last that is filled. */
export const spanOf = (cells: readonly string[]): number => cells.findLastIndex(isFilled) + 1;

/** Whether a row could name columns: nearly all filled, with different words. Years count as words. */
export function couldBeNames(cells: readonly string[]): boolean {
  const names = cells.filter(isFilled).map((cell) => cell.trim());
  const span = spanOf(cells);
  if (names.length === 0 || span - names.length > Math.max(1, span / 4) || (span > 1 && names.length < 2))
    return false;
  const years = names.filter((name) => YEAR.test(name)).length;
  const isWord = (name: string): boolean =>
    name.length <= 200 && !isFigure(name) && (name.length === 1 || !NO_VALUE.test(name));
  const wordsWanted = years >= 2 ? names.length - years : names.length;
  return names.filter(isWord).length === wordsWanted && new Set(names).size >= 0.8 * names.length;
}

/** The columns in which `rows` hold figures, and next to nothing else. */
export function figureColumns(rows: readonly (readonly string[])[], width: number): number[] {
  const columns: number[] = [];
  for (let column = 0; column < width; column++) {
    const cells = rows
      .map((row) => row[column] ?? '')
      .filter((cell) => isFilled(cell) && !NO_VALUE.test(cell.trim()));
    if (cells.length > 0 && cells.filter(isFigure).length >= 0.9 * cells.length) columns.push(column);
  }
  return columns;
}

/** Whether `first` is plainly a header: names over figures, or names that only columns have. */
export function isPlainlyHeader(first: readonly string[], below: readonly (readonly string[])[]): boolean {
  if (!couldBeNames(first)) return false;
  const rows = below.filter((row) => first.some((cell, column) => cell !== row[column]));
  if (figureColumns(rows, first.length).some((column) => isFilled(first[column]))) return true;
  return first.some(
    (cell, column) =>
      isColumnWord(cell) && !rows.some((row) => row[column] !== cell && isColumnWord(row[column])),
  );
}
