import { hasDigit } from '../cells/numerals.js';
import { Refusal } from '../cells/refusal.js';
import { type Advice, advise, inCode, option } from '../support/advice.js';
import type { RepairCode } from '../support/codes.js';
import { show } from '../support/wording.js';

/** Says that a value is delivered, but is probably not what the user wants. */
export type Warn = (code: RepairCode, problem: string, advice: string | Advice) => void;

const CREDIT = /(?<![a-z])(?:cr(?![a-z])|(?:[ch]|bij)$)/i;

const CREDIT_ADVICE = advise`If they are on opposite sides, ${inCode(
  'give types a function',
  advise`leave the column out of ${option('types')}`,
)}.`;

const DASH_ADVICE = advise`If it stands for no value, list it in ${option('nulls')}.`;

/** Whether an amount is marked as a credit. */
export const isCredit = (text: string): boolean => CREDIT.test(text);

/**
 * Warns, once each, of two things in a column of amounts. A dash is read as 0, and may mean "unknown".
 * A card statement marks only its credits: `25.00` is a purchase and `5.00 CR` a refund, and both read as positive.
 */
export function watchAmounts(
  read: (text: string) => number | bigint | string | Refusal,
  column: string | number,
  warn: Warn,
): typeof read {
  let credit: string | undefined;
  let unmarked: string | undefined;
  let hasSides = false;
  let hasDash = false;

  function inspect(text: string, size: number): void {
    if (size === 0 && !hasDash && !hasDigit(text)) {
      hasDash = true;
      warn('DASH_AS_ZERO', `${show(text)} in column ${show(column)} is read as 0.`, DASH_ADVICE);
    }
    hasSides ||= size < 0;
    if (hasSides || size === 0) return;
    if (isCredit(text)) credit ??= text;
    else unmarked ??= text;
    if (!credit || !unmarked) return;
    hasSides = true;
    const problem = `${show(credit)} and ${show(unmarked)} in column ${show(column)} are both read as positive.`;
    warn('CREDIT_SIGN', problem, CREDIT_ADVICE);
  }

  return (text) => {
    const value = read(text);
    if (value instanceof Refusal) return value;
    // Most cells end in a digit and start with no letter, and are like one that has been inspected.
    const last = text.charCodeAt(text.length - 1);
    const isBare = last >= 48 && last <= 57 && text.charCodeAt(0) <= 57;
    if (!isBare || (!hasSides && (!unmarked || text[0] === '-'))) inspect(text, Number(value));
    return value;
  };
}
