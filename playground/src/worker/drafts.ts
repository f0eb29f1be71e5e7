// What the page offers for an entry: the text to edit, and readings to pick.
import {
  type BadLine,
  type Correction,
  type Draft,
  type Entry,
  holds,
  type Lines,
  overlap,
} from '../model.js';
import { Overlay, type Read } from './overlay.js';

/** How far to look for the next entry. Not every line has one: CR CR LF counts as two line ends. */
const NEAR = 2;

/** The most lines that the rest of a value is taken to have. */
const MOST_REST = 100;

const isCut = (entry: Entry): boolean => 'isCut' in entry && entry.isCut === true;

const isBlank = (entry: Entry): boolean => entry.kind === 'dropped' && entry.raw.trim() === '';

export class Drafts {
  constructor(
    private readonly read: Read,
    private readonly overlay: Overlay,
  ) {}

  /** The text of all entries that have any of these lines. */
  of(lines: Lines): Draft {
    const entries = this.overlay.within(lines);
    if (entries.length === 0 || entries.some(isCut)) throw new Error('That is too long to edit here.');
    return {
      line: entries[0].line,
      endLine: entries[entries.length - 1].endLine,
      isOutside: entries.some(({ isOutside }) => isOutside),
      text: entries.map((entry) => this.read.spelling.textOf(entry)).join('\n'),
    };
  }

  widen(draft: Draft, side: 'above' | 'below'): Draft {
    // The draft may be older than the options, and end inside an entry. Laid over the read, it cuts that off.
    const others = this.overlay.corrections.filter((correction) => !overlap(correction, draft));
    const overlay = new Overlay(this.read, [...others, { ...draft, rows: [] }]);
    const entry =
      side === 'above'
        ? overlay.within({ line: draft.line - NEAR, endLine: draft.line - 1 }).at(-1)
        : overlay.within({ line: draft.endLine + 1, endLine: draft.endLine + NEAR }).at(0);
    if (!entry) throw new Error(`There is no line ${side}.`);
    const next = new Drafts(this.read, overlay).of(entry);
    const [upper, lower] = side === 'above' ? [next, draft] : [draft, next];
    return { ...draft, line: upper.line, endLine: lower.endLine, text: `${upper.text}\n${lower.text}` };
  }

  /** A bad line with the readings that can be picked, and a draft of all the lines that the likeliest takes in. */
  offer(entry: BadLine): BadLine {
    if (entry.isCut) return { ...entry, readings: [] };
    const readings = [...entry.readings, ...this.asRest(entry)].filter(
      (reading) =>
        reading.rows[0].length === this.read.width &&
        this.overlay.within(reading).every((taken) => taken.kind !== 'corrected' && !isCut(taken)),
    );
    const [likeliest] = readings;
    return { ...entry, readings, draft: this.of(likeliest && holds(likeliest, entry) ? likeliest : entry) };
  }

  /** After a line break in the last column, the record's first line has passed as a row. */
  private asRest(entry: BadLine): Correction[] {
    if (!entry.isRest) return [];
    const near = this.overlay.within({ line: entry.line - MOST_REST, endLine: entry.line + MOST_REST });
    const row = near.findLast((other) => other.line < entry.line && !isBlank(other));
    if (row?.kind !== 'row') return [];
    const fields = [...row.fields];
    let { endLine } = row;
    let breaks = '';
    for (const below of near.slice(near.indexOf(row) + 1)) {
      breaks += '\n';
      if (isBlank(below)) continue;
      if (below.kind !== 'bad' || !below.isRest) break;
      fields[fields.length - 1] += breaks + below.raw;
      [endLine, breaks] = [below.endLine, ''];
    }
    return [{ line: row.line, endLine, rows: [fields] }];
  }
}
