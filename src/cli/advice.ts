import { halvesOf } from '../support/errors.js';
import { flagWith } from './flags.js';
import { withoutPlace } from './rewording.js';

/** What an error, a warning or a repair says, without its place, and with flags for the options that it advises. */
export function wordsOf(told: { message: string }): string {
  const { problem, advice } = halvesOf(told);
  if (typeof advice === 'string') return withoutPlace(`${problem} ${advice}`.trim());
  return `${problem} ${advice.forTerminal(flagWith)}`.trim();
}
