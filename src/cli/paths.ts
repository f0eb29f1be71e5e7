import { fstatSync, mkdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Failure, ioFailure } from './failure.js';
import { flagOf } from './flags.js';
import { nameFor } from './formats.js';

const STDIN = 0;

/** The flags of `fix` that say where things go. */
export interface PathFlags {
  output?: string;
  outDir?: string;
  rejects?: string;
  rawRejects?: string;
  log?: string;
  to?: string;
}

/** Where one file comes from and goes. `-` is standard input or output. */
export interface Route {
  input: string;
  output: string;
  rawRejects?: string;
}

/** A route for each input, checked so that no file takes the place of another. */
export function routesOf(inputs: string[], flags: PathFlags): Route[] {
  for (const key of ['output', 'outDir', 'rejects', 'rawRejects', 'log'] as const) {
    if (flags[key] === '') throw new Failure(`${flagOf(key)} needs a name.`);
  }
  const routes =
    flags.outDir === undefined ? [soleRoute(inputs, flags)] : routesInto(flags.outDir, inputs, flags);
  checkClashes(routes, flags);
  return routes;
}

/** Makes the folders that `--out-dir` writes to. */
export function makeFolders({ outDir, rawRejects }: PathFlags): void {
  for (const folder of [outDir, rawRejects]) {
    try {
      if (folder) mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw ioFailure('write', `the folder ${folder}`, error);
    }
  }
}

/** Standard input can stand among the files of a command, but only once. */
export function checkInputs(inputs: string[]): void {
  if (inputs.indexOf('-') !== inputs.lastIndexOf('-'))
    throw new Failure('standard input can be read only once.');
}

function soleRoute(inputs: string[], { output = '-', rawRejects }: PathFlags): Route {
  if (inputs.length > 1)
    throw new Failure(
      'too many arguments. For several files, add --out-dir; to name the output, put -o before it.',
    );
  return { input: inputs[0], output, rawRejects };
}

function routesInto(folder: string, inputs: string[], { output, rawRejects, to }: PathFlags): Route[] {
  if (output !== undefined) throw new Failure('give either -o or --out-dir, not both.');
  if (inputs.includes('-'))
    throw new Failure('--out-dir needs files with names. For standard input, use -o.');
  return inputs.map((input) => ({
    input,
    output: join(folder, nameFor(basename(input), to)),
    rawRejects: rawRejects && join(rawRejects, basename(input)),
  }));
}

/** Only a file's own output may replace it, and no file may replace another that is being written. */
function checkClashes(routes: Route[], flags: PathFlags): void {
  const isBatch = flags.outDir !== undefined;
  const sources = routes.map(({ input }) => identityOf(input === '-' ? STDIN : input));
  const inputs = new Set(sources);
  const users = new Map<string, string>();
  const claim = (path: string | undefined, subject: string, role: string, mayReplace?: string): void => {
    const identity = path === '-' ? path : path && identityOf(path);
    if (!identity) return;
    const isInput = identity !== mayReplace && inputs.has(identity);
    const rival = isInput ? `${routes.length > 1 ? 'an' : 'the'} input` : users.get(identity);
    if (rival) throw new Failure(`${subject} is also ${rival}. Give it a file of its own.`);
    users.set(identity, role);
  };
  // One list serves all files and is complete only at the end, so until then the inputs must stay.
  const keepsInputs = isBatch && flags.rejects !== undefined && flags.rawRejects === undefined;
  for (const [index, { input, output }] of routes.entries()) {
    const role = isBatch ? `the output of ${input}` : 'the output';
    if (keepsInputs && sources[index] && sources[index] === identityOf(output))
      throw new Failure(`--out-dir would replace ${input}. To keep its bad records safe, add --raw-rejects.`);
    claim(output, `${output}, ${role},`, role, sources[index]);
  }
  const claimFor = (key: keyof PathFlags, path = flags[key]) =>
    claim(path, `${flagOf(key)} ${path}`, `the file of ${flagOf(key)}`);
  claimFor('rejects');
  for (const { rawRejects } of routes) claimFor('rawRejects', rawRejects);
  claimFor('log');
}

/** What is the same for every name of one file. Devices such as /dev/null have none, and can be shared. */
function identityOf(file: string | typeof STDIN): string | undefined {
  try {
    const stats = file === STDIN ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return file === STDIN ? undefined : resolve(file);
  }
}
