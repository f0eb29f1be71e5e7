import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CsvError } from '../support/errors.js';
import { NEEDS_INPUT } from '../table/queue.js';
import { type CreateRule, defineRule, type Rule, someRules } from '../table/rule.js';
import { Failure, ioFailure } from './failure.js';

/** The rules that the files of `--rule` export, in order. */
export async function loadRules(paths: string[]): Promise<Rule[]> {
  const rules: Rule[] = [];
  for (const path of paths) {
    // A file outside a project can't import defineRule, so the function that it would get will do.
    const exported = [await defaultExportOf(path)]
      .flat()
      .map((item) => (typeof item === 'function' ? defineRule(item as CreateRule) : item));
    if (exported.length === 0 || !someRules.test(exported))
      throw new Failure(
        `${path} exports no rule. End it with: export default defineRule(() => (row) => { … });`,
      );
    rules.push(...(exported as Rule[]).map((rule) => blamed(rule, path)));
  }
  return rules;
}

async function defaultExportOf(path: string): Promise<unknown> {
  try {
    if (statSync(path).isDirectory()) throw { code: 'EISDIR' };
  } catch (error) {
    throw ioFailure('read', path, error);
  }
  try {
    const { default: exported } = await import(pathToFileURL(resolve(path)).href);
    // CommonJS that was compiled from an ES module has it one level down.
    return exported?.default ?? exported;
  } catch (error) {
    throw new Failure(`can't load ${path}: ${String(error).split('\n')[0]}`, { cause: error });
  }
}

/** `rule`, with its file and the row named in whatever it throws. */
function blamed(rule: Rule, path: string): Rule {
  const attempt = <Result>(work: () => Result, place: () => string): Result => {
    try {
      return work();
    } catch (error) {
      if (error === NEEDS_INPUT || error instanceof CsvError) throw error;
      throw new Failure(`the rule in ${path} failed${place()}: ${error}`, { cause: error });
    }
  };
  const create: CreateRule = (table) => {
    const apply = attempt(
      () => rule.create(table),
      () => '',
    );
    return typeof apply === 'function'
      ? (row) =>
          attempt(
            () => apply(row),
            () => ` on line ${row.line}`,
          )
      : apply;
  };
  return { ...rule, create };
}
