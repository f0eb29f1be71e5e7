import type { Chunk } from '../scan/chunk.js';
import type { Conversion } from '../scan/kernel.js';
import type { Run } from '../scan/run.js';
import type { Width } from '../support/options.js';
import type { StageCore, StageOptions, StageOutput } from './contract.js';
import type { Format } from './format.js';
import type { Marker } from './marker.js';
import type { Lines } from './source-text.js';

/** The part that a stage plays, for those whose order matters. */
export type Role = 'detect' | 'find' | 'repair' | 'convert' | 'align' | 'rules';

/** One of our cores. Those that work on records also want to be woken for a run that doesn't fit their table. */
export interface Core extends StageCore {
  fits?(chunk: Chunk, run: Run): boolean;
  /** Is told of each run that goes past it. */
  pass?(chunk: Chunk, run: Run): void;
}

/** A stage, before it runs. */
export interface StageDefinition extends StageOptions {
  /** Makes the core when the first bytes arrive, so that it can use what earlier stages have found out. */
  create(output: StageContext): Core;
  role?: Role;
  /** Set if the input is not text yet, so that positions and `raw` refer to the output. */
  decodes?: boolean;
  /** Set if its `end` must get only bytes that `write` has seen. Our own cores take the last chunk in one step. */
  isForeign?: boolean;
}

/** A stage that reports as `options` say. All such have one shape, which a spread would not give, at ten times the cost. */
export function stageOf(
  options: StageOptions,
  role: Role | undefined,
  create: StageDefinition['create'],
): StageDefinition {
  const { onRepair, onWarning, allow, maxRecordBytes } = options;
  return { onRepair, onWarning, allow, maxRecordBytes, role, create };
}

/** What the reader at the end of a pipe was told. */
export interface ReaderFacts {
  header?: boolean | 'auto' | readonly string[];
  width: Width;
  blankLines?: 'skip' | 'keep';
  /** Set if it has nobody to hand a bad record to. */
  stopsAtReject?: boolean;
  /** Set if it wants fields listed. Stages that scan then list them, and spare it a scan of its own. */
  listsFields?: boolean;
  /** Set if all stages and the reader are one engine, as in `read()`. It then takes fields as they are cut. */
  isFused?: boolean;
}

/** What follows a stage, as far as it is ours. */
export interface Downstream {
  roles: readonly (Role | undefined)[];
  reader?: ReaderFacts;
}

/** What our own cores get: the contract, and the engine's knowledge that saves them work. */
export interface StageContext extends StageOutput {
  /** The bytes that the core is deciding on, with their scan. */
  readonly chunk: Chunk;
  /** While the stage starts: the bytes that it will be offered first, and whether they are all that it will get. */
  readonly first: Chunk;
  readonly isFirstAll: boolean;
  /** Where `chunk` starts in the stage's input. */
  readonly offset: number;
  readonly format: Format;
  readonly downstream: Downstream;
  /** Set if the input ends early, at an oversize record, and the file goes on. */
  readonly isCut: boolean;
  /**
   * Whether the core has worked for long enough. If so it must return, as at the end of a chunk, and it gets
   * what it left undecided after a pause. Ask only after progress, and only where rows are slow.
   */
  mustPause(): boolean;
  /** Puts the kernel's conversion in the place of `start` to `end`. */
  convert(start: number, end: number, conversion: Conversion): void;
  /** The lines of the original file that `start` to `end` came from. */
  linesAt(start: number, end: number): Lines;
  /** Tells a decoding stage's source that the next character of output is a U+FFFD in the place of these bytes. */
  keepInvalid(bytes: Uint8Array): void;
  /** Says what ends a record in the original file, so that `raw` stops there. */
  endsRecordsWith(terminator: string): void;
  /** Whether the original file has `text` where the byte at `offset` came from. */
  sourceHas(offset: number, text: string): boolean;
  /** Whether an earlier stage has rejected anything between `start` and `end`. */
  isRejected(start: number, end: number): boolean;
  /** Reports in the name of another stage, with its handlers and its `allow`. */
  markerFor(author: StageOptions): Marker;
}
