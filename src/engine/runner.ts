import type { Dialect } from '../dialects/dialect.js';
import { type Chunk, NO_CHUNK } from '../scan/chunk.js';
import { DEFAULT_RECORD_LIMIT, recordLimit } from '../scan/framer.js';
import type { Conversion } from '../scan/kernel.js';
import { CsvError } from '../support/errors.js';
import { Backlog, EMPTY } from './backlog.js';
import type { Change, Problem, StageOptions } from './contract.js';
import { Editor } from './editor.js';
import type { Format } from './format.js';
import { Marker } from './marker.js';
import type { SourceMap } from './source-map.js';
import type { Lines } from './source-text.js';
import type { Core, Downstream, StageContext, StageDefinition } from './stage.js';
import { TimeSlice } from './time-slice.js';

/** An oversize record up to this size is worth skipping, so that the rows behind it help to read those before it. */
const MOST_SKIPPED = 256 * 1024;

/** Thrown through a core to give up the input at an oversize record. The sink has the error that users see. */
export class Cut extends CsvError {
  constructor() {
    super('RECORD_TOO_LARGE', 'A record is past the limit. Raise maxRecordBytes if that is right.');
  }
}

/** Runs one core: offers it bytes, builds its output, and keeps the way back to the source. */
export class Runner implements StageContext {
  chunk = NO_CHUNK;
  readonly dialect: Dialect | undefined;
  core: Core | undefined;
  /** Set once the core keeps all that is still to come, so that chunks can go past it. */
  isRetired = false;
  /** Set if the core has stopped short for a pause. Pass its output on, then `resume`. */
  isPaused = false;
  /** What the core threw. What it decided before that is still delivered. */
  failure: { error: unknown } | undefined;
  private readonly backlog: Backlog;
  private readonly editor: Editor;
  private ownMarker: Marker | undefined;
  private readonly limit: number;
  private slice: TimeSlice | undefined;
  private isEnding = false;

  /** It is made when its first bytes arrive, so that the stage can depend on what earlier ones have found out. */
  constructor(
    readonly definition: StageDefinition,
    private readonly upstream: SourceMap,
    readonly downstream: Downstream,
    public first: Chunk,
    readonly isFirstAll: boolean,
  ) {
    const { decodes, maxRecordBytes } = definition;
    // A reader that makes strings keeps none of the bytes. The source text does keep a decoder's.
    this.editor = new Editor(
      decodes ? undefined : upstream,
      downstream.reader?.listsFields === true && !decodes,
    );
    this.limit = recordLimit(maxRecordBytes);
    this.backlog = new Backlog(this.limit);
    this.dialect = upstream.format.dialect;
    const { text } = upstream.journal;
    text.mostKept = Math.max(text.mostKept, 4 * this.limit);
    try {
      this.core = definition.create(this);
    } catch (error) {
      this.failure = { error };
    }
    this.first = NO_CHUNK;
  }

  get format(): Format {
    return this.upstream.format;
  }

  get isCut(): boolean {
    return this.upstream.journal.isCut;
  }

  get offset(): number {
    return this.backlog.offset;
  }

  /** Whether it has yet to deal with some of what it was given. */
  get isHolding(): boolean {
    return this.backlog.length > 0 || this.editor.isCrExposed;
  }

  private get marker(): Marker {
    const { definition, editor } = this;
    // For a decoder, the source is its output.
    this.ownMarker ??= definition.decodes
      ? new Marker(this.upstream, definition, (at) => editor.position + Math.max(0, at - editor.decided))
      : this.markerFor(definition);
    return this.ownMarker;
  }

  /** The output for one more chunk. Look at `failure` after passing it on. */
  write(chunk: Chunk): Chunk {
    const offered = this.backlog.offer(chunk);
    const output = offered ? this.step(offered) : NO_CHUNK;
    const mostHeld = 4 * Math.max(this.limit, DEFAULT_RECORD_LIMIT);
    if (this.backlog.length > mostHeld) {
      const message = `A stage holds more than ${mostHeld} undecided bytes. Raise maxRecordBytes if it must.`;
      this.failure ??= { error: new CsvError('RECORD_TOO_LARGE', message, { line: this.lineAt(0) }) };
    }
    return output;
  }

