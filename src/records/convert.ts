import type { MarkEvidence } from '../cells/numbers.js';
import { asSentence, LIST_IN_NULLS, Refusal } from '../cells/refusal.js';
import { isError } from '../support/built-ins.js';
import { CsvError, halvesOf } from '../support/errors.js';
import { show } from '../support/wording.js';
import type { Warn } from './amounts.js';
import { type Doubtful, findFormats } from './find-formats.js';
import type { ColumnType } from './formats.js';
import { type Column, isMissing } from './names.js';
import type { RecordOptions } from './options.js';
import { doubtSurvey, type Survey, type Surveyed } from './survey.js';
import { DAYS_AS_TEXT, typedColumn } from './typed-column.js';

export { DAYS_AS_TEXT };

/** A private option, for the command line: what a database would load as NULL is `null`, and `""` stays `''`. */
export const KEEPS_NULLS: unique symbol = Symbol('keepsNulls');

/** Gives the value of a cell's text, or a Refusal. `index` is its place in the file's record. */
export type Converter = (text: string, index: number) => unknown;

/** The record options, and what is known of the file. */
export interface ConvertOptions extends RecordOptions {
  /** Gives the file's own delimiter, once there are records. Between semicolons, `1.234` may well be 1234. */
  delimiterOf?(): string | undefined;
  warn?: Warn;
  /** Gives the field that is NULL when it has no quotes round it, if the file tells NULL from text. */
  nullFieldOf?(): string | undefined;
  /** Whether a field of the current record has quotes round it. */
  isQuoted?(index: number): boolean;
  /** Whether the current record may wait for a survey. */
  mayWait?(): boolean;
  /** The first rows, from which `types: 'auto'` finds the formats. */
  sample?: readonly (readonly string[])[];
  [DAYS_AS_TEXT]?: boolean;
  [KEEPS_NULLS]?: boolean;
}

/** Such as `#DIV/0!`, `#NAME?`, `#N/A`, or the `####` of a column that is too narrow. */
const SHEET_ERROR = /^#(#+|N\/?[ADV]|[\p{Lu}\d/¡¿]+[!?])$/u;
const NO_RESULT = "is a spreadsheet's error, not a value. Correct the cell, and save the file again.";

const NOTHING: Converter = () => null;

/** The converters of one file's columns. */
export class Converters {
  /** One for each column, or nothing for one that stays as it is. */
  readonly list: (Converter | undefined)[];
  /** The converter for fields that are in no column. */
  readonly other: Converter | undefined;
  private readonly given: Map<string, ColumnType>;
  private readonly surveyed = new Map<string, Surveyed>();
  private readonly evidence: MarkEvidence;

  constructor(
    private readonly options: ConvertOptions,
    columns: readonly Column[],
  ) {
    const { types, sample = [] } = options;
    const hasSemicolons = (): boolean => options.delimiterOf?.() === ';';
    const findings = types === 'auto' ? findFormats(columns, sample, options, hasSemicolons()) : undefined;
    this.evidence = { hasComma: false, hasPoint: false, hasSemicolons };
    this.given = new Map(
      findings?.map(({ format }, at) => [String(columns[at].field), format]) ?? Object.entries(types ?? {}),
    );
    this.other = this.textConverter(options.nulls);
    this.list = columns.map((column, at) => {
      const doubt = findings?.[at].doubt;
      return doubt ? this.warningConverter(column, doubt) : this.converterOf(column);
    });
  }

  /** Whether a column's converter is the user's own function, which must see each cell only once. */
  isOwn({ field }: Column): boolean {
    return typeof this.given.get(String(field)) === 'function';
  }

  /** What, given as `types`, reads the cells so far in the same way. */
  types(): Record<string, ColumnType> {
    return Object.fromEntries(
      [...this.given].map(([key, type]) => [key, this.surveyed.get(key)?.typed.describe() ?? type]),
    );
  }

  /** The survey that a cell is waiting for. */
  survey(): Survey {
    return doubtSurvey([...this.surveyed.values()]);
  }

  private converterOf(column: Column): Converter | undefined {
    if (isMissing(column)) return NOTHING;
    const { options } = this;
    const key = String(column.field);
    const type = this.given.get(key);
    if (type === undefined || type === 'string') return this.other;
    if (typeof type === 'function') return guarded(type);
    const ownNulls = typeof type === 'object' ? type.nulls : undefined;
    const keepText = ownNulls ? this.textConverter([...(options.nulls ?? []), ...ownNulls]) : this.other;
    if (typeof type === 'object' && type.type === 'string') return keepText;

    const mayWait = (): boolean => !surveyed.isSurveyed && options.mayWait?.() === true;
    const typed = typedColumn(type, options, this.evidence, { name: column.header ?? key, mayWait });
    const cellOf = (fields: readonly string[]): string | undefined => {
      const text = fields[column.index];
      return text && keepText?.(text, -1) !== null ? text.trim() : undefined;
    };
    const surveyed: Surveyed = { typed, cellOf, isSurveyed: false };
    this.surveyed.set(key, surveyed);
    const { read, reason } = typed;
    return (text, index) => {
      const trimmed = text.trim();
      if (trimmed === '' || (keepText !== undefined && keepText(text, index) === null)) return null;
      const isError = trimmed[0] === '#' && SHEET_ERROR.test(trimmed);
      return isError ? new Refusal(reason, NO_RESULT, LIST_IN_NULLS) : read(trimmed);
    };
  }

  /** For text, of which `spellings` become `null`. */
  private textConverter(spellings: readonly string[] = []): Converter | undefined {
    const { options } = this;
    const keepsNulls = options[KEEPS_NULLS] === true;
    if (!keepsNulls && spellings.length === 0) return undefined;
    const nulls = new Set(spellings);
    const isQuoted = (index: number): boolean | undefined => index >= 0 && options.isQuoted?.(index);
    return (text, index) => {
      if (keepsNulls && (text === '' || text === options.nullFieldOf?.()) && !isQuoted(index)) return null;
      const trimmed = text.trim();
      if (!nulls.has(trimmed)) return trimmed !== text && nulls.has(text) ? null : text;
      // A dump can hold the spelling of its NULL as text, too.
      const isText = trimmed === options.nullFieldOf?.() && (trimmed !== text || isQuoted(index));
      return isText ? text : null;
    };
  }

  /** For a column that `'auto'` has left as text. It warns at the cell that is the reason. */
  private warningConverter({ field, header = String(field) }: Column, doubt: Doubtful): Converter {
    const { options, other } = this;
    let isTold = false;
    return (text, index) => {
      if (!isTold && text.trim() === doubt.text) {
        isTold = true;
        const problem = `Column ${show(header)} stays text, since ${show(doubt.text)} ${doubt.refusal.problem}`;
        options.warn?.('AMBIGUOUS_COLUMN', problem, doubt.refusal.advice);
      }
      return other ? other(text, index) : text;
    };
  }
}

function guarded(convert: (text: string) => unknown): Converter {
  return (text) => {
    try {
      return convert(text);
    } catch (error) {
      const { problem, advice } =
        error instanceof CsvError ? halvesOf(error) : { problem: wordsOf(error), advice: '' };
      return new Refusal('FUNCTION', `is not valid: ${asSentence(problem)}`, advice, error);
    }
  };
}

const wordsOf = (thrown: unknown): string => (isError(thrown) ? thrown.message : show(thrown));
