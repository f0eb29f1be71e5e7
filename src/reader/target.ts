import type { Marker } from '../engine/marker.js';
import type { SourceMap } from '../engine/source-map.js';
import type { Lines } from '../engine/source-text.js';
import type { BadValue, Survey } from '../records/index.js';
import type { Chunk } from '../scan/chunk.js';
import type { Run } from '../scan/run.js';

/** A run of well-formed records, and where it stands. */
export interface Window {
  chunk: Chunk;
  bytes: Buffer;
  run: Run;
  /** The stream offset of `bytes[0]`. */
  offset: number;
  sourceMap: SourceMap;
  marker: Marker;
  /** `mixed` if some record in it isn't valid UTF-8. */
  text: 'ascii' | 'utf8' | 'mixed';
}

/** A record's own copy of where it came from, which outlives the stream's memory of it. */
export interface Origin extends Lines {
  /** Where each field starts in the UTF-8 of `raw`. Absent for a corrected record. */
  fieldStarts?: number[];
}

/** Nothing if a record was taken; else why it was not, or a promise to wait for that gives the same. */
export type Outcome = BadValue | PromiseLike<unknown> | undefined;

/** Where the reader puts the records that passed its checks: into values, or out again as bytes. */
export interface Target {
  /** Set to get the fields of each run listed. */
  readonly listsFields?: boolean;
  /** Whether the next record names the columns. */
  readonly awaitsHeader: boolean;
  /** Set while it must see the records ahead before it takes the next. The reader clears it. */
  survey?: Survey;
  /** Gets the map of the stream that it will be given, before anything else. */
  connect?(sourceMap: SourceMap): void;
  open(window: Window): void;
  /** Takes the records `from` to `to`, stopping at the first whose outcome needs attention, or that needs a `survey`. */
  take(from: number, to: number): { index: number; outcome: Outcome } | undefined;
  /** Takes a corrected record. */
  insert(fields: string[], origin: Origin): Outcome;
  /** Hands over what it has gathered. */
  flush(): void;
  end(): Outcome;
}
