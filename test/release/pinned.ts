import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { inScratchFolder, manifest, ROOT } from '../package/scratch.js';

export const pinned = (path: string): string => join(ROOT, 'test/release/0.1', path);

export const pinnedJson = <Value>(path: string): Value => JSON.parse(readFileSync(pinned(path), 'utf8'));

export interface Outcome {
  status: number;
  prints: string;
  complains: string;
  /** The files that it made, unpacked, with a byte a character. */
  writes: Record<string, string>;
}

/** Runs Node in a fresh folder that has the release's files and today's build. */
export function run(args: string[]): Promise<Outcome> {
  return inScratchFolder(async (cwd) => {
    await writeFile(join(cwd, 'package.json'), '{"type":"module"}');
    for (const folder of ['docs', 'examples', 'fixtures', 'saved'])
      if (folder === 'fixtures' || args.some((arg) => arg.startsWith(folder)))
        await cp(pinned(folder), join(cwd, folder), { recursive: true });
    const before = await readdir(cwd);

    const options = { cwd, env: { ...process.env, FORCE_COLOR: '0' }, timeout: 100_000 };
    const outcome = await new Promise<Outcome>((resolve) => {
      const child = execFile(process.execPath, args, options, (_error, prints, complains) =>
        resolve({ status: child.exitCode ?? -1, prints, complains, writes: {} }),
      );
    });

    for (const name of await readdir(cwd)) {
      if (before.includes(name)) continue;
      const bytes = await readFile(join(cwd, name));
      outcome.writes[name] = (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('latin1');
    }
    return outcome;
  });
}

export const csvmend = (command: string): Promise<Outcome> =>
  run([join(ROOT, manifest.bin.csvmend), ...command.split(' ')]);

/** Matches just this text, but for any words in the place of each `<message>`. */
export function sameText(text: string): unknown {
  const parts = text.split('<message>').map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return parts.length === 1 ? text : expect.stringMatching(new RegExp(`^${parts.join('.*')}$`));
}

export const sameFiles = (files: Record<string, string>): Record<string, unknown> =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, sameText(text)]));
