import type { RaggedOptions } from '../options.js';
import type { Row, Table } from '../rule.js';
import { WEIGHTS, WIDTH_LIMIT, WIDTH_WEIGHTS } from '../weights.js';
import { asNote, footAfter } from './foot.js';
import { isFigure } from './header.js';
import { isWeak, markOf } from './note.js';
import { Budget, type Pieces, type Placing, placingsOf } from './placing.js';
import { evidentValues } from './seams.js';
import { areAlike } from './sure-rows.js';

/** What the search needs of a row. */
export type Line = Pick<Row, 'fields' | 'lineEnd' | 'gap' | 'raw' | 'isQuoted' | 'next'>;

/** One way to read the record that starts at a line. */
export interface Reading extends Placing {
  /** The rows ahead that belong to it. */
  taken: Row[];
  /** Its fields with the lines joined, and each delimiter still taken for one. */
  pieces: readonly string[];
}

/** The likeliest readings of a record, best first. */
export interface Verdict {
  readings: Reading[];
  /** The first of them, if no other is about as good. */
  sure: Reading | undefined;
}

/** The options that give a reading. */
export function settingFor({ takes, taken }: Reading): Pick<RaggedOptions, 'shortRows' | 'longRows'> {
  return {
    ...(takes.some((take) => take > 1) && { longRows: 'mend' }),
    ...((taken.length > 0 || takes.includes(0)) && { shortRows: 'mend' }),
  };
}

const { orphanLine, margin, paddingMargin, plausible } = WIDTH_WEIGHTS;

/** A reading that costs this much more than the best is not worth offering. */
const REACH = 4;
const MOST_OVERRUNS = 1;
/** Joined lines may have this many delimiters too many, besides those that are evidently data. */
const MOST_SURPLUS = 12;

/**
 * Works out where a record of the wrong width ends, and which of its delimiters are data.
 *
 * It takes in one line after another, and wherever the record could end, it looks for the best ways to fill the
 * columns. Taking a line costs what the joined value costs its column, and saves what the line would cost if it had to
 * start a record itself. So under `id,note,hours`:
 *
 *     7,Gate sticks          short, and the next line can start no record: they are joined
 *     when it rains,1.0
 *     8,Lamp out             short, but the next line is a sound record, which is never taken: it lacks a cell
 *     9,Belt worn,3.0
 *
 * And under `id,note`:
 *
 *     7,Called twice         looks complete, but a break in a note is likelier than a line that is nothing
 *     no answer
 */
export class RecordSearch {
  /** What ends the file's records, if that is known. */
  lineEnd = '';
  /** What share of the work limit a record gets. */
  effort = 1;
  private budget = new Budget(1);
  /** Each line is weighed once, however many records it could belong to. */
  private readonly startCosts = new WeakMap<Row, number>();
  private readonly firstLooks = new WeakMap<readonly string[], readonly string[]>();

  constructor(
    private readonly table: Table,
    /** The most characters that joined lines may have. */
    private readonly limit = Infinity,
  ) {}

  /** The plausible readings of the record that starts at `first`, with at most `lines` more lines. */
  verdictOn(first: Line, lines: number = WIDTH_LIMIT.lines): Verdict {
    this.budget = new Budget(this.effort);
    const found = this.readingsFrom(first, lines).sort((a, b) => a.cost - b.cost);
    if (this.budget.isSpent) return { readings: [], sure: undefined };
    const readings = found.filter((reading) => reading.cost < found[0].cost + REACH).slice(0, 3);
    const [best, rival] = readings;
    return {
      readings,
      sure:
        rival && rival.cost < best.cost + (best.takes.includes(0) ? paddingMargin : margin)
          ? undefined
          : best,
    };
  }

  /** Whether a line has the table's width, and values that may stand in their columns. */
  isSound({ fields }: Pick<Line, 'fields'>): boolean {
    return fields.length === this.table.width && this.fits(fields);
  }

  /** The reading in which `row` ends the last value of a row like the table's, if that is the sure one. */
  asRest(row: Row): Reading | undefined {
    const fields = this.table.rows(30).findLast((values) => values.at(-1));
    if (fields?.length !== this.table.width) return undefined;
    const above = {
      fields,
      lineEnd: this.lineEnd || '\n',
      gap: '',
      raw: '',
      isQuoted: () => false,
      next: row,
    };
    const { sure } = this.verdictOn(above);
    return sure?.taken.length ? sure : undefined;
  }

