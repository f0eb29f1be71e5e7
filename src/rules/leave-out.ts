import type { Verdict } from '../head/proof.js';
import type { Advice } from '../support/advice.js';
import { mayMake, type RuleSettings } from '../table/options.js';
import type { Row } from '../table/rule.js';

/** What is said of a line that is dropped, and of one that stays. */
const WORDS = {
  TITLE: ['Dropped a line above the table.', 'The row looks like a title, and not like data.'],
  HEADER_ROW: ['Dropped a further row of the header.', 'The row looks like a further row of the header.'],
  RULER: ['Dropped a line of dashes.', 'The row looks like a line of dashes, and not like data.'],
  TOTAL_ROW: [
    'Dropped a row of totals.',
    'The row looks like a total, which would be counted twice in a sum.',
  ],
  FOOTER: ['Dropped a note under the table.', 'The row looks like a note under the table.'],
} as const;

export type LineCode = keyof typeof WORDS;

export const dropped = (code: LineCode) => ({ code, message: WORDS[code][0] });

export const suspect = (code: LineCode, advice?: Advice) => ({ code, message: WORDS[code][1], advice });

/** Drops a line that is proved to be no row, if that repair is allowed, and else warns of it. */
export function leaveOut(
  row: Row,
  verdict: Verdict,
  code: LineCode,
  settings: RuleSettings,
  advice?: Advice,
): void {
  if (verdict === 'proved' && mayMake(settings, code)) row.drop(dropped(code));
  else if (verdict !== 'row') row.warn(suspect(code, advice));
}
