import { basename } from 'node:path';
import type { CsvError } from '../support/errors.js';
import { escapeControls } from '../support/wording.js';
import { wordsOf } from './advice.js';
import { showFinding } from './excerpt.js';
import { findingOfError } from './finding.js';
import type { PathFlags, Route } from './paths.js';
import { showTallies, type Tallies, totalOf } from './summary.js';
import { amount, grouped, paintFor } from './terminal.js';

/** What `fix` made of one file. */
export interface Outcome {
  /** What to call the input. */
  name: string;
  route: Route;
  rows: number;
  repairs: Tallies;
  rejects: Tallies;
  warnings: Tallies;
  /** Of how many rejects only the start is kept. */
  cutShort: number;
  /** The error that ended the run early. */
  stop?: CsvError;
  /** Whether `--rejects` would have got past that. */
  canGoOn: boolean;
}

type Flags = PathFlags & { quiet?: boolean };

/** What `fix` says of its only file. It says nothing of a clean one. */
export function showOutcome(outcome: Outcome, flags: Flags): string {
  const { stop } = outcome;
  const story = stop ? showStop(outcome, stop, flags) : flags.quiet ? '' : showSummary(outcome, flags);
  return story + showCutShort(outcome.cutShort);
}

/** The line for one file of several, and one more for each kind of warning. */
export function showBatchLine(outcome: Outcome, flags: Flags): string {
  const { name, route, stop, warnings } = outcome;
  const paint = paintFor(process.stderr);
  if (stop) {
    const place = escapeControls(stop.line > 0 ? `${name}:${stop.line}:${stop.column}:` : `${name}:`);
    return `${place} ${paint('red', `not written: ${stop.code}`)} ${escapeControls(wordsOf(stop))}\n`;
  }
  if (flags.quiet) return '';
  const [written, ...facts] = factsOf(outcome, flags, true);
  const line = escapeControls(`${name}: ${[`${written} to ${route.output}`, ...facts].join(', ')}`);
  return `${line}\n${showTallies({ warnings }, paint)}`;
}

/** The last words on `total` files, of which `outcomes` could be read. */
export function showBatchEnd(outcomes: Outcome[], total: number, flags: Flags): string {
  const written = outcomes.filter(({ stop }) => !stop).length;
  const cutShort = showCutShort(outcomes.reduce((sum, outcome) => sum + outcome.cutShort, 0));
  if (written === total) return cutShort;
  const names = outcomes.map(({ name }) => name);
  const advice = outcomes.some(({ canGoOn }) => canGoOn) ? adviseRejects(names, flags) : '';
  return `Wrote ${grouped(written)} of ${amount(total, 'file')}.${advice}\n${cutShort}`;
}

function factsOf(
  { route, rows, repairs, rejects, warnings }: Outcome,
  flags: Flags,
  namesCodes = false,
): string[] {
  const [repaired, rejected, warned] = [repairs, rejects, warnings].map(totalOf);
  const codes = namesCodes ? ` (${Object.keys(repairs).join(', ')})` : '';
  const lists = [flags.rejects, route.rawRejects].filter(Boolean).join(' and ');
  const facts = [`wrote ${amount(rows, 'row')}`];
  if (repaired > 0) facts.push(`made ${amount(repaired, 'repair')}${codes}`);
  if (rejected > 0) facts.push(`rejected ${amount(rejected, 'record')} (see ${lists})`);
  if (warned > 0) facts.push(`with ${amount(warned, 'warning')}`);
  return facts;
}

function showSummary(outcome: Outcome, flags: Flags): string {
  const facts = factsOf(outcome, flags);
  if (facts.length === 1) return '';
  const paint = paintFor(process.stderr);
  const heading = paint('bold', escapeControls(`${outcome.name}: ${facts.join(', ')}`));
  return `${heading}\n${showTallies(outcome, paint)}`;
}

function showStop(
  { name, route, repairs, warnings, canGoOn }: Outcome,
  stop: CsvError,
  flags: Flags,
): string {
  const earlier = flags.quiet ? '' : showTallies({ repairs, warnings }, paintFor(process.stderr));
  const heading =
    earlier && `${escapeControls(name)}: ${totalOf(repairs) > 0 ? 'repairs' : 'warnings'} so far\n`;
  const fault =
    stop.line > 0
      ? showFinding(name, findingOfError(stop), process.stderr, false)
      : `${escapeControls(`${name}: ${stop.code} ${wordsOf(stop)}`)}\n`;
  const state = route.output === '-' ? 'Stopped.' : `Stopped; nothing was written to ${route.output}.`;
  return `${heading}${earlier}${fault}${escapeControls(state)}${canGoOn ? adviseRejects([name], flags) : ''}\n`;
}

function adviseRejects(inputs: string[], { rejects, rawRejects }: Flags): string {
  if (rejects || rawRejects) return '';
  const aside = inputs.some((name) => basename(name) === 'bad.csv') ? 'rejects.csv' : 'bad.csv';
  return ` To set such records aside and go on, add --rejects ${aside}.`;
}

const showCutShort = (count: number): string =>
  count > 0
    ? `Only the start of ${amount(count, 'record')} is kept. Raise --max-record-bytes to get the rest.\n`
    : '';