  /** The blank lines between `line` and the next record, as the end of the line's last value. */
  blanksAfter(line: Line): string {
    const next = this.continuation(line);
    if (!next?.gap || this.startCost(next) >= orphanLine) return '';
    return line.lineEnd + next.gap.replace(/(?:\r\n?|\n)$/, '');
  }

  private readingsFrom(first: Line, lines: number): Reading[] {
    const { width, columns } = this.table;
    const readings: Reading[] = [];
    const taken: Row[] = [];
    // However the record goes on, such a line is the start of its first value.
    if (first.fields.length === 1 && columns[0].holds === 'figures' && this.isOdd(first.fields[0], 0))
      return readings;
    let pieces = this.piecesOf(first);
    /** How many values the lines have at a first look, and how many characters. */
    let [count, size] = [this.valuesOf(first).length, first.raw.length];
    let saved = 0;
    /** How many lines it has taken that could have started a record, though it could have ended before them. */
    let overruns = 0;
    let hasEnd = false;
    this.budget.earn(first.fields);

    for (let last = first; !this.budget.isSpent; last = taken[taken.length - 1]) {
      let next = taken.length < lines ? this.continuation(last) : undefined;
      size += next ? next.raw.length + next.gap.length + 2 : 0;
      if (size > this.limit) next = undefined;
      const alone = next ? this.startCost(next) : 0;
      // Past its first possible end, a record goes on over every line that can be nothing else.
      const mayEnd =
        alone < orphanLine ? pieces.fields.length >= width : count >= width && !hasEnd && overruns === 0;
      if (taken.length === 0 || mayEnd) {
        for (const placing of placingsOf(pieces, this.table, this.budget)) {
          const cost = placing.cost + this.endCost(last) - saved;
          const reading = { ...placing, cost, taken: [...taken], pieces: pieces.fields };
          if (!this.isPlausible(reading, first)) continue;
          readings.push(reading);
          hasEnd ||= pieces.fields.length >= width;
        }
      }
      const isComplete = hasEnd || count >= width;
      if (!next || (alone < orphanLine && !this.mayTake(next, alone, last, pieces, isComplete))) break;

      const values = this.valuesOf(next);
      if (!isComplete && alone < orphanLine / 2 && values.length > 2 && count + values.length > width + 2)
        break;
      if (count + values.length - 1 > width + MOST_SURPLUS) break;
      // What follows a line that could start a record could as well belong to that record.
      saved += overruns > 0 ? Math.min(alone, 1) : alone;
      if (isComplete && alone < orphanLine && values.length > 1 && ++overruns > MOST_OVERRUNS) break;
      if (
        (columns[width - 1].holds === 'nothing' || isFigure(next.fields[0])) &&
        areAlike(last.fields, next.fields)
      )
        saved -= WIDTH_WEIGHTS.alikeLines;
      pieces = joined(pieces, last.lineEnd + next.gap, this.piecesOf(next));
      count += values.length - 1;
      taken.push(next);
      this.budget.earn(next.fields);
    }
    return readings;
  }

  /** The row after `line`, if an unquoted value could run on into it. */
  private continuation(line: Line): Row | undefined {
    const { next, fields } = line;
    if (!next || next.isBad || next.gap.trim() !== '' || this.table.width < 2) return undefined;
    const endsInQuote = this.hasQuotes(line) && line.isQuoted(fields.length - 1);
    return endsInQuote || (this.hasQuotes(next) && next.isQuoted(0)) || this.isFooter(next)
      ? undefined
      : next;
  }

  /** The lines of one field under `row`, if there are more of them than any record takes. They need no search each. */
  endlessRun(row: Row): Row[] {
    const run: Row[] = [];
    for (let line: Row | undefined = row; line?.fields.length === 1; line = line.next)
      if (run.push(line) > 2 * WIDTH_LIMIT.lines) return run.slice(0, WIDTH_LIMIT.lines);
    return [];
  }

  private hasQuotes({ raw }: Line): boolean {
    const { quote } = this.table.dialect;
    return quote !== null && raw.includes(quote);
  }

  /** Whether a line says that it is a note, and only notes follow it. */
  private isFooter(row: Row): boolean {
    const isMarked = row.fields.length < this.table.width && markOf(row.fields[0]) !== undefined;
    const note = isMarked ? asNote(row, this.table) : undefined;
    return (
      note?.isMarked === true && !isWeak(markOf(note.text)) && footAfter(row, this.table)?.end === 'file'
    );
  }

