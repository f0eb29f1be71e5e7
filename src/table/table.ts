import { spanOf } from '../cells/cells.js';
import type { Dialect } from '../dialects/dialect.js';
import type { ReaderFacts } from '../engine/stage.js';
import { type SureRow, sureRows } from '../ragged/sure-rows.js';
import type { Traits } from '../ragged/traits.js';
import { spellField } from '../scan/cells.js';
import type { Run } from '../scan/run.js';
import { RFC_SYNTAX, type Syntax } from '../scan/syntax.js';
import { Memo } from '../support/memo.js';
import type { Width } from '../support/options.js';
import { seamsOf } from '../support/seams.js';
import { Cell, type Profile } from './profile.js';
import type { QueuedRow } from './row.js';
import type { Column, Row, Table } from './rule.js';
import { PROFILE_ROWS } from './rule.js';
import { Sample } from './sample.js';

const SAMPLE_BYTES = 1024 * 1024;

/** With fewer rows passed than this, the columns learn from the rows ahead too. */
export const ENOUGH_ROWS = 30;
const ROWS_AHEAD = 50;

/** What is known about a table before any of it is read. */
export interface TableSettings {
  /** How the driver's input is spelled. */
  syntax: Syntax;
  /** How the file was. */
  dialect: Dialect;
  header?: ReaderFacts['header'];
  width?: Width;
  /** Set if the rows have a say in the width. Else it is the given one, or the first row's. */
  vote?(first: Row, delimiter: string): { width: number; usualWidth: number };
  /** Settles `header: 'auto'`. */
  isHeader(first: Row): boolean;
  /** Set if no row may wait for the columns to learn from the rows ahead. */
  isEager?: boolean;
}

/** The one owner of a table's header, width and sample. */
export class TableState implements Table {
  readonly dialect: Readonly<Dialect>;
  header: readonly string[] = [];
  hasHeader: boolean | undefined;
  width = 0;
  usualWidth = 0;
  count = 0;
  isSettled = false;
  private readonly sample: Sample;
  /** What the columns have learned from the rows ahead, once they have been asked. */
  private ahead: SureRow[] | undefined;
  /** How many rows of the sample the traits have learned from, or -1 before they are first asked. */
  private traitRows = -1;
  private knownColumns: Column[] = [];

  constructor(
    private readonly settings: TableSettings,
    /** The row in hand, from which the columns look ahead. */
    private readonly inHand: () => QueuedRow | undefined,
  ) {
    const { header, syntax, dialect } = settings;
    this.dialect = Object.freeze({ ...dialect });
    this.hasHeader = header === 'auto' || header === undefined ? undefined : header === true;
    if (settings.isEager === true) this.ahead = [];
    this.sample = new Sample(syntax, SAMPLE_BYTES);
  }

  /** What rules call the columns. */
  get names(): readonly string[] {
    const { header } = this.settings;
    if (typeof header === 'object') return header;
    return this.hasHeader === false ? this.header.map((_, index) => `column_${index + 1}`) : this.header;
  }

  get columns(): readonly Column[] {
    if (this.knownColumns.length !== this.width)
      this.knownColumns = Array.from({ length: this.width }, (_, index) =>
        columnOf(
          index,
          () => this.profile(),
          () => this.traits(index),
        ),
      );
    return this.knownColumns;
  }

  rows(most = Infinity): readonly (readonly string[])[] {
    return this.sample.values(most);
  }

  /** Takes `first` for the table's first row. It may look ahead, so it changes nothing before it knows all. */
  settle(first: QueuedRow): void {
    const { width: given = 'first', vote, header } = this.settings;
    const plain = typeof given === 'number' ? given : first.fields.length;
    const widths = vote?.(first, this.dialect.delimiter) ?? { width: plain, usualWidth: plain };
    if (header === 'auto') this.hasHeader = this.settings.isHeader(first);
    Object.assign(this, widths);
    this.header = first.fields;
    this.isSettled = true;
  }

  /** Counts and samples a row if it is a good one, and tells whether it is. `text` holds it, unless it has to be spelled anew. */
  learn(row: QueuedRow, text: Buffer | undefined): boolean {
    const { fields } = row;
    const { syntax, width: given } = this.settings;
    const isUsual = fields.length === this.usualWidth && spanOf(fields) <= this.width;
    if (fields.length !== this.width && !isUsual && given !== 'any') return false;
    this.count++;
    if (this.sample.room < 0) return true;
    const spell = (value: string): string =>
      spellField(value, syntax, fields.length === 1 && value === '') ?? '';
    const bytes = text ?? Buffer.from(fields.map(spell).join(syntax.punctuation.delimiter));
    this.sample.addRow(bytes, fields);
    return true;
  }

  /** The same for the records `from` to `to` of a run, all of which are good. */
  learnRun(bytes: Buffer, run: Run, from: number, to: number): void {
    const { sample } = this;
    const start = run.startOf(from);
    this.count += to - from;
    if (sample.room < 0) return;
    let fitting = to;
    while (run.startOf(fitting) - start > sample.room) fitting--;
    if (fitting > from) sample.add(bytes, start, run.startOf(fitting), fitting - from);
    if (fitting < to) sample.room = -1;
  }

  /** The same for one good record, from `start` to `end`. */
  learnText(bytes: Buffer, start: number, end: number): void {
    this.count++;
    this.sample.add(bytes, start, end);
  }

  private profile(): Profile {
    const { width, dialect } = this;
    const first = this.ahead || this.count >= ENOUGH_ROWS ? undefined : this.inHand();
    const rows = first ? [first, ...first.ahead(ROWS_AHEAD)] : [];
    const profile = this.sample.profile(width);
    if (this.ahead) return profile;
    this.ahead = sureRows(rows, width, dialect.delimiter);
    for (const values of this.ahead)
      for (const [index, value] of values.entries())
        if (value !== undefined) profile.learn(index, cellOf(value));
    return profile;
  }

  private traits(index: number): Traits {
    const { delimiter } = this.dialect;
    const profile = this.profile();
    const known = Math.min(this.sample.count, PROFILE_ROWS);
    if (this.traitRows < known) {
      const passed = this.sample.values(known);
      const rows = this.traitRows < 0 ? [...passed, ...(this.ahead ?? [])] : passed.slice(this.traitRows);
      for (const values of rows) {
        // Such a row may have been mended by a guess, which must not come to prove itself.
        if (
          known > ENOUGH_ROWS / 3 &&
          values.some((value = '') => seamsOf(value, delimiter).includes('tight'))
        )
          continue;
        for (const [at, value] of values.entries())
          if (value !== undefined) profile.traits(at, delimiter).learn(value);
      }
      this.traitRows = known;
    }
    return profile.traits(index, delimiter);
  }
}

function cellOf(value: string): Cell {
  const bytes = Buffer.from(value);
  return new Cell(bytes, 0, bytes.length, RFC_SYNTAX);
}

function columnOf(index: number, profile: () => Profile, traits: () => Traits): Column {
  const cells = new Memo(cellOf);
  return {
    get holds() {
      return profile().holds(index);
    },
    misfit: (value) => profile().misfit(index, cells.of(value)),
    rarity: (value) => traits().rarity(value),
    isForeign: (value) => profile().isForeign(index, cells.of(value)),
  };
}
