import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { exportsOf } from '../package/declarations.js';
import { ROOT } from '../package/scratch.js';
import { csvmend, entriesOf, pinned, RELEASES } from './pinned.js';

/**
 * Cuts an outline into single offers, so that two can be compared whatever was added.
 * `type Dialect` over `  escape: "double"` gives `Dialect`, `Dialect escape` and `Dialect escape "double"`.
 */
function offersOf(outline: string[]): string[] {
  let name = '';
  return outline.filter(Boolean).flatMap((line) => {
    if (!line.startsWith(' ')) {
      name = line.split(/[ (]/)[1];
      return line.startsWith('type ') ? [name] : [name, `${name} as a value`];
    }
    const [, key, details = ''] = /^ +("[^"]*"|[^?:]+)\??(?:: (.*))?$/.exec(line) ?? [];
    const choices = details.match(/"[^"]*"|\w+/g) ?? [];
    return [`${name} ${key}`, ...choices.map((choice) => `${name} ${key} ${choice}`)];
  });
}

const lacking = (offered: string[], today: string[]): string[] =>
  offered.filter((offer) => !today.includes(offer));

const OUTLINES = RELEASES.flatMap((release) =>
  readdirSync(pinned(release, 'api')).map((file) => [release, file]),
);

test.each(OUTLINES)('%s: every export, option, choice and code of %s is there', (release, file) => {
  const released = readFileSync(pinned(release, `api/${file}`), 'utf8').split('\n');
  const today = exportsOf(basename(file, '.txt').replace('-', '/')).flatMap(({ outline }) => outline);
  expect(lacking(offersOf(released), offersOf(today))).toEqual([]);
});

test.each(entriesOf<string[]>('flags.json'))(
  '%s: every flag of %s is there',
  async (release, command, flags) => {
    const { prints } = await csvmend(release, `${command} --help`);
    const listed = prints.match(/^ {2}-[\w-]+(, -[\w-]+)*/gm) ?? [];
    expect(lacking(flags, listed.join(' ').split(/[, ]+/))).toEqual([]);
  },
);

test("programs typed for a release compile against today's built declarations", () => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const paths = RELEASES.flatMap((release) =>
    readdirSync(pinned(release, 'types'))
      .filter((name) => name.endsWith('.ts'))
      .map((name) => pinned(release, `types/${name}`)),
  );
  const program = ts.createProgram(paths, options);
  const faults = paths.flatMap((path) => ts.getPreEmitDiagnostics(program, program.getSourceFile(path)));
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('');
});
