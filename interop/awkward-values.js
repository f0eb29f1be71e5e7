import { execFileSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { normalize } from '../dist/index.js';

const VALUES = [
  ...[null, '', '\\N', 'NULL', ' \\N ', ' ', 'Total'],
  ...['\\', 'C:\\temp\\new\\', '\\.', 'a\n\\.\nb', '\\101', '\\t'],
  ...['\t', '\n', '\r', '\r\n', 'a\rb', 'Elm St\r\nYork', 'Quay\r', '\n\n'],
  ...['"', '""', '6" nail', '"a","b"', ',', "it's", '="007"', '#1', 'sep=;'],
  ...['\x00', 'a\x0012', '\x1a', 'a\x1ab', '\b\v\f', 'Łódź 東京 🌧', '“a”'],
];

/** Each value in the first, a middle and the last column, and rows with nothing in them. */
export const AWKWARD_ROWS = [
  ...VALUES.flatMap((value) => [
    ['a', 'b', value],
    ['a', value, 'b'],
    [value, 'a', 'b'],
  ]),
  [null, null, null],
  ['', '', ''],
];

/** Unless a preset is named, a Ctrl-Z at the start of a line is taken for the end of a DOS file. */
export const DETECTABLE_ROWS = AWKWARD_ROWS.filter(([first]) => first !== '\x1a');

export const hexOf = (text) => Buffer.from(text).toString('hex');

export const normalizedBytes = (input, options) => buffer(Readable.from([input]).pipe(normalize(options)));

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

/** What `csvmend fix` writes for `input`. */
export const fix = (input, ...flags) =>
  execFileSync(process.execPath, [CLI, 'fix', ...flags], { input, stdio: 'pipe' });
