import { type Tally, tally } from '../support/report.js';
import { escapeControls } from '../support/wording.js';
import { wordsOf } from './advice.js';
import { grouped, type Paint } from './terminal.js';

/** Tallies by their code, as a report has them. */
export type Tallies = Partial<Record<string, Tally>>;

const LINES_SHOWN = 3;

/** How many there were of all kinds. */
export const totalOf = (tallies: Tallies): number =>
  Object.values(tallies).reduce((total, tally) => total + (tally?.count ?? 0), 0);

/** Counts a reject or a warning. The first of each kind gives the words. */
export function count(tallies: Tallies, told: { code: string; message: string }, line: number): void {
  tally(tallies, told.code, Object.hasOwn(tallies, told.code) ? '' : wordsOf(told), () => line);
}

/** An aligned line for each kind of repair, reject and warning: how many, the first lines, and the first message. */
export function showTallies(
  { repairs = {}, rejects = {}, warnings = {} }: { repairs?: Tallies; rejects?: Tallies; warnings?: Tallies },
  paint: Paint,
): string {
  const rowsOf = (tallies: Tallies, style: Parameters<Paint>[0], say: (tally: Tally) => string) =>
    Object.entries(tallies as Record<string, Tally>).map(([code, tally]) => ({
      style,
      code: escapeControls(code),
      count: grouped(tally.count),
      lines: firstLines(tally),
      message: escapeControls(say(tally)),
    }));
  const rows = [
    ...rowsOf(repairs, 'yellow', wordsOf),
    ...rowsOf(rejects, 'red', ({ message }) => message),
    ...rowsOf(warnings, 'magenta', ({ message }) => (message ? `Warning: ${message}` : '(warning)')),
  ];
  const widest = (key: 'code' | 'count' | 'lines') => Math.max(...rows.map((row) => row[key].length));
  return rows
    .map(({ style, code, count, lines, message }) => {
      const kind = `${count.padStart(widest('count'))} ${paint(style, code.padEnd(widest('code')))}`;
      return `${`  ${kind}  ${lines.padEnd(widest('lines'))}  ${message}`.trimEnd()}\n`;
    })
    .join('');
}

export function firstLines({ count, lines }: Pick<Tally, 'count' | 'lines'>): string {
  const shown = lines.slice(0, LINES_SHOWN);
  return `${count === 1 ? 'line' : 'lines'} ${shown.join(', ')}${count > shown.length ? ', …' : ''}`;
}
