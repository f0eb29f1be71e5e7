import type { Marker } from '../engine/marker.js';
import type { Lines } from '../engine/source-text.js';
import type { StageContext } from '../engine/stage.js';
import { CsvError } from '../support/errors.js';
import { aString, isObject, listOf, optionError } from '../support/options.js';
import { show, showAll, suggestion } from '../support/wording.js';
import type { Row, Why } from './rule.js';

/** What the scan says of a record. Offsets count from the start of the stream. */
export interface Outline {
  /** `doubled CR` is the blank line that CR CR LF seems to leave. */
  kind: 'filled' | 'faulty' | 'empty' | 'blank' | 'doubled CR' | 'comment';
  start: number;
  end: number;
  hasDigit: boolean;
  /** How many of its fields are empty. */
  empty: number;
  /** The values as they came. */
  values: readonly string[];
  lineEnd: string;
}

/** One thing that a rule did to a row. */
export interface Action {
  kind: 'change' | 'drop' | 'reject' | 'warn';
  why: Why;
  /** The index of the column that `why` names. */
  column: number | undefined;
  /** Reports in the name of the stage that the rule belongs to. */
  marker: Marker;
}

/** All of a row that rules can change. It is replaced whole, so that it is easy to put back. */
export interface Revision {
  fields: readonly string[];
  /** Where the row ends, with the lines that it has taken. */
  end: number;
  fate: 'dropped' | 'rejected' | 'taken' | undefined;
  actions: readonly Action[];
}

/** What a row needs of the driver. */
export interface RowHost {
  readonly output: StageContext;
  readonly names: readonly string[];
  /** Set to freeze fields, so that a change by assignment fails instead of getting lost. Frozen arrays are slow. */
  readonly isForUsers: boolean;
  /** The record after `row`; `undefined` at the end of the file, and `null` at the end of sight. */
  after(row: QueuedRow): QueuedRow | null | undefined;
  isQuoted(row: QueuedRow, index: number): boolean;
  /** Is told before a row changes, and gives the marker of the rule at work. */
  willChange(row: QueuedRow): Marker;
}

const NO_ACTIONS: readonly Action[] = [];
const someStrings = listOf(aString);

/** A row in the driver's queue. Rules only note their wishes on it; the driver carries them out when it leaves. */
export class QueuedRow implements Row {
  revision: Revision;
  /** The next record in the queue, whatever it holds. */
  following: QueuedRow | undefined;
  isFirst = false;
  hasLeft = false;
  private source: Lines | undefined;
  private isRejected: boolean | undefined;

  constructor(
    private readonly host: RowHost,
    readonly outline: Outline,
    /** Its place among the records that have been queued. */
    readonly index: number,
    public gap: string,
  ) {
    this.revision = { fields: outline.values, end: outline.end, fate: undefined, actions: NO_ACTIONS };
  }

  get fields(): readonly string[] {
    return this.host.isForUsers ? Object.freeze(this.revision.fields) : this.revision.fields;
  }

  get line(): number {
    return this.locate().line;
  }

  get raw(): string {
    return this.locate().raw;
  }

  get lineEnd(): string {
    return this.outline.lineEnd;
  }

  get holdsValues(): boolean {
    return this.outline.kind === 'filled' || this.outline.kind === 'faulty';
  }

  get isBad(): boolean {
    const { output } = this.host;
    const { kind, start, end } = this.outline;
    this.isRejected ??= output.isRejected(start - output.offset, end - output.offset);
    return kind === 'faulty' || this.isRejected;
  }

  get next(): QueuedRow | undefined {
    return this.nextInSight() ?? undefined;
  }

  get isLast(): boolean {
    return this.nextInSight() === undefined;
  }

  ahead(count: number): QueuedRow[] {
    const rows: QueuedRow[] = [];
    for (let row: QueuedRow | undefined = this; row && rows.length < count; ) {
      row = row.next;
      if (row) rows.push(row);
    }
    return rows;
  }

  get(column: string | number): string | undefined {
    return this.fields[this.indexOf(column)];
  }

