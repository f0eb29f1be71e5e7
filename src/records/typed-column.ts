import { readBoolean } from '../cells/booleans.js';
import { type DateFormat, DateReader } from '../cells/dates.js';
import type { DayOrder } from '../cells/day-order.js';
import { EARLIEST_YEAR } from '../cells/days.js';
import type { ColumnFacts, Doubt } from '../cells/doubt.js';
import { type MarkEvidence, type NumberFormat, NumberReader } from '../cells/numbers.js';
import { Refusal } from '../cells/refusal.js';
import type { CellReason } from '../support/codes.js';
import { type Warn, watchAmounts } from './amounts.js';
import type { ColumnFormat, TypeName } from './formats.js';

/** A private option, for the command line: a date that had no time becomes text such as `2025-12-31`. */
export const DAYS_AS_TEXT: unique symbol = Symbol('daysAsText');

/** One column of a built-in type other than text. Its cells come trimmed, and are never empty. */
export interface TypedColumn {
  /** Gives a cell's value, or a Refusal. */
  read(text: string): unknown;
  /** Notes what a cell shows of the column's format, ahead of reading it. */
  see?(text: string): void;
  doubt?(): Doubt;
  order?: DayOrder;
  /** The format that gives the same for the cells so far, or the type's name if none does. */
  describe(): ColumnFormat | TypeName;
  /** Why a cell that is nothing of the kind is refused. */
  reason: CellReason;
}

interface Settings extends NumberFormat, DateFormat {
  warn?: Warn;
  [DAYS_AS_TEXT]?: boolean;
}

/** The reader of a column. `options` fill in what `given` leaves out. */
export function typedColumn(
  given: ColumnFormat | TypeName,
  options: Settings,
  evidence: MarkEvidence,
  facts: ColumnFacts,
): TypedColumn {
  const isStrict = typeof given === 'object';
  const format = isStrict ? given : { type: given };
  const { type } = format;
  if (type === 'boolean' || type === 'string')
    return { read: readBoolean, describe: () => ({ ...format }), reason: 'NOT_A_BOOLEAN' };
  if (type === 'date' || type === 'day') return dateColumn(format, isStrict, options, facts);

  const hasMarks = format.decimal !== undefined || format.thousands !== undefined;
  const column = { ...facts, isStrict, currency: format.currency };
  const numbers = new NumberReader(hasMarks ? format : options, evidence, column);
  const read = numbers[type].bind(numbers);
  return {
    read: options.warn ? watchAmounts(read, facts.name ?? '', options.warn) : read,
    see: (text) => numbers.see(text),
    doubt: () => numbers.doubt,
    describe() {
      const found = numbers.format;
      return found || isStrict ? { ...format, ...found } : type;
    },
    reason: 'NOT_A_NUMBER',
  };
}

function dateColumn(
  format: ColumnFormat,
  isStrict: boolean,
  options: Settings,
  facts: ColumnFacts,
): TypedColumn {
  const { type, dateOrder = options.dateOrder, timeZone = options.timeZone } = format;
  const { twoDigitYearsFrom = isStrict ? EARLIEST_YEAR : undefined } = options;
  const column = { ...facts, pattern: format.format, findsPattern: !isStrict };
  const dates = new DateReader({ dateOrder, timeZone, twoDigitYearsFrom }, column);
  const readAsText = (text: string): unknown => {
    const date = dates.read(text);
    return date instanceof Refusal || dates.hadTime ? date : dates.day(text);
  };
  const readDate = options[DAYS_AS_TEXT] ? readAsText : (text: string) => dates.read(text);
  return {
    read: type === 'day' ? (text) => dates.day(text) : readDate,
    see: format.format ? undefined : (text) => dates.see(text),
    doubt: () => dates.doubt,
    order: dates.order,
    describe() {
      const found = format.format ? {} : dates.format;
      const zone = timeZone && type === 'date' ? { timeZone } : undefined;
      return found || isStrict ? { ...format, ...found, ...zone } : type;
    },
    reason: 'NOT_A_DATE',
  };
}
