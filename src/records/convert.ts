import { DateReader } from '../cells/dates.js';
import { type MarkEvidence, NumberReader } from '../cells/numbers.js';
import { asSentence, LIST_IN_NULLS, notA, Refusal } from '../cells/refusal.js';
import { CsvError, halvesOf } from '../support/errors.js';
import { show } from '../support/wording.js';
import { type Warn, watchCredits } from './credits.js';
import type { ColumnType, RecordOptions } from './options.js';

/** A private option, for the command line: a date that had no time becomes text such as `2025-12-31`. */
export const DAYS_AS_TEXT: unique symbol = Symbol('daysAsText');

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
  [DAYS_AS_TEXT]?: boolean;
  [KEEPS_NULLS]?: boolean;
}

/** Spreadsheets write TRUE and FALSE in their user's language. */
const TRUE = 'true t yes y on 1 1.0 wahr vrai verdadero verdadeiro vero waar ja oui si sí sì sim';
const FALSE = 'false f no n off 0 0.0 falsch faux falso onwaar nein nee nej non não';
const BOOLEANS = new Map<string, boolean>([
  ...TRUE.split(' ').map((word) => [word, true] as const),
  ...FALSE.split(' ').map((word) => [word, false] as const),
]);
const NOT_A_BOOLEAN = notA('true or false, yes or no, 1 or 0');

/** Such as `#DIV/0!`, `#NAME?`, `#N/A`, or the `####` of a column that is too narrow. */
const SHEET_ERROR = /^#(#+|N\/?[ADV]|[\p{Lu}\d/¡¿]+[!?])$/u;
const NO_RESULT = new Refusal(
  "is a spreadsheet's error, not a value. Correct the cell, and save the file again.",
  LIST_IN_NULLS,
);

/** Makes a source of converters for one file: by a column's key, or with none for any untyped column. */
export function createConverters(options: ConvertOptions): (key?: string) => Converter | undefined {
  const types = new Map(Object.entries(options.types ?? {}));
  const nulls = new Set(options.nulls);
  const evidence: MarkEvidence = {
    hasComma: false,
    hasPoint: false,
    hasSemicolons: () => options.delimiterOf?.() === ';',
  };
  const keepsNulls = options[KEEPS_NULLS] === true;
  const keepText = (text: string, index: number): string | null => {
    if (keepsNulls && (text === '' || text === options.nullFieldOf?.()) && !options.isQuoted?.(index))
      return null;
    const trimmed = text.trim();
    if (!nulls.has(trimmed)) return trimmed !== text && nulls.has(text) ? null : text;
    // A dump can hold the spelling of its NULL as text, too.
    const isText = trimmed === options.nullFieldOf?.() && (trimmed !== text || options.isQuoted?.(index));
    return isText ? text : null;
  };
  const hasNulls = keepsNulls || nulls.size > 0;

  return (key) => {
    const type = (key === undefined ? undefined : types.get(key)) ?? 'string';
    if (typeof type === 'function') return guarded(type);
    if (type === 'string') return hasNulls ? keepText : undefined;
    const read = readerOf(type, String(key), options, evidence);
    return (text, index) => {
      const trimmed = text.trim();
      if (trimmed === '' || (hasNulls && keepText(text, index) === null)) return null;
      return trimmed[0] === '#' && SHEET_ERROR.test(trimmed) ? NO_RESULT : read(trimmed);
    };
  };
}

function readerOf(
  type: Exclude<Extract<ColumnType, string>, 'string'>,
  column: string,
  options: ConvertOptions,
  evidence: MarkEvidence,
): (text: string) => unknown {
  if (type === 'boolean') return (text) => BOOLEANS.get(text.toLowerCase()) ?? NOT_A_BOOLEAN;
  if (type === 'date') {
    const dates = new DateReader(options);
    return (text) => {
      const date = dates.read(text);
      return options[DAYS_AS_TEXT] && date instanceof Date && !dates.hadTime
        ? date.toISOString().slice(0, 10)
        : date;
    };
  }
  const numbers = new NumberReader(options, evidence);
  const read = numbers[type].bind(numbers);
  return options.warn ? watchCredits(read, column, options.warn) : read;
}

function guarded(convert: (text: string) => unknown): Converter {
  return (text) => {
    try {
      return convert(text);
    } catch (error) {
      const { problem, advice } =
        error instanceof CsvError ? halvesOf(error) : { problem: wordsOf(error), advice: '' };
      return new Refusal(`is not valid: ${asSentence(problem)}`, advice, error);
    }
  };
}

const wordsOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : show(thrown));
