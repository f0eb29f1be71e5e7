import type { Problem } from '../engine/contract.js';
import { hasAt, isLineEnd } from '../scan/syntax.js';
import { BY_HAND } from '../support/advice.js';
import { show } from '../support/wording.js';
import { Cell } from '../table/profile.js';
import { WEIGHTS } from '../table/weights.js';
import { type Field, mendedValue } from './field.js';
import { formulaReading } from './formulas.js';
import { obviousReading } from './obvious.js';
import type { Region } from './region.js';
import { type Reading, Search } from './search.js';

export const CUT_OFF = 'Get the whole file again.';

/** What is known about a record before its quotes are looked into. */
export interface RecordFacts {
  /** The table's width, or 0 if any will do. */
  width: number;
  isHeader: boolean;
  /** Set if the record is well-formed, and in doubt only for its width. */
  soundLines?: 'one' | 'several';
}

/** The readings that a record can have: one to mend it by, two if they are about as good, or none. */
export function bestReadings(region: Region, { width, isHeader, soundLines }: RecordFacts): Reading[] {
  let ofAnyWidth: Reading[] | undefined;
  const anyWidth = (): Reading[] => {
    ofAnyWidth ??= new Search(region, 0, false).run();
    return ofAnyWidth;
  };
  const plain = soundLines ? undefined : (formulaReading(region, width) ?? obviousReading(region, width));
  if (plain) return [plain];
  if (width === 0) return anyWidth();

  const allowance = soundLines === 'one' ? WEIGHTS.wellFormedWrongWidth : WEIGHTS.wrongWidth;
  const isTolerable = (damage: number): boolean =>
    damage <= allowance || damage <= allowance + (anyWidth()[0]?.damage ?? 0);
  const fitting = new Search(region, width, !isHeader, isTolerable).run();
  // A row with a field too many can always be made to fit by running two together, so that alone proves nothing.
  if (fitting.length === 1 && isForced(region, fitting[0])) {
    const [ragged] = anyWidth();
    if (ragged && ragged.fields.length !== width) return soundLines ? [] : [fitting[0], ragged];
  }
  if (fitting.length > 0 || soundLines) return fitting;

  // Its quotes may still be plain enough to mend, and leave the width for later stages to deal with.
  const ragged = anyWidth();
  return ragged.length === 1 && !ragged[0].fields.some((field) => isUnclosed(region, field)) ? ragged : [];
}

function isForced({ bytes, syntax, profile }: Region, { fields }: Reading): boolean {
  return fields.some(
    ({ runOn, from, to }, column) =>
      runOn === 'bare' || (runOn === 'inch' && profile.isForeign(column, new Cell(bytes, from, to, syntax))),
  );
}

/** Whether a field that is read as unquoted starts with its only quote. */
export function isUnclosed({ bytes, quote }: Region, { isQuoted, from, to }: Field): boolean {
  return !isQuoted && hasAt(bytes, from, quote) && !bytes.subarray(from + quote.length, to).includes(quote);
}

/** Whether the file ends in a reading's last line, with no line end. */
const endsAbruptly = ({ bytes }: Region, { end }: Reading): boolean =>
  end === bytes.length && !isLineEnd(bytes[end - 1]);

/**
 * A quote at the start of a value may be data, as in `"Tis`. But where the file stops short, or the column is always
 * quoted, it has opened the field, and the rest of the value may be lost with its partner.
 */
function withLostQuote(region: Region, reading: Reading): Reading {
  const { bytes, quote, profile } = region;
  const mark = quote.toString('latin1');
  const fields = reading.fields.map((field, column): Field => {
    const from = field.from + quote.length;
    if (field.isQuoted || !hasAt(bytes, field.from, quote)) return field;
    const isOpen = !bytes
      .toString('latin1', from, field.to)
      .replaceAll(mark + mark, '')
      .includes(mark);
    const isLost = isOpen && (endsAbruptly(region, reading) || profile.isAlwaysQuoted(column));
    return isLost ? { ...field, from, isQuoted: true, spelling: 'unclosed' } : field;
  });
  return { ...reading, fields };
}

/** A problem, and where each of its readings ends. */
export interface Doubt extends Problem {
  ends?: number[];
}

/** Why the best of some readings must not be delivered, if it must not. */
export function doubtAbout(region: Region, found: Reading[]): Doubt | undefined {
  const { bytes, start, syntax } = region;
  const rivals = found.length === 1 ? [withLostQuote(region, found[0])] : found;
  const unclosed = rivals[0]?.fields.find((field) => field.spelling === 'unclosed');
  if (rivals.length < 2 && !unclosed) return undefined;
  const readings = rivals.map(({ fields }) => fields.map((field) => mendedValue(bytes, field, syntax)));
  const ends = rivals.map(({ end }) => end);
  // The shorter reading decides, so that no neighbour is lost, unless what follows it can't be one.
  const [shorter, longer = shorter] = rivals.toSorted((a, b) => a.end - b.end);
  const orphansOf = ({ end, damage }: Reading): number => region.orphanCost(end, damage);
  const { end } = orphansOf(shorter) > orphansOf(longer) ? longer : shorter;

  if (unclosed) {
    const guess = show(mendedValue(bytes, unclosed, syntax));
    const message = endsAbruptly(region, rivals[0])
      ? `A quote opens a field and is never closed: the file looks cut off after ${guess}.`
      : `A quote opens a field and is never closed; the field may be ${guess}.`;
    const advice = endsAbruptly(region, rivals[0]) ? CUT_OFF : BY_HAND;
    return { code: 'UNCLOSED_QUOTE', message, advice, start, end, at: unclosed.start, readings, ends };
  }
  const index = Math.max(
    0,
    readings[0].findIndex((value, column) => value !== readings[1][column]),
  );
  const choices = readings.map((values) => show(values[index] ?? '')).join(' or ');
  const message = `The quotes can be read in two ways: field ${index + 1} is ${choices}.`;
  return {
    code: 'AMBIGUOUS_QUOTES',
    message,
    advice: BY_HAND,
    start,
    end,
    at: rivals[0].fields[index].start,
    readings,
    ends,
  };
}
