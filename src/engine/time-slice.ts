import { nextTurn } from './platform.js';

/** Short enough for a server's other requests and a page's next frame, and a thousand times what a pause costs. */
const SLICE_MS = 10;

/** Work on fewer bytes and steps than this never pauses, so the order of a small file's events is always the same. */
const SMALL = 2048;

/** Tells long work when to pause. It goes by the clock, since one damaged row can cost as much as a thousand others. */
export class TimeSlice {
  private end: number | undefined;
  private steps = 0;

  /** Whether the time is up for work that has had `size` bytes so far. It runs from the first time that this is asked. */
  isOver(size: number): boolean {
    if (size + ++this.steps < SMALL) return false;
    const now = Date.now();
    this.end ??= now + SLICE_MS;
    return now >= this.end;
  }

  restart(): void {
    this.end = undefined;
  }

  /** Gives the event loop a turn, and starts the next slice. */
  async giveWay(): Promise<void> {
    await nextTurn();
    this.end = Date.now() + SLICE_MS;
  }
}
