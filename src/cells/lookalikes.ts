import { inPlainSigns } from './numerals.js';

/** Cells that a number would not give back: `007`, `+49 301 234`, 16 digits, the part `12E3`, an IP address. */
const LOSSY =
  /^[^\d.,]*0\d|^'?\+[\d ]{7,}$|^\D*(?:\d[ ']?){16,}\D*$|^\D*\d{1,3}(?:[.,]\d{3}){5,}\D*$|^\d+E\d+$|^\d+e\d{3,}$|^(?:(?:1\d\d|2[0-4]\d|25[0-5]|\d\d?)(?:\.|$)){4}(?<!\.)$/;
/** Labels that read as amounts: `(1)`, `2.`, `3-`, `TOP 10`, the diagnosis `R10.13`. One real amount beside them clears them. */
const LABEL = /^(?:\(\d+\)|\d+[.-]|(?:[A-Z]{1,3}|S\/)[ -]?\d+|R\d\d\.\d\d)$/;
/** A lone letter may be a unit, as in `7,50 H` or `1.25 D`. It is a side of an account if the other is there too. */
const SIDE_LETTERS = [/[\d €][SD]$/, /[\d €][HC]$/];
/** Such as `612 345 678`: a telephone or tax number, if all in the column are as long. */
const IN_GROUPS = /^\d{2,3}(?:[ .]\d{3}){2,}$/;

/** Words for a date in a column's name, and the ends of names such as `created_at` and `ORDER_DT`. */
const DATE_NAME =
  /dat[eauo]|day|fecha|tarih|дата|日|일자|날짜|päivä|time|zeit|valuta|birth|expir|booked|posted|created|updated|(?<![a-z])(?:dt|dob|ymd|due|dag|jour|d[ií]a|at|on)(?![a-z])|(?:buchungs|geburts|stich|^)tag$/iu;
const CODE_NAME = /sort|version|release|(?<![a-z])(?:id|code|no|nr|number|key)$|[a-z]Id$/iu;

/** Short figures that are as often a version or a sort code: `1.2.10`, `20-11-14`. */
const VERSION = /^(?:\d\.\d\d?|\d\d\.\d)\.\d\d$/;
const SORT_CODE = /^\d\d?([- ])\d\d?\1\d\d$/;
/** A Date holds milliseconds. */
const FINER = /\d[:.]\d\d[:.]\d\d[.,]\d{3}0*[1-9]|\d{6}[.,]\d{3}0*[1-9]/;

/** Whether cells that all read as numbers are names for things, or would lose something as numbers. */
export function looksLikeCodes(cells: readonly string[]): boolean {
  const [{ length }] = cells;
  // A short cell that starts with 1 to 9 can only be lossy with an E.
  const mayLose = (cell: string): boolean =>
    cell.length > 6 || cell[0] < '1' || cell[0] > '9' || cell.includes('E') || cell.includes('e');
  const lettered = cells.filter((cell) => cell[cell.length - 1] > '9').map(inPlainSigns);
  const [hasDebit, hasCredit] = SIDE_LETTERS.map((letter) => lettered.some((cell) => letter.test(cell)));
  return (
    cells.some((cell) => mayLose(cell) && LOSSY.test(inPlainSigns(cell))) ||
    cells.every((cell) => LABEL.test(cell)) ||
    hasDebit !== hasCredit ||
    (cells.length > 2 && cells.every((cell) => cell.length === length && IN_GROUPS.test(cell)))
  );
}

/** Whether distinct cells that all read as dates are meant as such, and lose nothing by it. */
export function looksLikeDates(cells: readonly string[], name: string): boolean {
  if (cells.some((cell) => FINER.test(cell))) return false;
  const isCode = CODE_NAME.test(name);
  if (DATE_NAME.test(name) && !(isCode && !/dat[eau]/i.test(name))) return true;
  if (cells.every((cell) => /^\d+$/.test(cell))) {
    // Numbers that count up would soon pass a month's end, so many valid ones in several months are no chance.
    return !isCode && cells.length >= 20 && new Set(cells.map((cell) => cell.slice(4, 6))).size > 1;
  }
  if (cells.some((cell) => VERSION.test(cell))) return false;
  return !cells.every((cell) => SORT_CODE.test(cell)) || (!isCode && cells.length >= 5);
}
