// The built package in a sandbox like that of Jest with jsdom: the language's classes are not Node's, and globals are few.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { compileFunction, createContext } from 'node:vm';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { inScratchFolder, node, ROOT } from './scratch.js';

const FILE = join(ROOT, 'fixtures/shop/products.csv');
const BYTES = Buffer.from('town,rain\nŁódź,5\n');
const ROWS = [
  ['town', 'rain'],
  ['Łódź', '5'],
];

/** jsdom's classes, as far as they matter here. */
class OtherUrl {
  readonly [Symbol.toStringTag] = 'URL';
  constructor(readonly href: string) {}
  toString = (): string => this.href;
}

class OtherReader extends EventTarget {
  result: ArrayBuffer | undefined;
  readAsArrayBuffer({ bytes }): void {
    this.result = new Uint8Array(bytes).buffer;
    setTimeout(() => this.dispatchEvent(new Event('loadend')));
  }
}

const sandbox = createContext({ Buffer, process, setTimeout, URL: OtherUrl, FileReader: OtherReader });
const loaded = new Map<string, { exports: Record<string, CallableFunction> }>();

function load(path: string) {
  if (!loaded.has(path)) {
    const module = { exports: {} };
    loaded.set(path, module);
    const outside = createRequire(path);
    const require = (name: string) => (name.startsWith('.') ? load(outside.resolve(name)) : outside(name));
    const run = compileFunction(readFileSync(path, 'utf8'), ['module', 'exports', 'require', '__filename'], {
      parsingContext: sandbox,
    });
    run(module, module.exports, require, path);
  }
  return loaded.get(path).exports;
}

const csvmend = load(join(ROOT, 'dist/index.cjs'));
const rows = load(join(ROOT, 'dist/rows.cjs'));

test.each([
  ['a Buffer', BYTES],
  ['an ArrayBuffer', new Uint8Array(BYTES).buffer],
])('readText takes %s', (_, input) => expect(csvmend.readText(input)).toEqual(ROWS));

test.each([
  ['a Buffer', BYTES],
  ['an ArrayBuffer', new Uint8Array(BYTES).buffer],
  ['chunks that are ArrayBuffers', [new Uint8Array(BYTES).buffer]],
  ['a Blob', new Blob([BYTES])],
  ['a Blob without a stream', { size: BYTES.length, slice() {}, bytes: BYTES }],
])('readAll takes %s', async (_, source) => expect(await csvmend.readAll(source)).toEqual(ROWS));

test.each([FILE, pathToFileURL(FILE), new OtherUrl(pathToFileURL(FILE).href)])(
  'readAll opens %s',
  async (path) => expect(await csvmend.readAll(path)).toEqual(csvmend.readText(readFileSync(FILE))),
);

test('a missing file keeps its code', async () => {
  await expect(csvmend.read(`${FILE}.gone`).toArray()).rejects.toMatchObject({ code: 'ENOENT' });
});

test('writers need no global that jsdom lacks', async () => {
  expect(await text(csvmend.stringify().end(['a', 1]))).toBe('a,1\r\n');
  const rejectFile = csvmend.createRejectFile();
  csvmend.readText('a,b\n1,2\n3,4\n5\n6,7\n', { rejectFile });
  expect(Buffer.from(rejectFile.take()).toString()).toBe('a,b\n5\n');
});

test('row stages know patterns, dates and promises', async () => {
  const days = [2, 1].map((day) => ({ name: `day ${day}`, at: new Date(2024, 0, day) }));
  const through = (stage) => {
    for (const day of days) stage.write(day);
    return stage.end().toArray();
  };
  expect(await through(rows.dropWhile(rows.like({ name: /2$/ })))).toEqual([days[1]]);
  expect(await through(rows.sort('at'))).toEqual([days[1], days[0]]);
  expect(await through(rows.nest())).toEqual(days);
  expect(await through(rows.flatten())).toEqual(days);
  await expect(through(rows.takeWhile(async () => true))).rejects.toThrow(/promise|async/);
});

describe("with the 'browser' condition", () => {
  test('an import bundles for a page', async () => {
    const contents = `import { readText } from 'csvmend'; globalThis.rows = readText('a;b\\n1;2');`;
    const { outputFiles } = await inScratchFolder((resolveDir) =>
      build({ stdin: { contents, resolveDir }, bundle: true, platform: 'browser', write: false }),
    );
    const page = createContext({ TextEncoder, TextDecoder });
    compileFunction(outputFiles[0].text, [], { parsingContext: page })();
    expect(page.rows.join('|')).toBe('a,b|1,2');
  });

  test('require, and an import in Node, keep the Node entry', async () => {
    const program = `import('csvmend').then(({ parse }) => console.log(typeof parse, typeof require('csvmend').parse))`;
    const { stdout } = await inScratchFolder((folder) => node(['-C', 'browser', '-e', program], folder));
    expect(stdout.trim()).toBe('function function');
  });
});
