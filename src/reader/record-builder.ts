import { WAIT } from '../cells/refusal.js';
import type { StageOptions } from '../engine/contract.js';
import type { SourceMap } from '../engine/source-map.js';
import { isPromise } from '../engine/work.js';
import {
  BadValue,
  blankHeader,
  type ColumnType,
  createLayout,
  type Layout,
  type Survey,
  sampleSurvey,
} from '../records/index.js';
import { withAdvice } from '../support/advice.js';
import type { RepairCode } from '../support/codes.js';
import { CsvError, type Halves, halvesOf, keepHalves } from '../support/errors.js';
import { type Totals, tally } from '../support/report.js';
import { show } from '../support/wording.js';
import type { ParseOptions } from './options.js';
import { originOf, type Positioned, positionIn } from './origin.js';
import { Slicer } from './slicer.js';
import type { Origin, Outcome, Target, Window } from './target.js';

/** Gets each record. A promise holds the stream back, and a `BadValue` rejects the record. */
export type Deliver = (record: never) => unknown;

/** Makes the values that users get: arrays or named rows, with or without positions. */
export class RecordBuilder implements Target {
  private readonly slicer = new Slicer();
  readonly listsFields = true;
  awaitsHeader: boolean;
  survey: Survey | undefined;
  /** The first records, from which `types: 'auto'` finds the formats. */
  private sample: string[][] | undefined;
  private sourceMap!: SourceMap;
  private window!: Window;
  /** The record in hand, by its index in the window. */
  private index = 0;
  /** What the layout had to warn of in that record. */
  private readonly doubts: (Halves & { code: RepairCode })[] = [];
  private layout: Layout | undefined;
  /** What `onHeader` returned for a header that was given as an option. */
  private announced: unknown;
  private scratch: string[] | undefined;
  /** The record of the window that is being shaped, or -1 for a corrected one. */
  private current = -1;

  constructor(
    private readonly options: ParseOptions & Pick<StageOptions, 'onWarning'> & { reuse?: boolean },
    private readonly deliver: Deliver,
    private readonly totals: Totals & {
      columns?: string[];
      types?: Record<string, ColumnType>;
      dialect?: { delimiter: string };
    },
    /** Set if no record may wait for those below it. */
    private readonly isLive = false,
  ) {
    const { header } = options;
    this.awaitsHeader = header === true || header === 'auto';
    if (options.types === 'auto') this.survey = sampleSurvey((sample) => this.start(sample));
    else this.start();
  }

  /** The keys of the objects that it gives, once they are known. */
  get keys(): readonly string[] | undefined {
    return this.options.positions ? undefined : this.layout?.keys;
  }

  connect(sourceMap: SourceMap): void {
    this.sourceMap = sourceMap;
  }

  open(window: Window): void {
    this.window = window;
    this.slicer.open(window);
  }

  take(from: number, to: number): ReturnType<Target['take']> {
    const { slicer, options } = this;
    if (!this.layout && !this.awaitsHeader && !options.positions && !options.reuse)
      return this.takeArrays(from, to);
    const reuses = options.reuse === true || this.layout !== undefined;
    const needsOrigin = options.positions === true;
    // V8 logs each store of a new string into an old array, so one that users don't see is kept young.
    if (!options.reuse) this.scratch = undefined;
    for (let index = from; index < to; index++) {
      const fields = slicer.slice(index, this.scratch);
      if (reuses) this.scratch = fields;
      const origin = needsOrigin || this.awaitsHeader ? originOf(this.window, index) : undefined;
      this.index = index;
      this.current = index;
      const outcome = this.insert(fields, origin);
      this.current = -1;
      if (outcome !== undefined || this.survey) return { index, outcome };
      if (!reuses && this.layout) return this.take(index + 1, to);
    }
    return undefined;
  }

  /** The hot loop, for plain arrays. */
  private takeArrays(from: number, to: number): ReturnType<Target['take']> {
    const { slicer, deliver, totals } = this;
    for (let index = from; index < to; index++) {
      totals.records++;
      const result = deliver(slicer.slice(index) as never);
      const outcome = result === undefined ? undefined : this.outcomeOf(result);
      if (outcome) return { index, outcome };
    }
    return undefined;
  }

  insert(fields: string[], origin?: Origin): Outcome {
    if (this.survey) {
      // A record that was corrected before any had reached the reader is all that there is to go by.
      this.survey = undefined;
      this.start([fields]);
    }
    if (this.awaitsHeader) {
      if (this.sourceMap.format.hasHeader !== false) return promiseOf(this.name(fields, origin));
      this.announced = this.name(blankHeader(fields.length), origin);
    }
    if (this.announced !== undefined) return this.insertAfterHeader([...fields], origin);
    if (!this.layout) return this.emit(fields, origin);
    const row = this.layout.shape(fields);
    if (row === WAIT) {
      this.survey = this.layout.survey();
      return undefined;
    }
    return this.doubts.length > 0 ? this.warnAndEmit(row, origin) : this.emitOnceValid(row, origin);
  }

