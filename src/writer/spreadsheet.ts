const FORMULA_START = /^[=+\-@\t\r]/;
const SIGNED_NUMBER = /^[+-](\d+([.,]\d{3})*([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;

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
