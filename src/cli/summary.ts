import type { Tally } from '../support/report.js';
import { escapeControls } from '../support/wording.js';
import { withoutPlace } from './advice.js';
import { grouped, type Paint } from './terminal.js';

/** Tallies by their code, as a report has them. */
export type Tallies = Partial<Record<string, Tally>>;

const LINES_SHOWN = 3;

/** How many there were of all kinds. */
export const totalOf = (tallies: Tallies): number =>
  Object.values(tallies).reduce((total, tally) => total + (tally?.count ?? 0), 0);

/** An aligned line for each kind of repair and reject: how many, the first lines, and the first message. */
export function showTallies(repairs: Tallies, rejects: Tallies, paint: Paint): string {
  const rowsOf = (tallies: Tallies, style: 'yellow' | 'red') =>
    Object.entries(tallies as Record<string, Tally>).map(([code, tally]) => ({
      style,
      code,
      count: grouped(tally.count),
      lines: firstLines(tally),
      message: escapeControls(withoutPlace(tally.message)),
    }));
  const rows = [...rowsOf(repairs, 'yellow'), ...rowsOf(rejects, 'red')];
  const widest = (key: 'code' | 'count' | 'lines') => Math.max(...rows.map((row) => row[key].length));
  return rows
    .map(({ style, code, count, lines, message }) => {
      const kind = `${count.padStart(widest('count'))} ${paint(style, code.padEnd(widest('code')))}`;
      return `${`  ${kind}  ${lines.padEnd(widest('lines'))}  ${message}`.trimEnd()}\n`;
    })
    .join('');
}

function firstLines({ count, lines }: Tally): string {
  const shown = lines.slice(0, LINES_SHOWN);
  return `${count === 1 ? 'line' : 'lines'} ${shown.join(', ')}${count > shown.length ? ', …' : ''}`;
}
