import { isPromise } from '../engine/work.js';
import { isDate, isRegExp } from '../support/built-ins.js';
import { aFunction, check, isObject, listOf, optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import { type AnyRow, cell, checkArgument, checkColumns, checkRow, type TextRow } from './row.js';
import { textOf } from './values.js';

/** A synchronous test of a row, for `filter`, `takeWhile`, `dropWhile` and `validate`. */
export type Predicate<Row = TextRow> = (row: Row) => unknown;

/** What `like` asks of each column: a value, a regular expression or a test. */
export type Pattern<Row = TextRow> = {
  readonly [Name in keyof Row]?:
    | string
    | number
    | bigint
    | boolean
    | Date
    | null
    | RegExp
    | Predicate<Row[Name]>;
};

const anExpectation = check('a value, a RegExp or a function', (value) =>
  typeof value === 'object' ? value === null || isRegExp(value) || isDate(value) : value !== undefined,
);

const aPattern = check(
  `an object that gives columns ${anExpectation.expects}`,
  (value) => isObject(value) && !isRegExp(value),
);

/** Matches the rows in which every named column has the value, matches the RegExp or passes the test. */
export function like<Row extends object = TextRow>(pattern: NoInfer<Pattern<Row>>): (row: Row) => boolean {
  checkArgument('like', 'pattern', pattern, aPattern);
  for (const [name, wanted] of Object.entries(pattern))
    checkArgument('like', `the pattern for ${show(name)}`, wanted, anExpectation);
  const names = Object.keys(pattern);
  const tests = Object.values(pattern).map(cellTest);
  let known = false;
  return (row) => {
    checkRow('like', row);
    if (!known) checkColumns('like', names, Object.keys(row));
    known = true;
    return names.every((name, i) => holds('like', tests[i], cell(row, name)));
  };
}

/** Matches the rows that `test` doesn't. */
export function not<Row = TextRow>(test: Predicate<Row>): (row: Row) => boolean {
  checkArgument('not', 'test', test, aFunction);
  return (row) => !holds('not', test, row);
}

/** Matches the rows that pass every test. */
export function all<Row = TextRow>(...tests: Predicate<Row>[]): (row: Row) => boolean {
  checkArgument('all', 'tests', tests, listOf(aFunction));
  return (row) => tests.every((test) => holds('all', test, row));
}

/** Matches the rows that pass at least one test. */
export function any<Row = TextRow>(...tests: Predicate<Row>[]): (row: Row) => boolean {
  checkArgument('any', 'tests', tests, listOf(aFunction));
  return (row) => tests.some((test) => holds('any', test, row));
}

/** Runs a user's test. A promise would always count as a pass, so it is refused. */
export function holds<Value>(call: string, test: Predicate<Value>, value: Value | AnyRow): boolean {
  const result = test(value as Value);
  if (isPromise(result)) {
    result.then(undefined, () => {});
    throw optionError(`${call}: the test must be synchronous. A stream's own filter() takes an async one.`);
  }
  return Boolean(result);
}

function cellTest(expected: unknown): Predicate<unknown> {
  if (typeof expected === 'function') return expected as Predicate<unknown>;
  // Unlike `test`, `search` keeps no state between rows when the pattern has the g flag.
  if (isRegExp(expected)) return (value) => textOf(value).search(expected) >= 0;
  const text = textOf(expected);
  return (value) => textOf(value) === text;
}
