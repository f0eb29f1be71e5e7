import { DEFAULT_RECORD_LIMIT, recordLimit } from '../scan/framer.js';
import { Backlog, EMPTY } from './backlog.js';
import type { RepairCode } from './codes.js';
import type { Change, Problem, StageCore, StageDefinition, StageOutput } from './contract.js';
import { Editor } from './editor.js';
import { CsvError } from './errors.js';
import { Marker } from './marker.js';
import { OffsetMap } from './offset-map.js';
import { Trail } from './trail.js';

/** Runs one core: offers it bytes, builds its output, and keeps the way back to the source. */
export class Runner implements StageOutput {
  /** The way back from this stage's output. */
  readonly trail: Trail;
  private core: StageCore | undefined;
  private readonly backlog = new Backlog();
  private readonly editor = new Editor();
  private readonly marker: Marker;
  private readonly limit: number;
  private readonly mostHeld: number;

  constructor(
    private readonly definition: StageDefinition,
    private readonly upstream: Trail,
  ) {
    const { editor, backlog } = this;
    this.limit = recordLimit(definition.maxRecordBytes);
    this.mostHeld = 4 * Math.max(this.limit, DEFAULT_RECORD_LIMIT);
    if (definition.decodes) {
      // The source starts here. An empty map gives the next stage a rank of its own.
      const source = new Trail();
      this.trail = source.through(new OffsetMap());
      this.marker = new Marker(
        source,
        definition,
        (at) => editor.position + Math.max(0, at - editor.decided),
      );
    } else {
      this.trail = upstream.through(editor.map);
      this.marker = new Marker(upstream, definition, (at) => backlog.offset + at);
    }
    const { text } = this.trail.journal;
    text.mostKept = Math.max(text.mostKept, this.mostHeld);
  }

  /** Yields the output for one more chunk. */
  *write(chunk: Buffer): Generator<Buffer> {
    for (const bytes of this.backlog.offer(chunk)) yield* this.step(bytes, false);
    if (this.backlog.length > this.mostHeld) {
      const message = `A stage holds more than ${this.mostHeld} undecided bytes. Raise maxRecordBytes if it must.`;
      throw new CsvError('RECORD_TOO_LARGE', message, { line: this.lineAt(0) });
    }
  }

  /** Yields the last of the output. */
  *end(): Generator<Buffer> {
    yield* this.step(this.backlog.rest(), true);
    if (this.definition.decodes) this.trail.journal.text.isComplete = true;
  }

  keep(end: number): void {
    this.editor.keep(end);
  }

  replace(start: number, end: number, bytes: Uint8Array | string): void {
    this.editor.replace(start, end, typeof bytes === 'string' ? Buffer.from(bytes) : bytes);
  }

  repair(change: Change): void {
    this.marker.repair(change);
  }

  drop(start: number, end: number, code: RepairCode, message: string): void {
    this.marker.repair({ code, message, start, end, became: null });
    this.editor.replace(start, end, EMPTY);
  }

  reject(problem: Problem): void {
    this.marker.reject(problem);
  }

  discard(start: number, end: number, message: string, isLast: boolean): void {
    this.marker.discard(start, end, message, isLast, this.limit);
    this.editor.replace(start, end, EMPTY);
  }

  lineAt(offset: number): number {
    const { journal } = this.trail;
    if (this.definition.decodes) return journal.text.lineOf(this.editor.position);
    return journal.text.lineOf(this.upstream.startOf(this.backlog.offset + offset));
  }

  private *step(bytes: Buffer, isLast: boolean): Generator<Buffer> {
    const { editor } = this;
    editor.begin(bytes, this.backlog.offset);
    try {
      // Made only now, so that a stage can depend on what an earlier one found out.
      this.core ??= this.definition.create(this);
      if (isLast) {
        this.core.end?.(bytes);
        editor.keep(bytes.length);
      } else {
        this.core.write(bytes);
      }
    } finally {
      // Also when the core throws: what it decided before that is still delivered.
      this.backlog.advance(editor.decided);
      const output = editor.finish();
      if (this.definition.decodes) {
        editor.map.release(editor.produced);
        this.trail.journal.text.append(output);
      }
      if (output.length > 0) yield output;
    }
  }
}
