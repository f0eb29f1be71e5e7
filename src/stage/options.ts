import { show, showAll, suggestion } from './wording.js';

/** What an option accepts, as a test and in words. */
export interface Rule {
  expects: string;
  test(value: unknown): boolean;
}

/** One rule for each option, so that the compiler notices one that has none. */
export type Rules<Options> = Record<keyof Options, Rule>;

export const rule = (expects: string, test: Rule['test']): Rule => ({ expects, test });

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const aBoolean = rule('true or false', (value) => typeof value === 'boolean');
export const aFunction = rule('a function', (value) => typeof value === 'function');
export const aString = rule('a string', (value) => typeof value === 'string');
export const anObject = rule('an object', isObject);
export const aSignal = rule('an AbortSignal', (value) => isObject(value) && 'aborted' in value);

export const wholeNumber = (least: number): Rule =>
  rule(`a whole number from ${least}`, (value) => Number.isInteger(value) && (value as number) >= least);

export const oneOf = (...choices: readonly unknown[]): Rule =>
  rule(choices.map(show).join(' or '), (value) => choices.includes(value));

export const either = (...rules: Rule[]): Rule =>
  rule(rules.map(({ expects }) => expects).join(', or '), (value) => rules.some(({ test }) => test(value)));

export const listOf = (item: Rule): Rule =>
  rule(`an array, each item ${item.expects}`, (value) => Array.isArray(value) && value.every(item.test));

/** The error for a mistake in the calling code, as opposed to one in the data. */
export function optionError(message: string): TypeError {
  return Object.assign(new TypeError(message), { code: 'INVALID_OPTION' });
}

/**
 * Fails, by name, on an option that `call` doesn't have or a value that it can't take.
 * `pointers` holds advice for the names that people bring from other libraries.
 */
export function checkOptions(
  call: string,
  options: unknown,
  rules: Record<string, Rule>,
  pointers: Record<string, string> = {},
): void {
  if (!isObject(options)) throw optionError(`${call}: options must be an object, not ${show(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules);
      const advice = Object.hasOwn(pointers, name)
        ? ` ${pointers[name]}`
        : suggestion(name, known) || ` It takes ${showAll(known)}.`;
      throw optionError(`${call} has no option ${show(name)}.${advice}`);
    }
    if (!rules[name].test(value)) {
      throw optionError(`${call}: ${name} must be ${rules[name].expects}, not ${show(value)}.`);
    }
  }
}

/** How many fields a record must have: a number, as many as the first, or any number. */
export type Width = number | 'first' | 'any';

export const aWidth = either(wholeNumber(1), oneOf('first', 'any'));
