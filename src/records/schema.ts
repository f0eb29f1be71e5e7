import { escapeControls, show } from '../support/wording.js';
import { BadValue } from './bad-value.js';
import type { Column } from './columns.js';

/** The part of the Standard Schema interface, version 1, that reading needs. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => Verdict<Output> | Promise<Verdict<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

type Verdict<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** Whether `value` is a Standard Schema. Some libraries' schemas are functions. */
export function isStandardSchema(value: unknown): boolean {
  return typeof (value as StandardSchema | null)?.['~standard']?.validate === 'function';
}

/**
 * Makes a check that gives the schema's output for a row, or a BadValue, or a promise of either.
 * What a schema throws is a fault of the program and not of the data, so it passes through.
 */
export function createValidator(
  schema: StandardSchema,
  columnAt: (key: string) => Column | undefined,
): (row: object) => unknown {
  const standard = schema['~standard'];

  function settle(verdict: Verdict<unknown>, row: object): unknown {
    if (!verdict.issues) return verdict.value;
    const { issues } = verdict;
    const key = keyOf(issues[0]);
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more, listed in cause)` : '';
    const reason = `${escapeControls(issues[0]?.message ?? 'no reason given')}${more}`;
    if (key === undefined) return new BadValue(-1, undefined, `The row fails the schema: ${reason}`, issues);
    const column = columnAt(key);
    const subject = column
      ? `${showValue(Reflect.get(row, key))} in column ${show(column.field)}`
      : `The row has no column ${show(key)} and`;
    return new BadValue(
      column?.index ?? -1,
      column?.field ?? key,
      `${subject} fails the schema: ${reason}`,
      issues,
    );
  }

  return (row) => {
    const verdict = standard.validate(row);
    return 'then' in verdict
      ? Promise.resolve(verdict).then((late) => settle(late, row))
      : settle(verdict, row);
  };
}

function keyOf(issue: Issue | undefined): string | undefined {
  const step = issue?.path?.[0];
  return step === undefined ? undefined : String(typeof step === 'object' ? step.key : step);
}

const showValue = (value: unknown): string => show(value instanceof Date ? value.toJSON() : value);
