import { type Advice, advise, option, withAdvice } from '../support/advice.js';
import type { ErrorCode } from '../support/codes.js';
import { CsvError } from '../support/errors.js';
import { counted, show, showAll, suggestion } from '../support/wording.js';

/** A column of the rows, and where it comes from. */
export interface Column {
  /** Its key in the row; or, where rows are arrays, its index in the file. */
  field: string | number;
  /** Its index in the file's record. */
  index: number;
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

/** The indexes that `column` could mean. An exact name beats those that differ in case or spacing. */
export function findColumn(names: readonly string[], column: string | number): number[] {
  if (typeof column === 'number') return column in names ? [column] : [];
  const exact = names.indexOf(column);
  if (exact >= 0) return [exact];
  const folded = fold(column);
  return names.flatMap((name, index) => (fold(name) === folded ? [index] : []));
}

/** The index of the one column that the option `asker` asks for. */
export function requireColumn(names: readonly string[], column: string | number, asker: string): number {
  const found = findColumn(names, column);
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const problem = `The column ${show(column)} could be any of ${showAll(found.map((index) => names[index]))}.`;
    throw columnError('DUPLICATE_COLUMN', column, problem, advise`Spell it exactly in ${option(asker)}.`);
  }
  const isIndex = typeof column === 'number';
  const present = names.length > 0 ? `has ${counted(names.length, 'column')}: ${showAll(names)}` : 'is empty';
  throw columnError(
    'UNKNOWN_COLUMN',
    column,
    `Column ${show(isIndex ? column + 1 : column)} is missing. The file ${present}.`,
    isIndex
      ? advise`It is asked for as index ${column} in ${option(asker)}. Indexes count from 0.`
      : advise`${suggestion(column, names)} It is asked for in ${option(asker)}.`,
  );
}