  /** The output for the last chunk, and all that is held. */
  end(last: Chunk): Chunk {
    this.isEnding = true;
    return this.isRetired ? last : this.step(this.backlog.add(last));
  }

  /** The output for what the core has left undecided. */
  resume(): Chunk {
    return this.step(this.backlog.add(NO_CHUNK));
  }

  /** Counts bytes that went past it while it slept. */
  skip(count: number): void {
    this.backlog.offset += count;
    this.editor.skip(count);
  }

  mustPause(): boolean {
    this.slice ??= new TimeSlice();
    this.isPaused ||= this.slice.isOver(this.offset + this.chunk.bytes.length);
    return this.isPaused;
  }

  keepRest(): void {
    this.editor.keepAll();
    // The source text is recorded from a decoding stage's output, so that one has to stay in the chain.
    // So does one that has yet to keep a CR and an LF apart.
    if (this.definition.decodes || this.editor.isCrExposed) this.core = { write: () => this.keepRest() };
    else this.isRetired = true;
  }

  keep(end: number): void {
    this.editor.keep(end);
  }

  replace(start: number, end: number, bytes: Uint8Array | string): void {
    this.editor.replace(start, end, typeof bytes === 'string' ? Buffer.from(bytes) : bytes);
  }

  convert(start: number, end: number, conversion: Conversion): void {
    this.editor.convert(start, end, conversion);
  }

  draft(): Buffer {
    return this.editor.draft();
  }

  repair(change: Change): void {
    this.marker.repair(change);
  }

  drop({ code, message, start, end }: Change): void {
    this.marker.repair({ code, message, start, end, became: null });
    this.editor.replace(start, end, EMPTY);
  }

  reject(problem: Problem): void {
    this.marker.reject(problem);
  }

  warn(problem: Problem): void {
    this.marker.warn(problem);
  }

  discard(
    start: number,
    end: number,
    message: string | Pick<Problem, 'message' | 'advice'>,
    isLast: boolean,
  ): void {
    const size = this.marker.discard(start, end, message, isLast, this.limit);
    this.editor.replace(start, end, EMPTY);
    if (size > MOST_SKIPPED && this.upstream.journal.stopsAtReject) throw new Cut();
  }

  lineAt(offset: number): number {
    const { journal } = this.upstream;
    if (this.definition.decodes) return journal.text.lineOf(this.editor.position);
    return journal.text.lineOf(this.upstream.startOf(this.backlog.offset + offset));
  }

  linesAt(start: number, end: number): Lines {
    const { upstream, offset } = this;
    return upstream.journal.text.lines(upstream.startOf(offset + start), upstream.endOf(offset + end));
  }

  keepInvalid(bytes: Uint8Array): void {
    this.upstream.journal.text.invalid?.add(this.editor.position, bytes);
  }

  endsRecordsWith(terminator: string): void {
    this.upstream.journal.text.terminator = Buffer.from(terminator);
  }

  sourceHas(offset: number, text: string): boolean {
    const start = this.upstream.startOf(this.offset + offset);
    return this.upstream.journal.text.text(start, start + Buffer.byteLength(text)) === text;
  }

  isRejected(start: number, end: number): boolean {
    const { upstream, offset } = this;
    return upstream.journal.hasReject(upstream.startOf(offset + start), upstream.endOf(offset + end));
  }

  markerFor(author: StageOptions): Marker {
    return new Marker(this.upstream, author, (at) => this.offset + at);
  }

  private step(chunk: Chunk): Chunk {
    const { editor, core } = this;
    if (!core) return NO_CHUNK;
    const { bytes } = chunk;
    this.chunk = chunk;
    this.isPaused = false;
    this.slice?.restart();
    editor.begin(chunk, this.backlog.offset);
    try {
      if (this.isEnding) {
        core.end?.(bytes);
        if (!this.isPaused) editor.keepAll();
      } else {
        core.write(bytes);
      }
    } catch (error) {
      this.failure = { error };
    }
    this.backlog.advance(editor.decided);
    this.chunk = NO_CHUNK;
    const output = editor.finish();
    if (this.definition.decodes) this.upstream.journal.text.borrow(output);
    return output;
  }
}
