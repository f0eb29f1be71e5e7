import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { cp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { inScratchFolder, manifest, ROOT } from '../package/scratch.js';

/** Oldest first. A release's folder holds only the files that differ from those before it. */
export const RELEASES = ['0.1', '0.2'];

export const pinned = (release: string, path: string): string => join(ROOT, 'test/release', release, path);

export const pinnedJson = <Value>(release: string, path: string): Value =>
  JSON.parse(readFileSync(pinned(release, path), 'utf8'));

/** The entries of a file that every release has, each with its release. */
export const entriesOf = <Value>(path: string): [release: string, key: string, value: Value][] =>
  RELEASES.flatMap((release) =>
    Object.entries(pinnedJson<Record<string, Value>>(release, path)).map(
      ([key, value]): [string, string, Value] => [release, key, value],
    ),
  );

export interface Outcome {
  status: number;
  prints: string;
  complains: string;
  /** The files that it made, unpacked, with a byte a character. */
  writes: Record<string, string>;
}

/** Runs Node in a fresh folder that has the release's files and today's build. */
export function run(release: string, args: string[]): Promise<Outcome> {
  return inScratchFolder(async (cwd) => {
    await writeFile(join(cwd, 'package.json'), '{"type":"module"}');
    for (const layer of RELEASES.slice(0, RELEASES.indexOf(release) + 1))
      for (const folder of ['docs', 'examples', 'fixtures', 'saved'])
        if (folder === 'fixtures' || args.some((arg) => arg.startsWith(folder)))
          await cp(pinned(layer, folder), join(cwd, folder), { recursive: true });
    const before = await readdir(cwd);

    const options = { cwd, env: { ...process.env, FORCE_COLOR: '0' }, timeout: 100_000 };
    const outcome = await new Promise<Outcome>((resolve) => {
      const child = execFile(process.execPath, args, options, (_error, prints, complains) =>
        resolve({ status: child.exitCode ?? -1, prints, complains, writes: {} }),
      );
    });

    const made = (await readdir(cwd)).filter((name) => !before.includes(name));
    for (const name of made.flatMap((name) => filesAt(cwd, name))) {
      const bytes = await readFile(join(cwd, name));
      outcome.writes[name] = (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('latin1');
    }
    return outcome;
  });
}

const filesAt = (cwd: string, name: string): string[] =>
  statSync(join(cwd, name)).isDirectory()
    ? readdirSync(join(cwd, name)).map((file) => `${name}/${file}`)
    : [name];

export const csvmend = (release: string, command: string): Promise<Outcome> =>
  run(release, [join(ROOT, manifest.bin.csvmend), ...command.split(' ')]);

/** Matches just this text, but for any words in the place of each `<message>`. */
export function sameText(text: string): unknown {
  const parts = text.split('<message>').map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return parts.length === 1 ? text : expect.stringMatching(new RegExp(`^${parts.join('.*')}$`));
}

export const sameFiles = (files: Record<string, string>): Record<string, unknown> =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, sameText(text)]));
