import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const manifest = JSON.parse(await readFile(join(ROOT, 'package.json'), 'utf8'));

/** The names that the package is imported by: `csvmend`, `csvmend/rows`, … */
export const SUBPATHS = Object.keys(manifest.exports)
  .filter((subpath) => !subpath.endsWith('.json'))
  .map((subpath) => `csvmend${subpath.slice(1)}`);

/** Calls `use` with a fresh folder in which the built package and all our dependencies can be imported. */
export async function inScratchFolder<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'csvmend-'));
  const link = async (name: string, target: string): Promise<void> => {
    const path = join(folder, 'node_modules', name);
    await mkdir(dirname(path), { recursive: true });
    await symlink(target, path, 'junction');
  };
  try {
    await link('csvmend', ROOT);
    for (const name of Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }))
      await link(name, join(ROOT, 'node_modules', name));
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Runs Node and gives what it printed. Rejects, with its stderr, unless it ends with 0. */
export function node(args: string[], cwd: string): Promise<{ stdout: string; stderr: string }> {
  return promisify(execFile)(process.execPath, args, {
    cwd,
    env: { ...process.env, FORCE_COLOR: '0' },
    timeout: 100_000,
  });
}
