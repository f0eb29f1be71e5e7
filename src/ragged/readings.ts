import { isFigure } from '../cells/kind.js';
import { evidentValues } from '../support/seams.js';
import type { RaggedOptions } from '../table/options.js';
import type { Row, Table } from '../table/rule.js';
import { Fit } from './fit.js';
import { type Line, Lines } from './lines.js';
import { Budget, type Pieces, type Placing, placingsOf } from './placing.js';
import { areAlike } from './sure-rows.js';
import { WIDTH_LIMIT, WIDTH_WEIGHTS } from './weights.js';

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

const { orphanLine, margin, paddingMargin } = WIDTH_WEIGHTS;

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
  /** What share of the work limit a record gets. */
  effort = 1;
  private budget = new Budget(1);
  readonly fit: Fit;
  readonly lines: Lines;

  constructor(
    private readonly table: Table,
    /** The most characters that joined lines may have. */
    private readonly limit = Infinity,
  ) {
    this.fit = new Fit(table);
    this.lines = new Lines(table, this.fit);
  }

  /** The plausible readings of the record that starts at `first`, with at most `most` more lines. */
  verdictOn(first: Line, most: number = WIDTH_LIMIT.lines): Verdict {
    this.budget = new Budget(this.effort);
    const found = this.readingsFrom(first, most).sort((a, b) => a.cost - b.cost);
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

  /** The reading in which `row` ends the last value of a row like the table's, if that is the sure one. */
  asRest(row: Line): Reading | undefined {
    const fields = this.table.rows(30).findLast((values) => values.at(-1));
    if (fields?.length !== this.table.width) return undefined;
    const above = {
      fields,
      lineEnd: this.lines.lineEnd || '\n',
      gap: '',
      line: row.line,
      raw: '',
      isBad: false,
      isQuoted: () => false,
      // The search asks no more of a row than a line has, and hands it back in `taken`.
      next: row as Row,
    };
    const { sure } = this.verdictOn(above);
    return sure?.taken.length ? sure : undefined;
  }

  /** The blank lines between `line` and the next record, as the end of the line's last value. */
  blanksAfter(line: Line): string {
    const next = this.lines.continuation(line);
    if (!next?.gap || this.lines.isFooter(next) || this.lines.startCost(next) >= orphanLine) return '';
    return line.lineEnd + next.gap.replace(/(?:\r\n?|\n)$/, '');
  }

  private readingsFrom(first: Line, most: number): Reading[] {
    const { width, columns } = this.table;
    const readings: Reading[] = [];
    const taken: Row[] = [];
    // However the record goes on, such a line is the start of its first value.
    if (first.fields.length === 1 && columns[0].holds === 'figures' && this.fit.isOdd(first.fields[0], 0))
      return readings;
    let pieces = this.lines.piecesOf(first);
    /** How many values the lines have at a first look, and how many characters. */
    let [count, size] = [this.lines.valuesOf(first).length, first.raw.length];
    let saved = 0;
    /** How many lines it has taken that could have started a record, though it could have ended before them. */
    let overruns = 0;
    let hasEnd = false;
    this.budget.earn(first.fields);

    for (let last = first; !this.budget.isSpent; last = taken[taken.length - 1]) {
      let next = taken.length < most ? this.lines.continuation(last) : undefined;
      size += next ? next.raw.length + next.gap.length + 2 : 0;
      if (size > this.limit || (next && count >= width && this.lines.isFooter(next))) next = undefined;
      const alone = next ? this.lines.startCost(next) : 0;
      // Past its first possible end, a record goes on over every line that can be nothing else.
      const mayEnd =
        alone < orphanLine ? pieces.fields.length >= width : count >= width && !hasEnd && overruns === 0;
      if (taken.length === 0 || mayEnd) {
        for (const placing of placingsOf(pieces, this.table, this.budget)) {
          const cost = placing.cost + this.lines.endCost(last) - saved;
          const reading = { ...placing, cost, taken: [...taken], pieces: pieces.fields };
          if (!this.isPlausible(reading, first)) continue;
          readings.push(reading);
          hasEnd ||= pieces.fields.length >= width;
        }
      }
      const isComplete = hasEnd || count >= width;
      if (!next || (alone < orphanLine && !this.mayTake(next, alone, last, pieces, isComplete))) break;

      const values = this.lines.valuesOf(next);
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
      pieces = joined(pieces, last.lineEnd + next.gap, this.lines.piecesOf(next));
      count += values.length - 1;
      taken.push(next);
      this.budget.earn(next.fields);
    }
    return readings;
  }

  /** Whether a line that could start a record, at the cost `alone`, may be taken all the same. */
  private mayTake(next: Row, alone: number, last: Line, { fields }: Pieces, isComplete: boolean): boolean {
    const values = this.lines.valuesOf(next);
    if (isComplete && values.length > 1 && alone <= orphanLine / 2 && this.lines.endCost(last) === 0)
      return false;
    const isWhole = values.length >= this.table.width && this.fit.fits(values.slice(0, this.table.width));
    // Only a break in the first column leaves a whole record over.
    return !isWhole || this.lines.valuesOf({ fields }).length === 1;
  }

  private isPlausible(reading: Reading, first: Line): boolean {
    const { values, takes, taken, pieces } = reading;
    const { width, dialect } = this.table;
    if (pieces.length < width) return this.fit.mayBePadded(reading, pieces);
    if (taken.length === 0 && pieces.length === width) return true;
    const allowance = taken.length > 0 ? this.lines.endCost(first) : 0;
    const isJoined = (index: number): boolean =>
      takes[index] > 1 || (taken.length > 0 && /[\r\n]/.test(values[index]));
    if (
      values.some(
        (value, index) => isJoined(index) && !this.fit.mayBeOne(value, index, takes[index], allowance),
      )
    )
      return false;
    const extendsRow =
      taken.length > 0 && takes.slice(0, -1).every((take) => take === 1) && this.fit.isSound(first);
    if (extendsRow && !this.fit.mayGoOn(first.fields[width - 1], this.lines.valuesOf(taken[0])[0], allowance))
      return false;
    // Where the text alone gives the width, one odd value is no more than that.
    const isEvident = pieces.length === width || evidentValues(pieces, dialect.delimiter).length === width;
    const judged = taken.length > 0 && !isEvident ? values : values.map((value) => value.trimStart());
    return this.fit.fits(judged, Number(isEvident && width > 2));
  }
}

function joined(above: Pieces, lineBreak: string, below: Pieces): Pieces {
  const middle = above.fields[above.fields.length - 1] + lineBreak + below.fields[0];
  return {
    fields: [...above.fields.slice(0, -1), middle, ...below.fields.slice(1)],
    joints: [...above.joints, ...below.joints],
  };
}
