import { type Lines, overlap, type ReadEntry } from '../model.js';

const MOST_ENTRIES = 100;

/** A page of a very wide table has fewer rows, so that showing it stays quick. */
const MOST_CELLS = 5000;

/** A list of entries, in pages. A full page is kept as JSON, which takes a fraction of its objects' memory. */
export class Pages {
  private readonly full: string[] = [];
  /** The first line of each page. Every line, in the list or not, falls to one of the pages. */
  private readonly starts = [1];
  private last: ReadEntry[] = [];
  private cells = 0;
  /** The full page that was looked at last. */
  private parsed?: { index: number; entries: ReadEntry[] };

  get count(): number {
    return this.starts.length;
  }

  add(entry: ReadEntry): void {
    if (this.last.length === MOST_ENTRIES || this.cells >= MOST_CELLS) {
      this.full.push(JSON.stringify(this.last));
      this.starts.push(entry.line);
      this.last = [];
      this.cells = 0;
    }
    this.last.push(entry);
    this.cells += entry.kind === 'row' ? entry.fields.length : 1;
  }

  at(index: number): readonly ReadEntry[] {
    if (index >= this.full.length) return this.last;
    if (this.parsed?.index !== index) this.parsed = { index, entries: JSON.parse(this.full[index]) };
    return this.parsed.entries;
  }

  indexOf(line: number): number {
    return Math.max(
      this.starts.findLastIndex((start) => start <= line),
      0,
    );
  }

  linesOf(index: number): Lines {
    return { line: this.starts[index], endLine: (this.starts[index + 1] ?? Infinity) - 1 };
  }

  /** The entries that have any of these lines. */
  within(lines: Lines): ReadEntry[] {
    const found: ReadEntry[] = [];
    for (let index = this.indexOf(lines.line); this.starts[index] <= lines.endLine; index++)
      found.push(...this.at(index).filter((entry) => overlap(entry, lines)));
    return found;
  }
}
