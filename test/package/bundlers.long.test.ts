import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { expect, test } from 'vitest';
import { inScratchFolder, node } from './scratch.js';

const IMPORTS = `import { readText, writeFile } from 'csvmend'; import { indexOn } from 'csvmend/rows';
  import { readFileSync } from 'node:fs';`;
const REQUIRES = `const { readText, writeFile } = require('csvmend'); const { indexOn } = require('csvmend/rows');
  const { readFileSync } = require('node:fs');`;

const LEGACY = `writeFile('out.csv', [['東京'], ['りんご']], { encoding: 'shift_jis' }).then(() =>
  console.log([readText(Buffer.from('K\\xf6ln\\n', 'latin1')), readText(readFileSync('out.csv')), typeof indexOn].join()));`;

/** What iconv-lite needs in an ES module, for its `require('buffer')`. */
const banner = {
  js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
};

/** Bundles a program, and gives what it prints in a folder that has no node_modules. */
async function runBundled(contents: string, options: BuildOptions): Promise<string> {
  const { outputFiles, warnings } = await inScratchFolder((resolveDir) =>
    build({ ...options, stdin: { contents, resolveDir }, bundle: true, platform: 'node', write: false }),
  );
  expect(warnings).toEqual([]);
  const folder = await mkdtemp(join(tmpdir(), 'csvmend-bundle-'));
  try {
    const name = options.format === 'esm' ? 'app.mjs' : 'app.cjs';
    await writeFile(join(folder, name), outputFiles[0].contents);
    return (await node([name], folder)).stdout.trim();
  } finally {
    await rm(folder, { recursive: true });
  }
}

test.each<[string, string, BuildOptions]>([
  ['CommonJS from import', IMPORTS, {}],
  ['CommonJS from require', REQUIRES, {}],
  ['CommonJS, minified', IMPORTS, { minify: true }],
  ['an ES module', IMPORTS, { format: 'esm', banner }],
])('bundled as %s, it reads and writes legacy encodings', async (_, head, options) => {
  expect(await runBundled(head + LEGACY, options)).toBe('Köln,東京,りんご,function');
});

test('bundled as an ES module, it reads UTF-8 with no set-up', async () => {
  const program = `${IMPORTS} console.log(readText(Buffer.from('Łódź,5')).join());`;
  expect(await runBundled(program, { format: 'esm' })).toBe('Łódź,5');
});