  /** Whether a line that could start a record, at the cost `alone`, may be taken all the same. */
  private mayTake(next: Row, alone: number, last: Line, { fields }: Pieces, isComplete: boolean): boolean {
    const values = this.valuesOf(next);
    if (isComplete && values.length > 1 && alone <= orphanLine / 2 && this.endCost(last) === 0) return false;
    const isWhole = values.length >= this.table.width && this.fits(values.slice(0, this.table.width));
    // Only a break in the first column leaves a whole record over.
    return !isWhole || this.valuesOf({ fields }).length === 1;
  }

  /** A line's values at a first look: joined where the text says so, unless they look like a record as they are. */
  private valuesOf({ fields }: Pick<Line, 'fields'>): readonly string[] {
    if (fields.length === 1) return fields;
    const values = this.firstLooks.get(fields) ?? this.lookAt(fields);
    this.firstLooks.set(fields, values);
    return values;
  }

  private lookAt(fields: readonly string[]): readonly string[] {
    const { columns, width, dialect } = this.table;
    if (this.isSound({ fields })) return fields;
    const values = evidentValues(fields, dialect.delimiter);
    // In `7, as agreed`, the space is rather the start of a note than the 7 the start of a sentence.
    const hasKey = columns[0].holds === 'figures' && !this.isOdd(fields[0], 0) && fields.length >= width;
    if (!hasKey || values.length >= width || values[0] === fields[0]) return values;
    return [fields[0], ...evidentValues([fields[1].trimStart(), ...fields.slice(2)], dialect.delimiter)];
  }

  /** What a line costs as the start of a record. */
  private startCost(line: Row): number {
    const cost = this.startCosts.get(line) ?? this.weighStart(line);
    this.startCosts.set(line, cost);
    return cost;
  }

  private weighStart(line: Row): number {
    const { width } = this.table;
    const values = this.valuesOf(line);
    if (values.length === 1) return Math.min(orphanLine, this.loneCost(line, values[0]));
    // Its last value may be cut short, and those further on may be out of place.
    const start = values.slice(0, Math.min(3, width - 1, values.length - 1));
    if (!this.fits(start)) return orphanLine;
    const lack = values.length < width ? WIDTH_WEIGHTS.missingCell[0] : 0;
    return Math.min(orphanLine - margin, lack + this.rarityOf(start) / start.length);
  }

  /** A line of one value is a row that lacks the rest, or the start of the first value of the row below. */
  private loneCost(line: Row, value: string): number {
    const [column] = this.table.columns;
    if (this.isOdd(value, 0)) return orphanLine;
    const padded = this.mayStandAlone(value)
      ? WIDTH_WEIGHTS.missingCell[0] + column.rarity(value) + this.endCost(line)
      : orphanLine;
    let text = value;
    for (let last = line, count = 0; count < 8 && column.holds !== 'figures'; count++) {
      const next = this.continuation(last);
      if (!next) break;
      const [rest, second] = this.valuesOf(next);
      text += last.lineEnd + next.gap + rest;
      if (second !== undefined)
        return Math.min(padded, column.rarity(text) - Math.min(column.rarity(rest), orphanLine / 2));
      last = next;
    }
    return padded;
  }

  /** Whether a value is enough for a row. Words alone on a line are rather a heading, a note or a piece of text. */
  private mayStandAlone(value: string): boolean {
    const [column] = this.table.columns;
    return (this.table.width === 2 || /^\S*\d\S*$/.test(value)) && column.rarity(value) < orphanLine / 2;
  }

  private endCost({ lineEnd }: Line): number {
    return lineEnd !== '' && this.lineEnd !== '' && lineEnd !== this.lineEnd ? WIDTH_WEIGHTS.oddLineEnd : 0;
  }

