import { type Chunk, NO_CHUNK } from '../scan/chunk.js';
import type { Framer } from '../scan/framer.js';
import { Pool } from '../scan/pool.js';
import { HAS_QUOTE, type Run } from '../scan/run.js';
import { scanRecords } from '../scan/scan.js';
import { BYTE_ORDER_MARK, CONTROL, GARBLED, INVALID_UTF8, NON_ASCII } from '../scan/signs.js';
import { CR, LF } from '../scan/syntax.js';
import { Backlog } from './backlog.js';
import type { Sign } from './contract.js';
import type { Runner } from './runner.js';
import type { Core } from './stage.js';

const QUOTED = 2 * GARBLED;

/** The bit of each sign. */
export const SIGNS: Record<Sign, number> = {
  'non-ascii': NON_ASCII,
  'invalid-utf8': INVALID_UTF8,
  control: CONTROL,
  bom: BYTE_ORDER_MARK,
  garbled: GARBLED,
  quote: QUOTED,
};

/** The start of a longer record is left to the stages to hold. */
const MOST_HELD = 32 * 1024;

/** What the bypass must know of the reader that it leads to. */
export interface Destination {
  readonly framer: Framer;
  /** Whether it has part of a record. */
  readonly isHolding: boolean;
}

/** What the sleeping stages want to be woken for, all together. */
interface Wishes {
  signs: number;
  /** The cores that mind a run's shape, or count what goes by. */
  watchers: Core[];
  /** Whether no stage holds anything, so that the next chunk starts a record for all of them. */
  areIdle: boolean;
}

/**
 * The way round a chain's stages, open once all of them are willing to sleep. It holds back the unfinished record at
 * the end of each chunk, so that no stage has to, and scans the rest. If the scan's summary shows nothing that any
 * stage wishes to see, the chunk goes straight to the reader. If it does, the stages get the scan with the chunk.
 */
export class Bypass {
  /** Whether the chunk that `offer` gave last needs no stage. */
  isClear = false;
  private readonly backlog = new Backlog(MOST_HELD);
  private readonly pool = new Pool();
  private wishes: Wishes | undefined;
  private startsLine = true;
  /** How many bytes have gone past the stages since they fell asleep. */
  private passed = 0;

  /** `runners` grows as the stages start, up to `count`. */
  constructor(
    private readonly runners: readonly Runner[],
    private readonly count: number,
    private readonly reader: Destination,
  ) {}

  /** Takes the next chunk of input, and gives what is to be dealt with now. */
  offer(input: Chunk): Chunk {
    if (!this.isClear) this.wishes = this.gather();
    const { wishes, backlog } = this;
    const chunk = backlog.offer(input) ?? NO_CHUNK;
    const { length } = chunk.bytes;
    const mostHeld = Math.min(MOST_HELD, this.reader.framer.limit);
    let part = chunk.slice(0, wishes ? endOfLines(chunk.bytes, mostHeld) : length);

    const runs = wishes?.areIdle && this.startsLine ? this.scan(part) : [];
    const last = runs.at(-1);
    // The last lines may be the start of a record with line breaks.
    if (last?.isOpenEnded && length - last.end <= mostHeld) part = part.slice(0, last.end);
    const end = part.bytes.length;
    if (end > 0) this.startsLine = part.bytes[end - 1] === LF;
    this.isClear = wishes !== undefined && last?.end === end && this.startsLine && clears(part, runs, wishes);
    if (this.isClear) this.passed += end;
    else this.wake();
    if (length > 0) backlog.advance(end);
    return part;
  }

  /** Gives `last` behind what is held, for the stages to end on. */
  end(last: Chunk): Chunk {
    this.wake();
    return this.backlog.add(last);
  }

  private wake(): void {
    if (this.passed > 0) for (const runner of this.runners) runner.skip(this.passed);
    this.passed = 0;
  }

  /** Nothing if some stage wants every chunk. */
  private gather(): Wishes | undefined {
    if (this.runners.length < this.count) return undefined;
    const wishes: Wishes = { signs: 0, watchers: [], areIdle: !this.reader.isHolding };
    for (const { core, isRetired, isHolding } of this.runners) {
      if (isRetired) continue;
      if (!core?.wakesFor) return undefined;
      for (const sign of core.wakesFor) wishes.signs |= SIGNS[sign];
      if (core.fits || core.pass) wishes.watchers.push(core);
      if (isHolding) wishes.areIdle = false;
    }
    return wishes;
  }

  /** The runs at the start of `chunk`, as the reader will want them. */
  private scan(chunk: Chunk): Run[] {
    const { syntax, limit, listsFields } = this.reader.framer;
    const options = { syntax, limit, listsFields, pool: this.pool };
    const runs: Run[] = [];
    this.pool.recycle();
    for (let at = 0; at < chunk.bytes.length; ) {
      const run = scanRecords(chunk, at, options, false);
      if (run.count > 0) runs.push(run);
      if (run.count === 0 || run.isOpenEnded || run.isBeforeFault) break;
      at = run.end;
    }
    return runs;
  }
}

/** Where the last line of `bytes` ends, if the rest may wait for more. */
function endOfLines(bytes: Buffer, mostHeld: number): number {
  const { length } = bytes;
  let end = length;
  while (end > 0 && bytes[end - 1] !== LF) {
    // A lone CR ends a record too, which must not be kept waiting.
    if (length - end >= mostHeld || (bytes[end - 1] === CR && end < length)) return length;
    end--;
  }
  return end;
}

/** Whether `runs`, which make up all of `chunk`, may go past the stages. If so, the watchers are told of them. */
function clears(chunk: Chunk, runs: Run[], { signs: wanted, watchers }: Wishes): boolean {
  const census = { signs: 0, lineEnds: 0, hasOddQuotes: false };
  for (const { summary } of runs) {
    census.signs |= summary.signs | (summary.some & HAS_QUOTE ? QUOTED : 0);
    census.lineEnds += summary.lineEnds;
  }
  chunk.counted = census;
  if (census.signs & wanted) return false;
  for (const core of watchers) for (const run of runs) if (core.fits?.(chunk, run) === false) return false;
  for (const core of watchers) for (const run of runs) core.pass?.(chunk, run);
  return true;
}
