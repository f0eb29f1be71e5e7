// What keeps a spreadsheet from running text as a formula.

/** What a formula may start with. East Asian spreadsheets take the full-width signs too. */
const SIGNS = '=+\\-@＝＋－＠';

/** Spreadsheets skip a leading NUL, tab or line end. */
const FORMULA_START = new RegExp(`^[${SIGNS}\\t\\r\\n\\0]`);

/** Groups of three, or of two as in India, between any of the usual marks. */
const GROUPS = String.raw`(?:(?:,\d\d)*[.,'’ \xa0\u202f\u2009]\d{3})*`;
const DIGITS = String.raw`(?:\d+${GROUPS}(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`;

/** `-5`, `+1.5e3`, `-12%`, `-$4.00`, `-1 250,00 €`. */
const SIGNED_NUMBER = new RegExp(
  String.raw`^[+-](?:\p{Sc}[ \xa0]?${DIGITS}|${DIGITS}(?:[ \xa0\u202f]?[%\p{Sc}])?)$`,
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
    const equation = `=+[^=\\r\\n][^${others}\\r\\n]*[${others}\\r\\n]`;
    // A line such as `- milk` is an item of a list, unless it calls a function or a program.
    const call = `[+\\-@＋－＠][^\\r\\n]*?(?:\\w\\(|\\|)`;
    const afterBreak = `[\\r\\n]\\0*(?=${equation}|${call})`;
    // A cell that comes loose runs up to the next separator of its kind.
    const afterSeparator = `([${others}])\\0*(?=([${SIGNS}](?:(?!\\1)[^\\r\\n])*))`;
    this.starts = new RegExp(`${afterSeparator}|${afterBreak}`, 'g');
  }

  areIn(text: string): boolean {
    return text.search(this.starts) >= 0 && this.guard(text) !== text;
  }

  /** Whether a line that holds `text` can be kept whole by quoting every field. */
  canEnclose(text: string): boolean {
    return !/["\r\n]/.test(text) && !this.separator.test(text.charAt(0));
  }

  /** `text` with an apostrophe before each. */
  guard(text: string): string {
    return text.replace(this.starts, (before, _, cell?: string) =>
      cell && isInert(cell) ? before : `${before}'`,
    );
  }
}

/** A number, or the dash of `12,-`. */
const isInert = (cell: string): boolean => SIGNED_NUMBER.test(cell) || /^[+-]+(?: ?\p{Sc})?$/u.test(cell);
