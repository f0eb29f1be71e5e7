import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export const fixture = (name: string): string =>
  fileURLToPath(new URL(`../../fixtures/${name}`, import.meta.url));

/** Arguments, as a list or between spaces. */
type Args = string | string[];

const listOf = (args: Args): string[] => (typeof args === 'string' ? args.split(' ').filter(Boolean) : args);

/** A scratch folder for one test, in which the built command runs. */
export function folder(files: Record<string, string | Uint8Array> = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'csvmend-cli-'));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const write = (name: string, content: string | Uint8Array) => writeFileSync(join(cwd, name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    cwd,
    write,
    bytes: (name: string) => readFileSync(join(cwd, name)),
    text: (name: string) => readFileSync(join(cwd, name), 'utf8'),
    list: () => readdirSync(cwd).sort(),
    run(args: Args, input: string | Uint8Array = '') {
      const options = { cwd, input, maxBuffer: 1 << 28 };
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...listOf(args)], options);
      return { status, out: stdout.toString(), err: stderr.toString(), bytes: stdout };
    },
    start(args: Args) {
      const child = spawn(process.execPath, [CLI, ...listOf(args)], { cwd });
      child.stdin.on('error', () => {});
      onTestFinished(() => void child.kill('SIGKILL'));
      return { child, ended: ending(child) };
    },
  };
}

/** Runs the built command on `input`. */
export const run = (args: Args, input?: string | Uint8Array) => folder().run(args, input);

async function ending(child: ChildProcessWithoutNullStreams) {
  let err = '';
  child.stderr.on('data', (chunk) => {
    err += chunk;
  });
  const [status, signal] = await once(child, 'close');
  return { status, signal, err };
}

export const jsonLines = (text: string) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** A clean table of `count` rows under its header. */
export const table = (count: number): string =>
  `id,item\n${Array.from({ length: count }, (_, index) => `${index},bolt ${index}\n`).join('')}`;
