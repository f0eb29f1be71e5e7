import { asSentence } from '../cells/refusal.js';
import { show } from '../support/wording.js';
import { BadValue, type Fault } from './bad-value.js';
import type { Column } from './names.js';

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

/** A stream would take `null` for its end. */
const NULL_ROW_FAULT: Fault = {
  index: -1,
  problem: 'The row was not accepted.',
  advice: 'The schema gave null, which is no record. Let it fail, or filter later.',
};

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
): (row: object, fields: readonly string[]) => unknown {
  const standard = schema['~standard'];

  function faultOf(issue: Issue | undefined, fields: readonly string[]): Fault {
    const said = asSentence(issue?.message ?? 'no reason given');
    const key = keyOf(issue);
    if (key === undefined) return { index: -1, problem: `The row is not valid: ${said}` };
    const column = columnAt(key);
    if (!column) return { index: -1, field: key, problem: `The row has no column ${show(key)}: ${said}` };
    const { index, field } = column;
    const text = fields[index] ?? '';
    return { index, field, text, problem: `${show(text)} in column ${show(field)} is not valid: ${said}` };
  }

  function settle(verdict: Verdict<unknown>, fields: readonly string[]): unknown {
    if (!verdict.issues) return verdict.value === null ? new BadValue([NULL_ROW_FAULT]) : verdict.value;
    const { issues } = verdict;
    const told = issues.length > 0 ? issues : [undefined];
    return new BadValue(told.map((issue) => ({ ...faultOf(issue, fields), cause: issues })));
  }

  return (row, fields) => {
    const verdict = standard.validate(row);
    if (!('then' in verdict)) return settle(verdict, fields);
    // The reader fills `fields` again for the next record.
    const kept = [...fields];
    return Promise.resolve(verdict).then((late) => settle(late, kept));
  };
}

function keyOf(issue: Issue | undefined): string | undefined {
  const step = issue?.path?.[0];
  return step === undefined ? undefined : String(typeof step === 'object' ? step.key : step);
}
