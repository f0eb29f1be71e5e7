import { isFigure } from '../cells/kind.js';
import { noteLabelOf } from '../cells/labels.js';
import { asNote, footAfter, isMarked } from '../foot/notes.js';
import { evidentValues } from '../support/seams.js';
import type { Row, Table } from '../table/rule.js';
import type { Fit } from './fit.js';
import type { Pieces } from './placing.js';
import { WIDTH_LIMIT, WIDTH_WEIGHTS } from './weights.js';

const { orphanLine, margin } = WIDTH_WEIGHTS;

/** What the search needs of a row. */
export type Line = Pick<Row, 'fields' | 'lineEnd' | 'gap' | 'line' | 'raw' | 'isBad' | 'isQuoted' | 'next'>;

/** Says what each line looks like by itself: the start of a record, its end, or a piece of a value. */
export class Lines {
  /** What ends the file's records, if that is known. */
  lineEnd = '';
  /** Each line is weighed once, however many records it could belong to. */
  private readonly startCosts = new WeakMap<Row, number>();
  private readonly firstLooks = new WeakMap<readonly string[], readonly string[]>();

  constructor(
    private readonly table: Table,
    private readonly fit: Fit,
  ) {}

  /** The row after `line`, if an unquoted value could run on into it. */
  continuation(line: Line): Row | undefined {
    const { next, fields } = line;
    if (!next || next.isBad || this.table.width < 2 || this.lacksOnlyLast(next)) return undefined;
    if (next.gap.trim() !== '' || next.gap.includes(this.table.dialect.delimiter)) return undefined;
    // A comment between them is gone, and would be missing from the value.
    if (this.table.dialect.comment && next.line > line.line + 1 + countBreaks(line.raw + next.gap))
      return undefined;
    const endsInQuote = this.hasQuotes(line) && line.isQuoted(fields.length - 1);
    return endsInQuote || (this.hasQuotes(next) && next.isQuoted(0)) ? undefined : next;
  }

  /** The lines of one value under `row`, if there are more of them than any record takes. They need no search each. */
  endlessRun(row: Row): Row[] {
    const run: Row[] = [];
    for (let line: Row | undefined = row; line && this.valuesOf(line).length === 1; line = line.next)
      if (run.push(line) > 2 * WIDTH_LIMIT.lines) return run.slice(0, WIDTH_LIMIT.lines);
    return [];
  }

  /** Whether a line is a row such as `42696,`. Its empty cell costs any reading nothing, so costs would not protect it. */
  private lacksOnlyLast({ fields }: Row): boolean {
    return (
      fields.length === this.table.width &&
      fields.at(-1) === '' &&
      isFigure(fields[0]) &&
      fields[0][0] !== ' '
    );
  }

  private hasQuotes({ raw }: Line): boolean {
    const { quote } = this.table.dialect;
    return quote !== null && raw.includes(quote);
  }

  /** Whether a line says that it is a note, and only notes follow it. */
  isFooter(row: Row): boolean {
    const mayBeNote = row.fields.length < this.table.width && noteLabelOf(row.fields[0]) !== undefined;
    const note = mayBeNote ? asNote(row, this.table) : undefined;
    return (
      note !== undefined &&
      (isMarked(note) || note.label === 'remark') &&
      footAfter(row, this.table)?.end === 'file'
    );
  }

  /** A line's values at a first look: joined where the text says so, unless they look like a record as they are. */
  valuesOf({ fields }: Pick<Line, 'fields'>): readonly string[] {
    if (fields.length === 1) return fields;
    const values = this.firstLooks.get(fields) ?? this.lookAt(fields);
    this.firstLooks.set(fields, values);
    return values;
  }

  private lookAt(fields: readonly string[]): readonly string[] {
    const { columns, width, dialect } = this.table;
    if (this.fit.isSound({ fields })) return fields;
    const values = evidentValues(fields, dialect.delimiter);
    // In `7, as agreed`, the space is rather the start of a note than the 7 the start of a sentence.
    const hasKey = columns[0].holds === 'figures' && !this.fit.isOdd(fields[0], 0) && fields.length >= width;
    if (!hasKey || values.length >= width || values[0] === fields[0]) return values;
    return [fields[0], ...evidentValues([fields[1].trimStart(), ...fields.slice(2)], dialect.delimiter)];
  }

  /** What a line costs as the start of a record. */
  startCost(line: Row): number {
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
    if (!this.fit.fits(start)) return orphanLine;
    const lack = values.length < width ? WIDTH_WEIGHTS.missingCell[0] : 0;
    return Math.min(orphanLine - margin, lack + this.fit.rarityOf(start) / start.length);
  }

  /** A line of one value is a row that lacks the rest, or the start of the first value of the row below. */
  private loneCost(line: Row, value: string): number {
    const [column] = this.table.columns;
    if (this.fit.isOdd(value, 0)) return orphanLine;
    const padded = this.fit.mayStandAlone(value)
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

  endCost({ lineEnd }: Line): number {
    return lineEnd !== '' && this.lineEnd !== '' && lineEnd !== this.lineEnd ? WIDTH_WEIGHTS.oddLineEnd : 0;
  }

  piecesOf(line: Line): Pieces {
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

export const countBreaks = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;
