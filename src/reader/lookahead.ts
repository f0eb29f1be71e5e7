import type { SourceMap } from '../engine/source-map.js';
import { SURVEY_BYTES, type Survey } from '../records/index.js';
import type { Chunk } from '../scan/chunk.js';
import { Framer } from '../scan/framer.js';
import { isBlankAt } from '../scan/lines.js';
import type { Run } from '../scan/run.js';
import { Slicer } from './slicer.js';
import { kindOfText } from './text-checks.js';

/** Detection holds more than this of a file's start anyway. So in a small file every row has its say. */
const LEAST_SEEN = 32 * 1024;

/** Shows a survey the good records that the reader is holding. What it sees is the same for any chunks. */
export class Lookahead {
  private readonly framer: Framer;
  private readonly slicer = new Slicer();
  /** Where in the source the first record starts. */
  private readonly start: number;
  /** How many of the held bytes have been seen. */
  private seen = 0;

  /** `offset` is that of the first held byte. `width` is the table's, or 0 if that is open. */
  constructor(
    private readonly survey: Survey,
    private readonly sourceMap: SourceMap,
    private readonly offset: number,
    like: Framer,
    private width: number | 'any',
  ) {
    this.framer = new Framer(like.syntax, like.limit, true);
    this.framer.isMended = like.isMended;
    this.start = sourceMap.startOf(offset);
  }

  /** Whether the input has gone past the limit, even if stages have dropped all that came. */
  get isAtLimit(): boolean {
    return this.sourceMap.startOf(this.offset + this.seen) - this.start >= SURVEY_BYTES;
  }

  /** Goes on through all that is `held`, and tells whether the survey has ended. */
  look(held: Chunk, isLast: boolean): boolean {
    const { framer } = this;
    framer.pool.recycle();
    let isOver = this.isAtLimit;
    while (!isOver) {
      framer.width = this.width === 'any' ? 0 : this.width;
      const frame = framer.next(held, this.seen, isLast);
      if (!frame) break;
      isOver = frame.kind === 'oversize' || (frame.kind === 'sound' && this.show(held, frame.run));
      this.seen = frame.end;
      isOver ||= this.isAtLimit;
    }
    if (isOver || isLast) this.survey.end(!isOver);
    return isOver || isLast;
  }

  /** Shows the records of a run until the survey is over, and tells whether it is. */
  private show({ bytes }: Chunk, run: Run): boolean {
    const { sourceMap, offset, survey, slicer, framer } = this;
    const { journal } = sourceMap;
    slicer.open({ bytes, run, text: kindOfText(run) });
    const hasMarks = journal.peek() !== undefined;
    for (let index = 0; index < run.count; index++) {
      const start = sourceMap.startOf(offset + run.startOf(index));
      if (start - this.start >= SURVEY_BYTES) return true;
      if (isBlankAt(bytes, run.startOf(index))) continue;
      this.width ||= run.widthOf(index);
      if (this.width !== 'any' && run.widthOf(index) !== this.width) continue;
      if (hasMarks && journal.hasReject(start, sourceMap.endOf(offset + run.endOf(index)))) continue;
      survey.see(slicer.slice(index), start - this.start);
      if ((start >= LEAST_SEEN || !framer.isMended) && survey.isSettled) return true;
    }
    return false;
  }
}
