import { INVISIBLE } from '../cells/numerals.js';
import { type Advice, advise, option, withAdvice } from '../support/advice.js';
import type { ErrorCode } from '../support/codes.js';
import { CsvError } from '../support/errors.js';
import { counted, show, showAll, suggestion } from '../support/wording.js';

/** A column of the rows, and where it comes from. */
export interface Column {
  /** Its key in the row; or, where rows are arrays, its index in the file. */
  field: string | number;
  /** Its index in the file's record, or `MISSING`. */
  index: number;
  /** The file's own name for it. */
  header?: string;
  /** Set if a record need not reach it. */
  isOptional?: boolean;
}

/** The index of an optional column that the file lacks. */
export const MISSING = -1;

export const isMissing = ({ index }: Column): boolean => index === MISSING;

/** A column for each field of some records that have no header. */
export function columnsOf(records: readonly (readonly string[])[]): Column[] {
  const length = records.reduce((width, fields) => Math.max(width, fields.length), 0);
  return Array.from({ length }, (_, index) => ({ field: index, index }));
}

/** An error that stops the read, since no row can have the columns that were asked for. */
export function columnError(
  code: ErrorCode,
  field: string | number,
  problem: string,
  advice: Advice,
): CsvError {
  return new CsvError(code, withAdvice(problem, advice), { field, problem, advice });
}

const isBlank = (cell: string): boolean => cell.trim() === '';

/** A name without what people don't see or don't mind: case, spacing and Unicode form. */
const fold = (name: string): string => name.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();

/** The same without invisible marks, and then without what joins its words. */
const FOLDS = [
  fold,
  (name: string): string => fold(name.replace(INVISIBLE, '')),
  (name: string): string => fold(name.replace(INVISIBLE, '')).replace(/[\u2010-\u2015_ -]/g, '') || name,
];

/** Hands out names that no other column has. */
export class Namer {
  private readonly taken: Set<string>;
  /** The last number given to each name, so that many repeats take linear time. */
  private readonly counts = new Map<string, number>();

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken);
  }

  /** A name for the nameless column at `index`. */
  invent(index: number): string {
    return this.claim(`column_${index + 1}`);
  }

  /** `name` if it is free, or else the first free one of `name_2`, `name_3`, … */
  claim(name: string): string {
    let count = this.counts.get(name) ?? 1;
    let free = name;
    while (this.taken.has(free)) free = `${name}_${++count}`;
    this.counts.set(name, count);
    this.taken.add(free);
    return free;
  }
}

/** A unique name for each header cell. The first cell with a given name always keeps it. */
export function nameColumns(cells: readonly string[], duplicates: 'number' | 'reject' = 'number'): string[] {
  const namer = new Namer(cells);
  const seen = new Set<string>();
  return cells.map((cell, index) => {
    if (isBlank(cell)) return namer.invent(index);
    if (!seen.has(cell)) {
      seen.add(cell);
      return cell;
    }
    if (duplicates === 'number') return namer.claim(cell);
    throw columnError(
      'DUPLICATE_COLUMN',
      cell,
      `The header has ${show(cell)} twice, in columns ${cells.indexOf(cell) + 1} and ${index + 1}.`,
      advise`Set ${{ duplicateNames: 'number' }} to keep both.`,
    );
  });
}

/** The indexes that `column` could mean. The closest spelling wins, so a looser one never changes a pick. */
export function findColumn(names: readonly string[], column: string | number): number[] {
  if (typeof column === 'number') return column in names ? [column] : [];
  const exact = names.indexOf(column);
  if (exact >= 0) return [exact];
  for (const plain of FOLDS) {
    const wanted = plain(column);
    const found = names.flatMap((name, index) => (plain(name) === wanted ? [index] : []));
    if (found.length > 0) return found;
  }
  return [];
}

/** The index of the one column that the option `asker` asks for. */
export function requireColumn(names: readonly string[], column: string | number, asker: string): number {
  const found = findColumn(names, column);
  if (found.length === 1) return found[0];
  if (found.length === 0) throw missingError(names, [[column]], asker);
  const problem = `The column ${show(column)} could be any of ${showAll(found.map((index) => names[index]))}.`;
  throw columnError('DUPLICATE_COLUMN', column, problem, advise`Spell it exactly in ${option(asker)}.`);
}

/** The error for all the columns that a file lacks, each by the names that it may have. */
export function missingError(
  names: readonly string[],
  missing: readonly (readonly (string | number)[])[],
  asker: string,
): CsvError {
  const shown = missing.map((sources) => {
    const [first, ...others] = sources.map((each) => (typeof each === 'number' ? each + 1 : each));
    return show(first) + (others.length > 0 ? ` (or ${showAll(others)})` : '');
  });
  const [[column]] = missing;
  const isOne = missing.length === 1;
  const subject = isOne
    ? `Column ${shown[0]} is`
    : `Columns ${shown.slice(0, -1).join(', ')} and ${shown.at(-1)} are`;
  const present = names.length > 0 ? `has ${counted(names.length, 'column')}: ${showAll(names)}` : 'is empty';
  const near = new Set(missing.map(([each]) => (typeof each === 'string' ? suggestion(each, names) : '')));
  return columnError(
    'UNKNOWN_COLUMN',
    column,
    `${subject} missing. The file ${present}.`,
    isOne && typeof column === 'number'
      ? advise`It is asked for as index ${column} in ${option(asker)}. Indexes count from 0.`
      : advise`${[...near].join('')} ${isOne ? 'It is' : 'They are'} asked for in ${option(asker)}.`,
  );
}
