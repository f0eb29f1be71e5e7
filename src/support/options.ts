import { type Advice, advise, inCode, option } from './advice.js';
import { keepHalves } from './errors.js';
import { show, showAll, suggestion } from './wording.js';

/** What an option accepts, as a test and in words. */
export interface Check {
  expects: string;
  /** The part of that which can be typed after a flag, where it is not all. */
  typed?: string;
  test(value: unknown): boolean;
}

/** One check for each option, so that the compiler notices one that has none. */
export type Checks<Options> = Record<keyof Options, Check>;

export const check = (expects: string, test: Check['test'], typed?: string): Check => ({
  expects,
  test,
  typed,
});

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Whether a value is an object with a method such as `Symbol.iterator`. */
export const has = (value: unknown, method: symbol): boolean =>
  typeof value === 'object' && value !== null && method in value;

export const aBoolean = check('true or false', (value) => typeof value === 'boolean');
export const aFunction = check('a function', (value) => typeof value === 'function', '');
export const aString = check('a string', (value) => typeof value === 'string');
export const anObject = check('an object', isObject, '');
export const aSignal = check('an AbortSignal', (value) => isObject(value) && 'aborted' in value);

export const wholeNumber = (least: number): Check =>
  check(`a whole number from ${least}`, (value) => Number.isInteger(value) && (value as number) >= least);

export const oneOf = (...choices: readonly unknown[]): Check =>
  check(
    choices.map(show).join(' or '),
    (value) => choices.includes(value),
    choices
      .filter((choice) => choice !== null)
      .map(show)
      .join(' or '),
  );

export const either = (...checks: Check[]): Check =>
  check(
    checks.map(({ expects }) => expects).join(', or '),
    (value) => checks.some(({ test }) => test(value)),
    checks.flatMap(({ expects, typed = expects }) => typed || []).join(', or '),
  );

export const listOf = (item: Check): Check =>
  check(`an array, each item ${item.expects}`, (value) => Array.isArray(value) && value.every(item.test));

/** The error for a mistake in the calling code, as opposed to one in the data. */
export function optionError(message: string | Advice): TypeError {
  return keepHalves(Object.assign(new TypeError(String(message)), { code: 'INVALID_OPTION' }), '', message);
}

/**
 * Fails, by name, on an option that `call` doesn't have or a value that it can't take.
 * `pointers` holds advice for the names that people bring from other libraries.
 */
export function checkOptions(
  call: string,
  options: unknown,
  checks: Record<string, Check>,
  pointers: Record<string, string> = {},
): void {
  if (!isObject(options)) throw optionError(`${call}: options must be an object, not ${show(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(checks, name)) {
      const known = Object.keys(checks);
      const advice = Object.hasOwn(pointers, name)
        ? ` ${pointers[name]}`
        : suggestion(name, known) || ` It takes ${showAll(known)}.`;
      throw optionError(`${call} has no option ${show(name)}.${advice}`);
    }
    const { test, expects, typed } = checks[name];
    if (!test(value)) {
      const mistake = advise`${option(name)} must be ${inCode(expects, typed || expects)}, not ${show(value)}.`;
      throw optionError(advise`${inCode(`${call}: `)}${mistake}`);
    }
  }
}

/** How many fields a record must have: a number, as many as the first, or any number. */
export type Width = number | 'first' | 'any';

export const aWidth = either(wholeNumber(1), oneOf('first', 'any'));
