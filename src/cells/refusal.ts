import { type Advice, advise, inCode, option } from '../support/advice.js';
import type { CellReason } from '../support/codes.js';
import { escapeControls } from '../support/wording.js';

/** Why a cell has no value. Returned and not thrown, since a file may hold millions. */
export class Refusal {
  constructor(
    readonly reason: CellReason,
    /** The rest of a sentence that starts with the cell's text. It names no option. */
    readonly problem: string,
    readonly advice: string | Advice = '',
    readonly cause?: unknown,
  ) {}
}

/** A cell has two readings, and the rows below may tell which is right. Show them to the reader, and ask again. */
export const WAIT = new Refusal('AMBIGUOUS', 'could be read two ways.');

/** The advice for a cell that only the user's own code can read. */
export const OWN_FUNCTION = advise`${inCode(
  'Give types a function for it',
  advise`Leave the column out of ${option('types')}`,
)}.`;

/** The advice for a cell that may be a way to say "no value". */
export const LIST_IN_NULLS = advise`If it stands for no value, list it in ${option('nulls')}.`;

/** The refusal of text that is nothing like `wanted`. */
export function notA(reason: CellReason, wanted: string): Refusal {
  return new Refusal(
    reason,
    `is not ${wanted}.`,
    advise`If it stands for no value, list it in ${option('nulls')}${inCode('; to read it your way, give types a function')}.`,
  );
}

/** What a function or a schema said, made fit to stand before another sentence. */
export const asSentence = (said: string): string => escapeControls(said).replace(/(?<![.!?。])$/, '.');