  flush(): void {}

  end(): Outcome {
    const outcome = promiseOf(this.awaitsHeader ? this.name([]) : this.announced);
    if (this.options.types)
      Object.defineProperty(this.totals, 'types', { value: this.layout?.types(), writable: true });
    return outcome;
  }

  private start(sample?: string[][]): void {
    const { header } = this.options;
    this.sample = sample;
    if (!this.awaitsHeader) this.announced = this.name(Array.isArray(header) ? header : undefined);
  }

  private insertAfterHeader(fields: string[], origin?: Origin): Outcome {
    const announced = promiseOf(this.announced);
    this.announced = undefined;
    if (!announced) return this.insert(fields, origin);
    const { current } = this;
    return announced.then(() => {
      this.current = current;
      const outcome = this.insert(fields, origin);
      this.current = -1;
      return outcome;
    });
  }

  private warnAndEmit(row: unknown, origin = originOf(this.window, this.index)): Outcome {
    const { line, raw } = origin;
    const waits = this.doubts.splice(0).map(({ code, problem, advice }) => {
      const warning = { code, message: withAdvice(problem, advice), line, raw };
      tally(this.totals.warnings, warning.code, warning.message, () => line);
      return this.options.onWarning?.(keepHalves(warning, problem, advice));
    });
    if (!waits.some(isPromise)) return this.emitOnceValid(row, origin);
    return Promise.all([row, ...waits]).then(([settled]) => this.emit(settled, origin));
  }

  private emitOnceValid(row: unknown, origin?: Origin): Outcome {
    if (this.options.schema && isPromise(row)) return row.then((settled) => this.emit(settled, origin));
    return this.emit(row, origin);
  }

  private emit(row: unknown, origin?: Origin): Outcome {
    if (row instanceof BadValue) return row;
    this.totals.records++;
    const result = this.deliver((origin && this.options.positions ? this.place(row, origin) : row) as never);
    return result === undefined ? undefined : this.outcomeOf(result);
  }

  private outcomeOf(delivered: unknown): Outcome {
    if (!(delivered instanceof BadValue)) return promiseOf(delivered);
    this.totals.records--;
    return delivered;
  }

  private name(header: readonly string[] | undefined, origin?: Origin): unknown {
    const { sample } = this;
    // The sample starts with the header, if the file has one.
    if (this.awaitsHeader && this.sourceMap.format.hasHeader !== false) sample?.shift();
    this.awaitsHeader = false;
    this.sample = undefined;
    try {
      this.layout = createLayout(
        {
          delimiterOf: () => this.totals.dialect?.delimiter,
          warn: (code, problem, advice) => this.doubts.push({ code, problem, advice }),
          mayWait: () => this.current >= 0 && !this.isLive,
          sample,
          nullFieldOf: () => this.window?.sourceMap.format.nullField,
          isQuoted: (column) => this.current >= 0 && this.slicer.isQuoted(this.current, column),
          ...this.options,
        },
        header,
      );
    } catch (error) {
      if (!(error instanceof CsvError) || !origin) throw error;
      const { line, endLine, raw } = origin;
      const details = { line, column: 1, endLine, raw, field: error.field, ...halvesOf(error) };
      throw new CsvError(error.code, `Line ${line}: ${error.message}`, details);
    }
    // Formats come out as cells are read, so they are worked out when they are asked for.
    const get = (): unknown => this.layout?.types();
    if (this.options.types)
      Object.defineProperty(this.totals, 'types', { get, enumerable: true, configurable: true });
    const names = this.layout?.names;
    if (!names) return undefined;
    this.totals.columns = [...names];
    return this.options.onHeader?.([...names]);
  }

  private place(record: unknown, origin: Origin): Positioned<unknown> {
    const { layout } = this;
    const { line, endLine, raw, fieldStarts } = origin;
    const fieldPos: Positioned<unknown>['fieldPos'] = (column) => {
      const index = layout ? layout.indexOf(column) : Number(column);
      if (!(Number.isInteger(index) && index >= 0 && index < (fieldStarts?.length ?? Infinity))) {
        throw new RangeError(`The record on line ${line} has no field ${show(column)}.`);
      }
      return positionIn(origin, index);
    };
    return { record, line, endLine, raw, fieldPos };
  }
}

/** What a handler returns is ignored, unless it is a promise. */
const promiseOf = (result: unknown): PromiseLike<unknown> | undefined =>
  isPromise(result) ? result : undefined;
