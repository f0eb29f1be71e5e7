// What keeps a spreadsheet from running text as a formula.

/** Spreadsheets skip a leading NUL, tab or line end, and East Asian ones take the full-width signs too. */
const FORMULA_START = /^[=+\-@＝＋－＠\t\r\n\0]/;

const DIGITS = String.raw`(?:\d+(?:[.,]\d{3})*(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`;

/** `-5`, `+1.5e3`, `-12%`, `-$4.00`, `-4,00 €`. */
const SIGNED_NUMBER = new RegExp(
  String.raw`^[+-](?:\p{Sc}[ \xa0]?${DIGITS}|${DIGITS}(?:[ \xa0]?[%\p{Sc}])?)$`,
  'iu',
);

/** What an import dialog may cut a line at, whatever the file's delimiter is. */
export const SEPARATORS = ',;\t|';

/** Excel refuses a longer string in a formula. */
const LONGEST_LITERAL = 255;

/** Whether `text` starts as a formula may. */
export const opensFormula = (text: string): boolean => FORMULA_START.test(text);

/** `text`, with a leading `'` if a spreadsheet would run it. */
export function guarded(text: string): string {
  return opensFormula(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

/** Whether `text` can stand in `="…"`, provided that it needs no quotes. */
export function fitsTextFormula(text: string): boolean {
  return text.length > 0 && text.length <= LONGEST_LITERAL;
}

/** Whether Excel would take a file that starts with `line` for SYLK. */
export const opensSylk = (line: string): boolean => line.startsWith('ID');

/**
 * Formulas in the middle of a cell, which come loose when the file is opened with another separator.
 *
 * Quotes round the cell alone don't hold them: cut at `;`, `a,"x;=1+1;"` has a cell `=1+1`. LibreOffice keeps
 * a line whole if it starts and ends with a quote, so `"a","x;=1+1;"` is safe, and no value has changed.
 * A line break or a quote in the row defeats that too, and then the formula gets an apostrophe: `x;'=1+1;`.
 */
export class InnerFormulas {
  /** Matches text with a separator other than the file's. */
  readonly separator: RegExp;
  /** Matches what stands before each such formula. */
  private readonly starts: RegExp;

  constructor(delimiter: string) {
    const others = SEPARATORS.replace(delimiter, '');
    this.separator = new RegExp(`[${others}]`);
    // A line of `=====` is an underline, and the last line of a cell has the closing quote stuck to it.
    const afterBreak = `[\\r\\n]\\0*(?==+[^=\\r\\n][^${others}\\r\\n]*[${others}\\r\\n])`;
    this.starts = new RegExp(`[${others}]\\0*(?==)|${afterBreak}`, 'g');
  }

  areIn(text: string): boolean {
    return text.includes('=') && text.search(this.starts) >= 0;
  }

  /** Whether a line that holds `text` can be kept whole by quoting every field. */
  canEnclose(text: string): boolean {
    return !/["\r\n]/.test(text) && !this.separator.test(text.charAt(0));
  }

  /** `text` with an apostrophe before each. */
  guard(text: string): string {
    return text.replace(this.starts, "$&'");
  }
}
