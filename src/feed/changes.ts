import { type Dialect, givenDialect } from '../dialects/dialect.js';
import { canonicalEncoding } from '../encodings/names.js';
import type { CoreOptions } from '../options.js';
import { nameColumns } from '../records/names.js';
import type { Difference } from './alarm.js';
import { formatChanges } from './formats.js';
import { foundEncoding } from './found-encoding.js';
import { startAtHeader } from './header-line.js';
import { countOf, type Finding, type Sample, type Trial, tryRead } from './trial.js';

/** The options of a read that expects columns. */
export type FeedOptions = CoreOptions & { expectColumns: readonly string[] };

/** Enough for the dialect's own sample, even in UTF-16. */
const DIALECT_BYTES = 132 * 1024;

/** With these, a read looks for nothing but the dialect. */
const ANY_TABLE = { title: 'keep', extraTables: 'keep', fieldsPerRecord: 'any' } as const;

const QUOTE_REPAIRS = ['STRAY_QUOTE', 'UNCLOSED_QUOTE', 'SPACED_QUOTE'];

/** What the start of a file shows. */
export interface Verdict {
  changes: Difference[];
  /** The options that the read needs besides, to get past this file's title. */
  start?: CoreOptions;
}

/** Holds the start of a file against the options. Each question is asked with the answers before it. */
export function* judge(sample: Sample, given: FeedOptions): Finding<Verdict> {
  const changes: Difference[] = [];
  const { expectColumns } = given;
  const header = given.header === false ? expectColumns : (given.header ?? true);
  let options: FeedOptions = { ...given, header, rules: undefined, positions: false };
  let trial = yield* tryRead(sample, options);
  if (trial.error?.code === 'NOT_CSV') return { changes };

  if (given.encoding !== undefined || given.detect === false) {
    const expected = canonicalEncoding(given.encoding ?? 'utf-8');
    const found = foundEncoding(sample.bytes, expected, trial);
    if (found !== expected) {
      changes.push({ what: 'encoding', expected, found });
      options = {
        ...options,
        encoding: found,
        allow: options.allow && [...options.allow, 'ENCODING', 'BOM'],
      };
      trial = yield* tryRead(sample, options);
    }
  }

  const expected = trial.report.dialect;
  const found = yield* otherDialect(sample, options, expected);
  if (found) {
    const other = {
      ...options,
      dialect: found,
      allow: options.allow && [...options.allow, 'DIALECT', 'COMMENT'],
    };
    const otherTrial = yield* tryRead(sample, other);
    if (readsBetter(otherTrial, trial, options)) {
      changes.push({ what: 'dialect', expected, found });
      [options, trial] = [other, otherTrial];
    }
  }

  const hasHeader = isSame(trial.report.columns ?? [], expectColumns);
  const start = hasHeader ? undefined : yield* startAtHeader(sample, options, expectColumns);
  if (start) {
    options = { ...options, ...start };
    trial = yield* tryRead(sample, options);
  }

  const names = yield* foundColumns(sample, options, trial);
  if (names) changes.push(...columnChanges(expectColumns, names));
  const formatsIn = ({ rows, report }: Trial): Difference[] =>
    formatChanges(given, report.columns ?? [], rows);
  let formats = formatsIn(trial);
  // The user's rules may be what makes the cells fit.
  if (formats.length > 0 && given.rules)
    formats = formatsIn(yield* tryRead(sample, { ...options, rules: given.rules }));
  return { changes: [...changes, ...formats], start };
}

/** The change of the columns, if there is one. */
export const columnChanges = (expected: readonly string[], found: readonly string[]): Difference[] =>
  isSame(expected, found) ? [] : [{ what: 'columns', expected: [...expected], found: [...found] }];

const isSame = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((text, index) => text === b[index]);

/** The dialect that detection finds, if it contradicts the options. */
function* otherDialect(
  sample: Sample,
  options: CoreOptions,
  expected: Dialect,
): Finding<Dialect | undefined> {
  const { detect, dialect, encoding = detect === false ? 'utf-8' : undefined, skipLines } = options;
  if (detect !== false && dialect === undefined) return undefined;
  const start = { bytes: sample.bytes.subarray(0, DIALECT_BYTES), isWhole: true };
  const { dialect: found } = (yield* tryRead(start, { encoding, skipLines, ...ANY_TABLE })).report;
  const parts = Object.keys(detect === false ? { ...expected, ...found } : givenDialect(dialect));
  return (parts as (keyof Dialect)[]).some((part) => found[part] !== expected[part]) ? found : undefined;
}

/** Detection can be swayed by a file's values, so another dialect must show in the header or in many rows. */
function readsBetter(other: Trial, pinned: Trial, options: FeedOptions): boolean {
  const [fit, pinnedFit] = [other, pinned].map((trial) => fitOf(trial, options));
  if (fit !== pinnedFit) return fit > pinnedFit;
  if (fit === 0) return widthOf(other) > widthOf(pinned);
  const [trouble, pinnedTrouble] = [other, pinned].map(
    ({ report }) => countOf(report.rejects) + countOf(report.repairs, QUOTE_REPAIRS),
  );
  if (pinnedTrouble > 1 && 2 * trouble <= pinnedTrouble) return true;
  // New quotes make no trouble: they would end up in the values.
  const { quote } = other.report.dialect;
  if (quote === null || quote === pinned.report.dialect.quote || trouble > pinnedTrouble) return false;
  const differing = pinned.rows.filter((row, index) => !isSame(row, other.rows[index] ?? [])).length;
  return differing > 1 && 2 * differing > pinned.rows.length;
}

const widthOf = ({ report }: Trial): number => report.columns?.length ?? 0;

/** How many of the expected columns a trial has. */
function fitOf(trial: Trial, { header, expectColumns }: FeedOptions): number {
  if (Array.isArray(header)) return hasGivenWidth(trial) ? expectColumns.length : 0;
  const names = new Set(trial.report.columns);
  return expectColumns.filter((name) => names.has(name)).length;
}

const hasGivenWidth = ({ report, rows }: Trial): boolean =>
  countOf(report.rejects, ['FIELD_COUNT']) <= rows.length;

/** The names of the file's columns, if the sample shows them. Without a header, only their number can change. */
function* foundColumns(sample: Sample, options: FeedOptions, trial: Trial): Finding<string[] | undefined> {
  const { header } = options;
  if (!Array.isArray(header) || hasGivenWidth(trial)) return trial.report.columns;
  const { rows } = yield* tryRead(sample, { ...options, header: false, fieldsPerRecord: 'any' });
  const row = rows.findLast(({ length }, index) => length !== header.length && 2 * index <= rows.length);
  return row && nameColumns(row.map((_, index) => header[index] ?? ''));
}
