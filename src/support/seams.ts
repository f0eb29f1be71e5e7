/**
 * What stands round a delimiter, if it is taken for a part of a value.
 *
 *     spaced      Congo, Dem. Rep.     Dear Ann,⏎        Fish &amp; chips
 *     thousands   $1,234.56
 *     lakhs       12,34,567
 *     decimal     3,50 €               1.234,5
 *     tight       red,green
 *     loose       red,                 red,,green
 */
export type Seam = 'spaced' | 'thousands' | 'lakhs' | 'decimal' | 'tight' | 'loose';

const THOUSANDS = /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
const LAKHS = /^[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d+)?$/;
const DECIMAL = /^(?:0|[1-9]\d*|[1-9]\d{0,2}(?:\.\d{3})+),\d+$/;
/** What makes digits a part of a date, a time or a code. */
const CODE_BEFORE = /(?:\w[-/:]|[a-z_])$/i;
const DATE_BEFORE = /\d[-/:]$/;
const CODE_AFTER = /^[-/:]\d/;
const ENTITY = /&(?:#x?[\da-f]+|[a-z]{2,6})$/i;

/** How much of the text on each side of a delimiter counts. */
const CONTEXT = 40;

const isDigit = (character = ''): boolean => character >= '0' && character <= '9';
const isInNumber = (character: string): boolean =>
  isDigit(character) || character === ',' || character === '.';

/** The seam that the delimiter at `at` makes in `value`. */
export function seamAt(value: string, at: number, delimiter: string): Seam {
  const after = at + delimiter.length;
  const next = value[after];
  if (delimiter === ';' && ENTITY.test(value.slice(Math.max(0, at - CONTEXT), at))) return 'spaced';
  if (at === 0 || next === undefined || value.startsWith(delimiter, after)) return 'loose';
  if (next === ' ' || next === '\u00a0' || next === '\n' || next === '\r') return 'spaced';
  return delimiter === ',' && isDigit(value[at - 1]) && isDigit(next) ? seamInNumber(value, at) : 'tight';
}

/** The seams of all the delimiters in a value. */
export function seamsOf(value: string, delimiter: string): Seam[] {
  const seams: Seam[] = [];
  for (let at = value.indexOf(delimiter); at >= 0; at = value.indexOf(delimiter, at + delimiter.length))
    seams.push(seamAt(value, at, delimiter));
  return seams;
}

function seamInNumber(value: string, at: number): Seam {
  let [start, end] = [at, at];
  for (let index = at; index >= Math.max(0, at - CONTEXT) && isInNumber(value[index]); index--)
    if (isDigit(value[index])) start = index;
  for (let index = at; index < at + CONTEXT && isInNumber(value[index]); index++)
    if (isDigit(value[index])) end = index + 1;
  const number = value.slice(start, end);
  const before = value.slice(Math.max(0, start - 2), start);
  if (CODE_AFTER.test(value.slice(end, end + 2)) || DATE_BEFORE.test(before)) return 'tight';
  if (THOUSANDS.test(number)) return 'thousands';
  if (LAKHS.test(number)) return 'lakhs';
  return DECIMAL.test(number) && !CODE_BEFORE.test(before) ? 'decimal' : 'tight';
}

/** `12,345` may well be two numbers. `$12,345`, `12,345.60` and `12,045` hardly are. */
const isEvidentGroup = (left: string, right: string): boolean =>
  /^0|^\d{3}\.\d\d(?!\d)/.test(right) || /\p{Sc} ?-?[\d,]+$/u.test(left);

/** Whether the text alone says that the delimiter between two fields is data: it stands before a space, or inside an amount. */
export function isEvidentSeam(before: string, right: string, delimiter: string): boolean {
  const left = before.slice(-CONTEXT);
  const seam = seamAt(left + delimiter + right.slice(0, CONTEXT), left.length, delimiter);
  return seam === 'spaced' ? right.trim() !== '' : seam === 'thousands' && isEvidentGroup(left, right);
}

/** A line's fields, joined at each evident seam. */
export function evidentValues(fields: readonly string[], delimiter: string): string[] {
  const values = [fields[0]];
  for (let index = 1, tail = fields[0]; index < fields.length; index++) {
    const field = fields[index];
    const isData = isEvidentSeam(tail, field, delimiter);
    if (isData) values[values.length - 1] += delimiter + field;
    else values.push(field);
    tail = isData ? tail.slice(-CONTEXT) + delimiter + field : field;
  }
  return values;
}