  private isPlausible(reading: Reading, first: Line): boolean {
    const { values, takes, taken, pieces } = reading;
    const { width, dialect } = this.table;
    if (pieces.length < width) return this.mayBePadded(reading);
    if (taken.length === 0 && pieces.length === width) return true;
    const allowance = taken.length > 0 ? this.endCost(first) : 0;
    const isJoined = (index: number): boolean =>
      takes[index] > 1 || (taken.length > 0 && /[\r\n]/.test(values[index]));
    if (
      values.some((value, index) => isJoined(index) && !this.mayBeOne(value, index, takes[index], allowance))
    )
      return false;
    const extendsRow =
      taken.length > 0 && takes.slice(0, -1).every((take) => take === 1) && this.isSound(first);
    if (extendsRow && !this.mayGoOn(first.fields[width - 1], taken[0], allowance)) return false;
    // Where the text alone gives the width, one odd value is no more than that.
    const isEvident = pieces.length === width || evidentValues(pieces, dialect.delimiter).length === width;
    const judged = taken.length > 0 && !isEvident ? values : values.map((value) => value.trimStart());
    return this.fits(judged, Number(isEvident && width > 2));
  }

  private mayBePadded({ values, takes, pieces }: Reading): boolean {
    if (pieces.length === 1) return takes[0] === 1 && this.mayStandAlone(pieces[0]) && this.fits(pieces);
    const gaps = takes.lastIndexOf(1) + 1 - pieces.length;
    return (
      gaps <= pieces.length && this.rarityOf(values) <= (pieces.length * plausible) / 2 && this.fits(values)
    );
  }

  /** Whether a value that is made of `take` pieces suits its column. The more it is prose, the more it may hold. */
  private mayBeOne(value: string, index: number, take: number, allowance: number): boolean {
    const column = this.table.columns[index];
    const limit =
      column.holds === 'figures' && !isAmount(value)
        ? plausible / 2
        : plausible + allowance + proseAllowance(value) + 3 * Math.max(0, take - 2);
    return column.rarity(value) <= limit && !column.isForeign(value.trim());
  }

  /** Whether the last value of a sound row may go on over `line`. */
  private mayGoOn(value: string, line: Row, allowance: number): boolean {
    const column = this.table.columns[this.table.width - 1];
    const change = column.rarity(`${value}\n${this.valuesOf(line)[0]}`) - column.rarity(value);
    return change <= orphanLine + allowance + proseAllowance(value);
  }

  /** Whether values may stand in the first columns. A wide row may have an odd one, and `more` besides. */
  private fits(values: readonly string[], more = 0): boolean {
    let spare = more + Math.floor(values.filter((value) => value !== '').length / 6);
    return values.every((value, index) => !this.isOdd(value, index) || spare-- > 0);
  }

  /** Foreign, or as good as: one `n/a` doesn't make a column of figures fit for prose, nor one stray space for more. */
  private isOdd(value: string, index: number): boolean {
    const column = this.table.columns[index];
    if (column.isForeign(value)) return true;
    if (/^ +\S/.test(value)) return column.holds === 'nothing' || column.misfit(value) >= WEIGHTS.oddCell;
    return column.holds === 'figures' && /\p{L}{2}/u.test(value) && column.rarity(value) > orphanLine;
  }

  /** The sum for the values that are there. */
  private rarityOf(values: readonly string[]): number {
    return values.reduce(
      (sum, value, index) => sum + (value ? this.table.columns[index].rarity(value) : 0),
      0,
    );
  }

  private piecesOf(line: Line): Pieces {
    const { fields, raw } = line;
    const { delimiter, trim } = this.table.dialect;
    const hasQuotes = this.hasQuotes(line);
    let at = 0;
    const joints = fields.slice(1).map((field, index) => {
      if (hasQuotes && (line.isQuoted(index) || line.isQuoted(index + 1))) return undefined;
      if (!trim) return delimiter;
      // The dialect has dropped the spaces round the delimiter, which a joined value must have back.
      const end = raw.indexOf(fields[index], at) + fields[index].length;
      at = raw.indexOf(field, raw.indexOf(delimiter, end) + delimiter.length);
      const joint = raw.slice(end, at);
      return joint.includes(delimiter) && joint.replace(delimiter, '').trim() === '' ? joint : delimiter;
    });
    return { fields, joints };
  }
}

const proseAllowance = (value: string): number => value.split(' ').length / 2;

const isAmount = (value: string): boolean =>
  /^\D*(?:\d{1,3}(?:,\d{2,3})*,\d{3}(?:\.\d+)?|\d+(?:[. ']\d{3})*,\d+)\D*$/.test(value);

function joined(above: Pieces, lineBreak: string, below: Pieces): Pieces {
  const middle = above.fields[above.fields.length - 1] + lineBreak + below.fields[0];
  return {
    fields: [...above.fields.slice(0, -1), middle, ...below.fields.slice(1)],
    joints: [...above.joints, ...below.joints],
  };
}
