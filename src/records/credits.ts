import { Refusal } from '../cells/refusal.js';
import { type Advice, advise, inCode, option } from '../support/advice.js';
import { show } from '../support/wording.js';

/** Says that a value is delivered, but is probably not what the user wants. */
export type Warn = (problem: string, advice: Advice) => void;

const CREDIT = /(?<![a-z])cr(?![a-z])/i;

const ADVICE = advise`If they are on opposite sides, ${inCode(
  'give types a function',
  advise`leave the column out of ${option('types')}`,
)}.`;

/**
 * A card statement marks only its credits: `25.00` is a purchase and `5.00 CR` a refund. Both read as positive,
 * so this warns, once, of a column that has had both kinds and nothing negative.
 */
export function watchCredits(
  read: (text: string) => number | bigint | Refusal,
  column: string,
  warn: Warn,
): typeof read {
  let credit: string | undefined;
  let unmarked: string | undefined;
  let isDone = false;
  return (text) => {
    const value = read(text);
    if (isDone || value instanceof Refusal) return value;
    if (value < 0) isDone = true;
    else if (value > 0 && CREDIT.test(text)) credit ??= text;
    else if (value > 0) unmarked ??= text;
    if (credit && unmarked) {
      isDone = true;
      warn(
        `${show(credit)} and ${show(unmarked)} in column ${show(column)} are both read as positive.`,
        ADVICE,
      );
    }
    return value;
  };
}
