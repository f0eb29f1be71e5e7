import {
  byLine,
  type CorrectedLines,
  type Correction,
  type Entry,
  holds,
  isBad,
  type Lines,
  lineAt,
  overlap,
  type ReadEntry,
  type View,
} from '../model.js';
import type { Pages } from './pages.js';
import { linesOf, type Spelling } from './text.js';

/** What one read made of a file. */
export interface Read {
  views: Record<View, Pages>;
  width: number;
  spelling: Spelling;
}

const LEFT_OVER = {
  code: 'LEFT_OVER',
  message: 'This was read as one record with a line that you have corrected.',
};

/**
 * A read with corrections laid over it. Each entry that has a corrected line goes, whole. In come the corrections,
 * and as bad lines whatever else those entries had, so that no line counts twice and none is lost.
 */
export class Overlay {
  /** By their first lines. */
  readonly replaced = new Map<number, ReadEntry>();
  readonly replacements: Entry[] = [];

  /** No two of the corrections share a line. */
  constructor(
    private readonly read: Read,
    readonly corrections: readonly Correction[],
  ) {
    for (const correction of corrections) {
      const under = read.views.all.within(correction);
      for (const entry of under) this.replaced.set(entry.line, entry);
      this.replacements.push(this.entryFor(correction, under));
    }
    for (const entry of this.replaced.values())
      for (const lines of without(entry, corrections)) this.replacements.push(this.partOf(entry, lines));
  }

  page(view: View, index: number): Entry[] {
    const pages = this.read.views[view];
    const lines = pages.linesOf(index);
    const isShown = (entry: Entry): boolean =>
      holds(lines, lineAt(entry.line)) &&
      (view !== 'bad' || isBad(entry) || (entry.kind === 'corrected' && entry.wasBad));
    return this.merge(pages.at(index), this.replacements.filter(isShown));
  }

  /** The entries that have any of these lines. */
  within(lines: Lines): Entry[] {
    const replacements = this.replacements.filter((entry) => overlap(entry, lines));
    return this.merge(this.read.views.all.within(lines), replacements);
  }

  private merge(entries: readonly ReadEntry[], replacements: Entry[]): Entry[] {
    return [...entries.filter(({ line }) => !this.replaced.has(line)), ...replacements].sort(byLine);
  }

  private entryFor(correction: Correction, under: ReadEntry[]): CorrectedLines {
    const { width } = this.read;
    const fits = correction.rows.every(({ length }) => length === width || width === 0);
    const isOutside = under.some((entry) => entry.isOutside) && under.every(({ kind }) => kind !== 'row');
    // What the user has fetched from outside the table stays in it.
    const isAside = isOutside && !(fits && correction.isOutside);
    return {
      ...correction,
      kind: 'corrected',
      state: isAside ? 'aside' : fits ? 'applied' : 'misfit',
      isOutside,
      raw: under.map((entry) => this.rawOf(entry, correction)).join('\n'),
      isCut: under.some((entry) => entry.kind === 'bad' && entry.isCut),
      wasBad: under.some(({ kind }) => kind === 'bad'),
    };
  }

  private partOf(entry: ReadEntry, lines: Lines): ReadEntry {
    const part = { ...lines, raw: this.rawOf(entry, lines) };
    if (entry.kind === 'dropped') return { ...entry, ...part };
    return { ...(entry.kind === 'bad' && entry), ...part, kind: 'bad', notes: [LEFT_OVER], readings: [] };
  }

  private rawOf(entry: ReadEntry, lines: Lines): string {
    const raw = this.read.spelling.rawOf(entry);
    if (holds(lines, entry)) return raw;
    return linesOf(raw)
      .slice(Math.max(0, lines.line - entry.line), lines.endLine - entry.line + 1)
      .join('\n');
  }
}

/** What is left of `whole` when `parts` are cut out. */
function without(whole: Lines, parts: readonly Lines[]): Lines[] {
  const left: Lines[] = [];
  let { line } = whole;
  for (const part of parts.filter((part) => overlap(part, whole)).sort(byLine)) {
    if (line < part.line) left.push({ line, endLine: part.line - 1 });
    line = part.endLine + 1;
  }
  return line <= whole.endLine ? [...left, { line, endLine: whole.endLine }] : left;
}
