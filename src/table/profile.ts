import { Traits } from '../ragged/traits.js';
import { readRecord } from '../scan/record.js';
import { COMMA, hasAt, isDigit, isLineEnd, SPACE, type Syntax } from '../scan/syntax.js';
import { WEIGHTS } from './weights.js';

// The kinds of value. Figures are dates, times, amounts with a sign: digits and punctuation.
const EMPTY = 0;
const NUMBER = 1;
const FIGURES = 2;
const WORD = 3;
const PHRASE = 4;
const KINDS = 5;

/** Numbers are akin to figures, and words to phrases. */
const kinOf = (kind: number): number => kind + (kind % 2 ? 1 : -1);

const [PLUS, MINUS, POINT] = Buffer.from('+-.');

/** Columns past this one all count as unknown. */
const MOST_COLUMNS = 2048;
/** A column with more different values than this is not a list of categories. */
const MOST_CATEGORIES = 12;
/** How much of a value is looked at. */
const GLANCE = 200;

/** What a value looks like. */
export class Cell {
  kind = EMPTY;
  hash = 0;
  readonly length: number;
  startsWithSpace = false;
  /** Whether it has a decimal mark, if it is a number. */
  hasPoint = false;
  hasLineBreak = false;
  /** Whether any exporter would have had to quote it. */
  needsQuotes = false;

  constructor(bytes: Buffer, start: number, end: number, syntax: Syntax) {
    const delimiter = syntax.delimiter[0];
    this.length = end - start;
    let digits = 0;
    let letters = 0;
    let spaces = 0;
    let marks = 0;
    for (let at = start, bound = Math.min(end, start + GLANCE); at < bound; at++) {
      const byte = bytes[at];
      this.hash = (Math.imul(this.hash, 31) + byte) & 0x3fffffff;
      if (isDigit(byte)) digits++;
      else if (byte >= 0x80 || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a)) letters++;
      else if (byte === SPACE) spaces++;
      else if (isLineEnd(byte)) this.hasLineBreak = true;
      else if (byte === POINT || byte === COMMA) this.hasPoint = true;
      else if (at > start || (byte !== MINUS && byte !== PLUS)) marks++;
      if (byte === delimiter && hasAt(bytes, at, syntax.delimiter)) this.needsQuotes = true;
    }
    this.needsQuotes ||= this.hasLineBreak || end - start > GLANCE;
    // A cut at the comma of `"Well," he said` leaves the quote in front of the space.
    const first = hasAt(bytes, start, syntax.quote) ? start + 1 : start;
    this.startsWithSpace = end > first && bytes[first] === SPACE;
    if (digits > 0 && letters === 0) this.kind = marks > 0 ? FIGURES : NUMBER;
    else if (end - start > spaces) this.kind = spaces > 0 ? PHRASE : WORD;
  }

  /** Exporters that quote by type tell only text from numbers. */
  get quotingClass(): number {
    return this.kind === NUMBER ? 0 : 2;
  }
}

class Column {
  count = 0;
  readonly kinds = new Array<number>(KINDS).fill(0);
  /** Of the values that needed no quotes: bare numbers, quoted numbers, bare text, quoted text. */
  readonly quoting = [0, 0, 0, 0];
  leadingSpaces = 0;
  longest = 0;
  hasPoints = false;
  hasLineBreaks = false;
  categories: Set<number> | undefined = new Set();
  /** Only the search for a row of the wrong width needs these, so they are learned apart. */
  traits: Traits | undefined;
}

/** What a table's columns usually hold, and how its exporter quotes them. */
export class Profile {
  /** How many fields had a properly escaped quote, and how many a stray one inside their quotes. */
  escapedFields = 0;
  unescapedFields = 0;
  private readonly columns: Column[] = [];
  private readonly all = new Column();

  constructor(readonly syntax: Syntax) {}

  /** Learns from the sound record at `start`. A header tells about quoting, but not about values. */
  learnRecord(bytes: Buffer, start: number, isHeader = false): void {
    const fields: { cell: Cell; isQuoted: boolean; isEscaped: boolean }[] = [];
    this.visit(bytes, start, (cell, isQuoted, isEscaped) => fields.push({ cell, isQuoted, isEscaped }));
    if (readsAsProse(fields.map(({ cell }) => cell))) return;
    for (const [index, { cell, isQuoted, isEscaped }] of fields.entries()) {
      if (isEscaped) this.escapedFields++;
      this.learn(isHeader ? -1 : index, cell, isEscaped ? undefined : isQuoted);
    }
  }

  /** Learns from one value. Without `isQuoted`, it says nothing about quoting. */
  learn(index: number, cell: Cell, isQuoted?: boolean): void {
    const tellsQuoting = isQuoted !== undefined && cell.kind !== EMPTY && !cell.needsQuotes;
    const slot = cell.quotingClass + Number(isQuoted);
    if (tellsQuoting) this.all.quoting[slot]++;
    if (index < 0 || index >= MOST_COLUMNS) return;
    this.columns[index] ??= new Column();
    const column = this.columns[index];
    column.count++;
    column.kinds[cell.kind]++;
    if (tellsQuoting) column.quoting[slot]++;
    column.longest = Math.max(column.longest, cell.length);
    if (cell.startsWithSpace) column.leadingSpaces++;
    column.hasPoints ||= cell.hasPoint;
    column.hasLineBreaks ||= cell.hasLineBreak;
    if (column.categories && column.categories.add(cell.hash).size > MOST_CATEGORIES)
      column.categories = undefined;
  }

