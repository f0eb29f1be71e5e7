import { existsSync, mkdtempSync, readdirSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

export const PATH = process.env.PATH.split(delimiter);

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'csvmend-'));

/** The `bin` folders of the versions under `parent`, newest first. */
export function versionsIn(parent) {
  if (!existsSync(parent)) return [];
  return readdirSync(parent)
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .map((version) => join(parent, version, 'bin'));
}

/** The first of `folders` that holds `program`. A missing program fails the test, and says what to install. */
export function folderWith(program, folders, advice) {
  const found = folders.find((folder) => folder && existsSync(join(folder, program)));
  if (!found) throw new Error(`${program} was not found. ${advice}`);
  // Its siblings are beside the program itself, not beside a link to it.
  return dirname(realpathSync(join(found, program)));
}