  isQuoted(index: number): boolean {
    this.checkPresent('isQuoted()');
    return this.outline.kind !== 'blank' && this.host.isQuoted(this, index);
  }

  set(column: string | number, value: string, why: Why): void {
    if (typeof value !== 'string') throw optionError(`row.set() takes a string, not ${show(value)}.`);
    checkWhy('set', why);
    const index = this.indexOf(column);
    if (!(Number.isInteger(index) && index >= 0)) throw this.unknown(column);
    if (index >= this.fields.length || this.fields[index] === value) return;
    const fields = [...this.fields];
    fields[index] = value;
    this.act('set', 'change', { column: index, ...why }, { fields });
  }

  replace(fields: readonly string[], why: Why): void {
    const fresh = checkedFields('replace', fields);
    const isSame =
      fresh.length === this.fields.length && fresh.every((value, at) => value === this.fields[at]);
    if (isSame) checkWhy('replace', why);
    else this.act('replace', 'change', why, { fields: fresh });
  }

  take(last: Row, fields: readonly string[], why: Why): void {
    if (!(last instanceof QueuedRow) || last.host !== this.host || last.index <= this.index)
      throw optionError('row.take() takes a row ahead, the fields of the whole, and { code, message }.');
    this.act('take', 'change', why, { fields: checkedFields('take', fields), end: last.revision.end });
    for (let row = this.following; row && row.index <= last.index; row = row.following) {
      this.host.willChange(row);
      row.revision = { ...row.revision, fate: 'taken' };
    }
  }

  drop(why: Why): void {
    this.act('drop', 'drop', why, { fate: 'dropped' });
  }

  reject(why: Why): void {
    this.act('reject', 'reject', why, { fate: 'rejected' });
  }

  warn(why: Why): void {
    this.act('warn', 'warn', why, {});
  }

  /** Looks the row up in the original file, which is possible only while it is in the queue. */
  locate(): Lines {
    if (this.source) return this.source;
    this.checkPresent('line or row.raw');
    const { output } = this.host;
    this.source = output.linesAt(this.outline.start - output.offset, this.outline.end - output.offset);
    return this.source;
  }

  private nextInSight(): QueuedRow | null | undefined {
    this.checkPresent('next');
    let row = this.host.after(this);
    while (row && (!row.holdsValues || row.revision.fate)) row = this.host.after(row);
    return row;
  }

  private act(call: string, kind: Action['kind'], why: Why, changes: Partial<Revision>): void {
    checkWhy(call, why);
    this.checkPresent(`${call}()`);
    // The first word on a row's fate stands.
    if (this.revision.fate) return;
    const marker = this.host.willChange(this);
    const column = why.column === undefined ? undefined : this.indexOf(why.column);
    const { fields = this.revision.fields, end = this.revision.end, fate } = changes;
    this.revision = {
      fields,
      end,
      fate,
      actions: this.revision.actions.concat({ kind, why, column, marker }),
    };
  }

  private indexOf(column: string | number): number {
    return typeof column === 'number' ? column : this.host.names.indexOf(column);
  }

  private checkPresent(use: string): void {
    if (this.hasLeft)
      throw optionError(`A rule used row.${use} after the row had passed. Keep what you need of it.`);
  }

  private unknown(column: string | number): CsvError {
    const { names } = this.host;
    const problem = `The file has no column ${show(column)}.`;
    const advice = suggestion(String(column), [...names]).trim() || `It has ${showAll([...names])}.`;
    const details = { ...this.locate(), column: 1, field: column, problem, advice };
    return new CsvError('UNKNOWN_COLUMN', `Line ${this.line}: ${problem} ${advice}`, details);
  }
}

function checkWhy(call: string, why: unknown): void {
  if (isObject(why) && typeof why.code === 'string' && typeof why.message === 'string') return;
  throw optionError(`row.${call}() needs its reason, as { code, message }.`);
}

function checkedFields(call: string, fields: readonly string[]): readonly string[] {
  if (someStrings.test(fields) && fields.length > 0) return [...fields];
  throw optionError(`row.${call}() takes the fields of one row, as an array of strings.`);
}