  /** The finer traits of a column's values, in a file with this delimiter. */
  traits(index: number, delimiter: string): Traits {
    if (index >= MOST_COLUMNS) return new Traits(delimiter);
    this.columns[index] ??= new Column();
    this.columns[index].traits ??= new Traits(delimiter);
    return this.columns[index].traits;
  }

  /** How many rows it has learned from. */
  get rows(): number {
    return this.columns[0]?.count ?? 0;
  }

  /** What most of a column's values are. */
  holds(index: number): 'figures' | 'text' | 'nothing' {
    const kinds = this.columns[index]?.kinds;
    const [figures, texts] = kinds ? [kinds[NUMBER] + kinds[FIGURES], kinds[WORD] + kinds[PHRASE]] : [0, 0];
    return figures + texts === 0 ? 'nothing' : figures > texts ? 'figures' : 'text';
  }

  hasLineBreaks(index: number): boolean {
    return this.columns[index]?.hasLineBreaks ?? false;
  }

  /** Whether the exporter has been seen, again and again, to leave a quote inside quotes as it is. */
  get escapesNothing(): boolean {
    return this.unescapedFields >= 3 + 4 * this.escapedFields;
  }

  /** Whether a column's values have quotes round them even where they need none, without exception. */
  isAlwaysQuoted(index: number): boolean {
    const [bareNumbers, numbers, bareTexts, texts] = this.columns[index]?.quoting ?? [0, 0, 0, 0];
    return bareNumbers + bareTexts === 0 && numbers + texts >= 2;
  }

  /** Whether a long sample shows no text with quotes that it didn't need. */
  get neverQuotesNeedlessly(): boolean {
    return this.all.quoting[3] === 0 && this.all.quoting[2] >= 200;
  }

  /** How surprising a value is in a column. Only what is rare there costs anything. */
  misfit(index: number, cell: Cell): number {
    const column = this.columns[index];
    const space = cell.startsWithSpace && cell.kind !== EMPTY;
    if (!column) return space ? 1 : 0;
    const { count, kinds, categories } = column;
    const evidence = Math.min(WEIGHTS.oddCell, Math.log(1 + count));
    // A word among phrases is half as odd as a word among numbers.
    const kin = cell.kind === EMPTY ? 0 : kinds[kinOf(cell.kind)];
    const seen = kinds[cell.kind];
    let cost = 0;
    if (seen === 0) cost = kin > 0 ? evidence / 2 : evidence;
    else if (8 * seen < count)
      cost = Math.min(kin > 0 ? evidence / 2 : evidence, Math.log(count / (8 * seen)));
    if (count >= 10 && cell.length > 2 * column.longest + 8) cost += evidence / 2;
    if (cell.kind === NUMBER && seen > 0 && cell.hasPoint && !column.hasPoints) cost += evidence / 2;
    if (space && 30 * column.leadingSpaces < count) cost += evidence;
    if (categories && count >= 4 * categories.size && cell.kind !== EMPTY && !categories.has(cell.hash)) {
      cost += WEIGHTS.newCategory;
    }
    return cost;
  }

  /** Whether a column has held values, and none like this one: text for figures or the reverse, or a space in front. */
  isForeign(index: number, { kind, startsWithSpace }: Cell): boolean {
    const column = this.columns[index];
    if (!column || kind === EMPTY || column.count - column.kinds[EMPTY] < 2) return false;
    return (
      column.kinds[kind] + column.kinds[kinOf(kind)] === 0 || (startsWithSpace && column.leadingSpaces === 0)
    );
  }

  /** How surprising it is that a value has quotes round it, or has none. Empty cells say nothing. */
  quotingMisfit(index: number, cell: Cell, isQuoted: boolean): number {
    if (cell.kind === EMPTY || (isQuoted && cell.needsQuotes)) return 0;
    const slot = cell.quotingClass;
    const own = this.columns[index]?.quoting;
    const { quoting } = this.all;
    const [fileLike, fileUnlike] = [quoting[slot + Number(isQuoted)], quoting[slot + Number(!isQuoted)]];
    // The whole file's habit counts as a few cells of the column's own.
    const share = Math.min(1, 20 / (fileLike + fileUnlike + 1));
    const like = (own?.[slot + Number(isQuoted)] ?? 0) + share * fileLike;
    const unlike = (own?.[slot + Number(!isQuoted)] ?? 0) + share * fileUnlike;
    const ceiling = isQuoted ? WEIGHTS.needlessQuotes : WEIGHTS.missingQuotes;
    return Math.min(ceiling, Math.max(0, Math.log((unlike + 0.5) / (like + 0.5))));
  }

  /** How badly the sound record at `start` fits the table. */
  recordMisfit(bytes: Buffer, start: number): number {
    let cost = 0;
    let index = 0;
    this.visit(bytes, start, (cell, isQuoted) => {
      cost += this.misfit(index, cell) + this.quotingMisfit(index++, cell, isQuoted);
    });
    return cost;
  }

  private visit(
    bytes: Buffer,
    start: number,
    use: (cell: Cell, isQuoted: boolean, isEscaped: boolean) => void,
  ): void {
    const { syntax } = this;
    let count = 0;
    readRecord(bytes, start, syntax, true, (from, to, isQuoted, isEscaped) => {
      const margin = isQuoted && syntax.quote ? syntax.quote.length : 0;
      if (count++ < MOST_COLUMNS)
        use(new Cell(bytes, from + margin, to - margin, syntax), isQuoted, isEscaped);
    });
  }
}

/** Whether a record may be a line of prose that its commas have cut, which would teach the columns to expect more. */
export const readsAsProse = (cells: readonly Cell[]): boolean =>
  cells.length > 1 && cells.slice(1).every(({ startsWithSpace, kind }) => startsWithSpace && kind === PHRASE);
