import type { Remedy } from '../support/advice.js';
import { halvesOf } from '../support/errors.js';
import { flagWith } from './flags.js';

/** What an error, a warning or a repair says, without its place, and with flags for the options that it advises. */
export function wordsOf(told: { message: string }): string {
  const { problem, advice } = halvesOf(told);
  return `${problem} ${typeof advice === 'string' ? advice : advice.forTerminal(flagWith)}`.trim();
}

/** The flags that have been tried on a rejected record, each with the row that it gives. */
export function remediesOf(reject: { message: string }): { flags: string; fields: readonly string[] }[] {
  const { advice } = halvesOf(reject);
  const remedies: Remedy[] = typeof advice === 'string' ? [] : advice.remedies;
  return remedies.map(({ setting, fields }) => ({
    flags: Object.entries(setting)
      .map(([name, value]) => flagWith(name, value))
      .join(' '),
    fields,
  }));
}
