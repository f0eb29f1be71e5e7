import type { Entry } from '../model.js';

const MOST_ENTRIES = 100;

/** A page of a very wide table has fewer rows, so that showing it stays quick. */
const MOST_CELLS = 5000;

/** A list of entries, in pages. A full page is kept as JSON, which takes a fraction of its objects' memory. */
export class Pages {
  private readonly full: string[] = [];
  private last: Entry[] = [];
  private cells = 0;

  get count(): number {
    return this.full.length + 1;
  }

  add(entry: Entry): void {
    if (this.last.length === MOST_ENTRIES || this.cells >= MOST_CELLS) {
      this.full.push(JSON.stringify(this.last));
      this.last = [];
      this.cells = 0;
    }
    this.last.push(entry);
    this.cells += entry.kind === 'row' ? entry.fields.length : 1;
  }

  at(index: number): Entry[] {
    return index < this.full.length ? JSON.parse(this.full[index]) : this.last;
  }
}
