import { asSentence } from '../cells/refusal.js';
import { show } from '../support/wording.js';
import { BadValue, cellFault, type Fault } from './bad-value.js';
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
 * If some cells are `bad` already, the check adds what the schema says of the others.
 */
export function createValidator(
  schema: StandardSchema,
  columnAt: (key: string) => Column | undefined,
): (row: object, fields: readonly string[], bad?: BadValue) => unknown {
  const standard = schema['~standard'];

  function faultOf(issue: Issue | undefined, fields: readonly string[]): Fault {
    const said = asSentence(issue?.message ?? 'no reason given');
    const key = keyOf(issue);
    if (key === undefined) return { index: -1, problem: `The row is not valid: ${said}` };
    const column = columnAt(key);
    if (!column) return { index: -1, field: key, problem: `The row has no column ${show(key)}: ${said}` };
    return cellFault(column, fields[column.index] ?? '', {
      reason: 'SCHEMA',
      problem: `is not valid: ${said}`,
    });
  }

  function settle(verdict: Verdict<unknown>, fields: readonly string[], bad?: BadValue): unknown {
    if (!verdict.issues)
      return bad ?? (verdict.value === null ? new BadValue([NULL_ROW_FAULT]) : verdict.value);
    const { issues } = verdict;
    const told = issues.length > 0 ? issues : [undefined];
    const faults = told.map((issue) => ({ ...faultOf(issue, fields), cause: issues }));
    if (!bad) return new BadValue(faults);
    // The schema has seen null for each bad cell, so what it says of those, or of the whole row, is no news.
    const known = new Set(bad.faults.map(({ field }) => field));
    return new BadValue([...bad.faults, ...faults.filter(({ cell }) => cell && !known.has(cell.field))]);
  }

  function validate(row: object, fields: readonly string[], bad?: BadValue): unknown {
    const verdict = standard.validate(row);
    if (!('then' in verdict)) return settle(verdict, fields, bad);
    // The reader fills `fields` again for the next record.
    const kept = [...fields];
    return Promise.resolve(verdict).then((late) => settle(late, kept, bad), bad && (() => bad));
  }

  return (row, fields, bad) => {
    if (!bad) return validate(row, fields);
    try {
      return validate(row, fields, bad);
    } catch {
      // A schema need not cope with the nulls that stand in for bad cells.
      return bad;
    }
  };
}

function keyOf(issue: Issue | undefined): string | undefined {
  const step = issue?.path?.[0];
  return step === undefined ? undefined : String(typeof step === 'object' ? step.key : step);
}
