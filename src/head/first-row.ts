import { couldBeNames, countFilled, isColumnWord, isFilled } from './header.js';
import { BODY_ROWS, Body, type Cells, isNumeric, kindOf, shareOf } from './kinds.js';

/** Nouns that often name a column. A cell may hold one too, so they count for less than a column word. */
const COMMON_NAME =
  /(?:^|[\s_.-])(?:from|to|source|target|first|last|user(?:name)?|label|text|word|term|item|product|colou?r|size|group|class|region|state|county|town|street|phone|url|link|path|file|notes?|comments?|question|answer|author|company|department|role|gender|sex|language|year|month|time|age|amount|price|qty|quantity|count|total|score|number|vorname|ort|stadt|prénom|ville|ciudad|nome|naam)s?$/i;

export const isCommonName = (cell: string): boolean => isColumnWord(cell) || COMMON_NAME.test(cell.trim());

/** A value's spelling in outline: `Aa a`, `A-9`, `a@a.a`. */
const shapeOf = (cell: string): string =>
  cell
    .trim()
    .slice(0, 100)
    .replace(/\p{Ll}+/gu, 'a')
    .replace(/\p{Lu}+/gu, 'A')
    .replace(/\d+/g, '9');

/** Whether the numbers of a row count its columns off in even steps, as `0,1,2` and `400,410,420` do. */
function countsOff(cells: Cells): boolean {
  const numbers = cells.filter((cell) => isNumeric(kindOf(cell))).map(Number);
  const step = numbers[1] - numbers[0];
  return numbers.length > 2 && step > 0 && numbers.every((number, at) => number === numbers[0] + at * step);
}

/** What the first row is, going by the rows under it; `undefined` if they don't say. */
export function roleOfFirst(first: Cells, below: readonly Cells[]): 'header' | 'data' | undefined {
  const rows = below
    .slice(0, BODY_ROWS)
    .filter((cells) => first.some((cell, column) => cell !== cells[column]))
    .filter((cells) => first.length === 1 || countFilled(cells) > 1);
  const body = new Body(rows);
  const { words, periods, values } = body.contrast(first);
  const isOwnWord = (cell: string, column: number): boolean =>
    isColumnWord(cell) && !rows.some((cells) => isColumnWord(cells[column] ?? ''));
  const hasColumnWord = first.some(isOwnWord);

  if (
    values === 0 &&
    (words.length > 0 ||
      (periods.length > 1 &&
        periods.length > body.figures.length / 2 &&
        !first.some((cell) => kindOf(cell) === 'figure')))
  )
    return 'header';
  if (values > 0) {
    // Numbers can be names, as wavelengths are. A word over the column of labels' figures shows it.
    const isNumbered = countsOff(first) && !rows.some(countsOff);
    const isNamed = words.length + periods.length > values || (words.length > 0 && hasColumnWord);
    if (isNamed || (isNumbered && (hasColumnWord || words.length > 0 || !isFilled(first[0]))))
      return 'header';
    return words.length > 0 || hasColumnWord || isNumbered || periods.length > 1 ? undefined : 'data';
  }
  if (hasColumnWord && couldBeNames(first)) return 'header';
  const votes = first.map((cell, column) =>
    voteOf(cell, rows.map((cells) => cells[column] ?? '').filter(isFilled)),
  );
  const sum = votes.reduce((total, vote) => total + vote, 0);
  if (sum >= Math.min(2, first.length) && couldBeNames(first)) return 'header';
  return sum <= -3 && votes.every((vote) => vote <= 0) ? 'data' : undefined;
}

/** Whether the first row is a header. In doubt it is data, so that no row is lost. */
export const isHeader = (first: Cells, below: readonly Cells[]): boolean =>
  roleOfFirst(first, below) === 'header';

/** Above 0 if a cell is unlike the text under it, and below if it is like it. */
function voteOf(cell: string, values: Cells): number {
  if (!isFilled(cell)) return 0;
  if (values.includes(cell)) return -2;
  let vote = isCommonName(cell) && !values.some(isCommonName) ? 1 : 0;
  if (values.length < 2) return vote;
  const shapes = values.map(shapeOf);
  const shape = shapeOf(cell);
  const hasSign = (outline: string): boolean => /[9@/]/.test(outline);
  if (shapes.includes(shape)) vote -= hasSign(shape) ? 1.5 : 0;
  else if (shareOf(shapes, hasSign) > 0.9 && !hasSign(shape)) vote += 2;
  else if (!hasSign(shape) && new Set(shapes).size <= Math.max(1, values.length / 4)) vote += 1;
  // A column of a few values, of which this is none.
  return values.length >= 8 && new Set(values).size <= values.length / 4 ? vote + 0.5 : vote;
}
