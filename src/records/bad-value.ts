import { type Advice, advise, withAdvice } from '../support/advice.js';
import type { CellReason } from '../support/codes.js';
import type { BadCell } from '../support/errors.js';
import { counted, show } from '../support/wording.js';
import type { Column } from './names.js';

/** How many faults a row's message spells out. `cells` has them all. */
const MOST_TOLD = 5;

/** One thing that is wrong with a record. */
export interface Fault {
  /** The field's index in the file's record, or -1 for the whole row. A short record may not reach it. */
  index: number;
  /** The column's name, or else its index. */
  field?: string | number;
  /** A fault of the whole row has none. */
  cell?: Pick<BadCell, 'field' | 'header' | 'reason' | 'text'>;
  problem: string;
  advice?: string | Advice;
  /** What a function threw, or a schema's issues. */
  cause?: unknown;
}

/** The fault of one cell. `problem` is the rest of a sentence that starts with its text. */
export function cellFault(
  { field, header, index }: Column,
  text: string,
  { reason, problem, advice, cause }: Pick<Fault, 'problem' | 'advice' | 'cause'> & { reason: CellReason },
): Fault {
  const cell = { field, ...(header !== undefined && { header }), reason, text };
  return {
    index,
    field,
    cell,
    problem: `${show(text)} in column ${show(header ?? field)} ${problem}`,
    advice,
    cause,
  };
}

/** Why a record can't become a row. The reader adds the place, and rejects it. */
export class BadValue {
  /** The index and the column of the first fault. */
  readonly index: number;
  readonly field: string | number | undefined;
  readonly cause: unknown;
  readonly problem: string;
  readonly advice: string | Advice;
  readonly cells: BadCell[];

  constructor(
    readonly faults: readonly Fault[],
    readonly code: 'INVALID_VALUE' | 'UNWRITABLE_VALUE' = 'INVALID_VALUE',
  ) {
    const told = faults.slice(0, MOST_TOLD);
    const more = faults.length > MOST_TOLD ? ` The row has ${counted(faults.length, 'fault')} in all.` : '';
    const distinct = new Map(told.flatMap(({ advice }) => (advice ? [[String(advice), advice]] : [])));
    this.index = faults[0].index;
    this.field = faults[0].field;
    this.cause = faults.find(({ cause }) => cause !== undefined)?.cause;
    this.problem = told.map(({ problem }) => problem).join(' ') + more;
    this.advice =
      distinct.size > 0 ? [...distinct.values()].reduce((all, next) => advise`${all} ${next}`) : '';
    this.cells = faults.flatMap(({ cell, problem, advice = '' }) =>
      cell ? [{ ...cell, problem, advice: String(advice) }] : [],
    );
  }

  /** The problem and the advice, without the place. */
  get message(): string {
    return withAdvice(this.problem, this.advice);
  }
}
