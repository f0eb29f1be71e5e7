import { DayOrder } from '../cells/day-order.js';
import type { TypedColumn } from './typed-column.js';

/** How much input a survey sees at most. */
export const SURVEY_BYTES = 1024 * 1024;

/** A look at records before they are read. The reader shows them in order, and holds them until it is over. */
export interface Survey {
  /** Gets a record that starts `distance` bytes after the first. The fields are its to keep. */
  see(fields: string[], distance: number): void;
  /** Whether more records would add nothing. */
  readonly isSettled: boolean;
  /** `isWhole` if there are no more records. */
  end(isWhole: boolean): void;
}

/** A survey that keeps the records, and hands them to `use` at its end. */
export function sampleSurvey(use: (records: string[][]) => void): Survey {
  const records: string[][] = [];
  return { see: (fields) => void records.push(fields), isSettled: false, end: () => use(records) };
}

/** A typed column, as a survey knows it. */
export interface Surveyed {
  typed: TypedColumn;
  /** Its cell in a record, unless that stands for no value. */
  cellOf(fields: readonly string[]): string | undefined;
  /** Set once it has had its survey. What that left open stays open. */
  isSurveyed: boolean;
}

/** A survey that lets the columns of a file settle their cells with two readings. */
export function doubtSurvey(columns: readonly Surveyed[]): Survey {
  const inDoubt = (): Surveyed[] =>
    columns.filter(({ typed, isSurveyed }) => !isSurveyed && typed.doubt?.().isRaised);
  const isSettled = ({ typed }: Surveyed): boolean => typed.doubt?.().isSettled === true;
  /** A column whose doubt arises in the second half gets a survey of its own. */
  let early: Set<Surveyed> | undefined;
  let open: Surveyed | undefined;
  return {
    see(fields, distance) {
      if (2 * distance > SURVEY_BYTES) early ??= new Set(inDoubt());
      for (const { typed, cellOf } of columns) {
        const text = typed.see && cellOf(fields);
        if (text) typed.see?.(text);
      }
    },
    get isSettled() {
      if (!open || isSettled(open)) open = inDoubt().find((column) => !isSettled(column));
      return !open;
    },
    end(isWhole) {
      const done = inDoubt().filter((column) => isWhole || !early || early.has(column) || isSettled(column));
      for (const column of done) column.isSurveyed = true;
      const ordersOf = (some: readonly Surveyed[]): DayOrder[] =>
        some.flatMap(({ typed }) => typed.order ?? []);
      DayOrder.settle(ordersOf(done), ordersOf(columns));
    },
  };
}
