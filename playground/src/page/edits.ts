import { byLine, type Correction, type Draft, holds, type Lines, lineAt, nameOf, overlap } from '../model.js';

/** All that the user has done to one file. It goes by the file's lines, and knows nothing of reads or options. */
export class Edits {
  private list: readonly Correction[] = [];
  /** By the line that their editor was opened on. */
  private readonly drafts = new Map<number, Draft & { isTyped: boolean }>();

  /** In the order of the file. No two share a line. */
  get corrections(): readonly Correction[] {
    return this.list;
  }

  get hasTypedText(): boolean {
    return [...this.drafts.values()].some(({ isTyped }) => isTyped);
  }

  get isEmpty(): boolean {
    return this.list.length === 0 && !this.hasTypedText;
  }

  /** Takes the place of the corrections within its lines. Throws if it would cut one in two. */
  correct({ line, endLine, isOutside, rows }: Correction): void {
    const correction = { line, endLine, isOutside, rows };
    const kept = this.list.filter((other) => !holds(correction, other));
    const cut = kept.find((other) => overlap(other, correction));
    if (cut) throw new Error(`You have corrected ${nameOf(cut)} already. Undo that first.`);
    this.list = [...kept, correction].sort(byLine);
  }

  undo(lines: Lines): void {
    this.list = this.list.filter((correction) => !overlap(correction, lines));
  }

  /** The drafts whose editors were opened on these lines. */
  draftsAt(lines: Lines): [anchor: number, Draft][] {
    return [...this.drafts].filter(([anchor]) => holds(lines, lineAt(anchor)));
  }

  keepDraft(anchor: number, draft: Draft, isTyped = this.drafts.get(anchor)?.isTyped ?? false): void {
    this.drafts.set(anchor, { ...draft, isTyped });
  }

  dropDraft(anchor: number): void {
    this.drafts.delete(anchor);
  }
}
