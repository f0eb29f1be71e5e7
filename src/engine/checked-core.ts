import { asBytes } from '../support/built-ins.js';
import { isObject, listOf, oneOf, optionError } from '../support/options.js';
import { SIGNS } from './bypass.js';
import type { Change, Problem, StageCore, StageOutput } from './contract.js';
import type { StageContext } from './stage.js';
import { isPromise } from './work.js';

/** Makes a user's core, and turns each slip against the contract into an error that names it. */
export function checkedCore(create: (output: StageOutput) => StageCore, output: StageContext): StageCore {
  let isActive = false;
  const during =
    <Args extends unknown[], Result>(name: string, call: (...args: Args) => Result) =>
    (...args: Args): Result => {
      if (!isActive) throw optionError(`A stage called output.${name}() outside its write() and end().`);
      return call(...args);
    };
  const core = create({
    keep: during('keep', (end) => output.keep(end)),
    keepRest: during('keepRest', () => output.keepRest()),
    replace: during('replace', (start, end, bytes) => output.replace(start, end, bytes)),
    draft: during('draft', () => output.draft()),
    repair: during('repair', (change) => output.repair(checkedNote('repair', change))),
    drop: during('drop', (change) => output.drop(checkedNote('drop', change))),
    reject: during('reject', (problem) => output.reject(checkedNote('reject', problem))),
    warn: during('warn', (problem) => output.warn(checkedNote('warn', problem))),
    discard: during('discard', (start, end, message, isLast) => output.discard(start, end, message, isLast)),
    lineAt: during('lineAt', (offset) => output.lineAt(offset)),
    dialect: output.dialect && { ...output.dialect },
  });
  if (typeof core?.write !== 'function')
    throw optionError('defineStage: create must return an object with write(chunk).');

  checkedSigns(core.wakesFor);

  const run = (name: string, call: () => unknown): void => {
    isActive = true;
    try {
      const result = call();
      if (isPromise(result)) {
        result.then(undefined, () => {});
        throw optionError(`A stage's ${name}() must be synchronous. For asynchronous work, use a Transform.`);
      }
      if (asBytes(result) || typeof result === 'string') {
        throw optionError(
          `A stage's ${name}() returned bytes. Call output.keep() and output.replace() instead.`,
        );
      }
    } finally {
      isActive = false;
    }
  };
  return {
    write: (chunk) => run('write', () => core.write(chunk)),
    end: (rest) => run('end', () => core.end?.(rest)),
    get wakesFor() {
      return checkedSigns(core.wakesFor);
    },
  };
}

function checkedSigns(signs: StageCore['wakesFor']): StageCore['wakesFor'] {
  const names = Object.keys(SIGNS);
  if (signs === undefined || listOf(oneOf(...names)).test(signs)) return signs;
  throw optionError(`A stage's wakesFor must be a list of these: ${names.join(', ')}.`);
}

function checkedNote<Note extends Change | Problem>(name: string, note: Note): Note {
  const { code, message, start, end }: Partial<Change> = isObject(note) ? note : {};
  const isRange =
    Number.isInteger(start) && Number.isInteger(end) && 0 <= Number(start) && Number(start) <= Number(end);
  if (typeof code === 'string' && typeof message === 'string' && isRange) return note;
  throw optionError(`output.${name}() takes { code, message, start, end }, with 0 <= start <= end.`);
}
