// Spaces, colons and the like are at home in ordinary text. This tells a table that they delimit
// from a column of names, addresses or codes that happens to be regular.

import { cutOf, isTyped } from './cut.js';
import { columnsOf, count, isMostly, type SampleCell, type SampleRow, share } from './sample.js';
import { SHARES } from './weights.js';

/** Phrases of this many rows would not all have the same number of words. */
const MANY_ROWS = 12;

/** Phone, account and card numbers have no more groups than this. */
const MOST_DIGIT_GROUPS = 5;

/** Marks that join two things into one value: `GO:0001`, `10~20`, `x^2`. */
const JOINS_PAIRS = /^(?::+|[~^§，；])$/;

const isNumber = (cell: SampleCell): boolean => cutOf(cell) === 'number';
const isInteger = ({ text }: SampleCell): boolean => /^\+?\d+\.?$/.test(text);

/** A value that running text seldom holds: a measurement, a time, a path, an identifier. */
const isMachineValue = (cell: SampleCell): boolean =>
  !isInteger(cell) && (isTyped(cutOf(cell)) || /^[\w.-]+[_/][\w./-]+$|^\d+:[-.\d]+$/.test(cell.text));

/** Whether the cells are such that prose can't have made them, so that the rows may be ragged. */
export function cannotBeProse(rows: SampleRow[]): boolean {
  const cells = rows.flatMap((row) => row.cells);
  const [first] = rows;
  const isOneName = first.width === 1 && !isNumber(first.cells[0]);
  const isNumeric = share(cells, isNumber) >= SHARES.numericTable;
  if (isOneName) return isNumeric && cells.some(isMachineValue);
  return isNumeric || share(rows, (row) => count(row.cells, (cell) => cell.isQuoted) > 1) > 0.5;
}

/** Whether `table`, the rows of the usual width, is more likely one column that `delimiter` has torn up. */
export function cutsPhrases(table: SampleRow[], delimiter: string): boolean {
  return delimiter === ' ' ? areSpacedPhrases(table) : areMarkedPhrases(table, delimiter);
}

/** Whether the first row has a name over a column of numbers. */
const hasHeader = (table: SampleRow[]): boolean =>
  columnsOf(table).some(([name, ...values]) => !/\d/.test(name.text) && isMostly(values, isNumber));

const distinct = (column: SampleCell[]): number => new Set(column.map((cell) => cell.text)).size;

/** `Batch #4`, `Width: 4`, `std::map` and `bin~4`, `bin~5`. */
function areMarkedPhrases(table: SampleRow[], delimiter: string): boolean {
  const isLopsided = ({ cells: [left, right] }: SampleRow): boolean =>
    left.spacesAfter > 0 !== right.spacesBefore > 0;
  if (share(table, isLopsided) > 0.5) return true;
  const isPair = table[0].width === 2;
  const columns = columnsOf(table);
  const filled = count(columns, (column) => column.some((cell) => cell.text !== ''));
  if (JOINS_PAIRS.test(delimiter) && (filled <= 2 || table.length === 1)) return !hasHeader(table);
  const [first] = columns;
  const isPrefix = first.length > 1 && distinct(first) === 1 && !isNumber(first[0]);
  return isPrefix && (isPair || delimiter.startsWith(':') || first[0].text === '');
}

function areSpacedPhrases(table: SampleRow[]): boolean {
  const gaps = table.flatMap((row) => row.cells.slice(1)).filter((cell) => cell.text !== '');
  if (table.length > 1 && share(gaps, (cell) => cell.spacesBefore > 1) >= SHARES.alignedGaps) return false;

  const body = table.length > 1 ? table.slice(1) : table;
  const columns = columnsOf(body);
  const isMeasure = columns.length === 2 && /^[^\d"']{1,3}$/.test(columns[1][0].text);
  const words = columns.filter(
    (column) => !isMostly(column, (cell) => isInteger(cell) || isMachineValue(cell)),
  );
  // `Room 1`, `Room 2` and `2.5 kg`, `9.1 kg`.
  const hasOneLabel =
    columns.length === 2 && words.length === 1 && body.length > 1 && distinct(words[0]) === 1;
  if (hasOneLabel && (isMeasure || words[0] === columns[0])) return true;
  if (columns.length === 2 && isMostly(columns[0], ({ text }) => text.endsWith(':'))) return true;
  if (columns.some((column) => isMostly(column, isMachineValue))) return false;

  // Only integers are left to speak for a table, and addresses and phone numbers have those too.
  if (words.length === 0) return table.length === 1 ? columns.length === 2 : body.every(isGroupedDigits);
  if (words.length === columns.length || isSentenceCase(table[0]) || body.every(isAddress)) return true;
  if (hasHeader(table)) return false;
  if (columns.length === 2) return body.length < 2 || distinct(words[0]) < body.length * SHARES.distinctKeys;
  return words.length * 2 > columns.length && table.length < MANY_ROWS;
}

/** `12 Mill Road`. */
const isAddress = ({ cells: [number, ...street] }: SampleRow): boolean =>
  isInteger(number) && street.length > 1 && street.every(({ text }) => /^[A-Z][a-z]/.test(text));

/** `Full street address` is one name. */
const isSentenceCase = ({ cells: [first, ...rest] }: SampleRow): boolean =>
  /^[A-Z][a-z]+$/.test(first.text) && rest.every(({ text }) => /^[a-z]{2,}$/.test(text));

/** `+44 20 7946 0018`. */
const isGroupedDigits = ({ cells }: SampleRow): boolean =>
  cells.length <= MOST_DIGIT_GROUPS &&
  /^(?:\+|0\d)/.test(cells[0].text) &&
  cells.every(({ text }, index) => index === 0 || text.length > 1);
