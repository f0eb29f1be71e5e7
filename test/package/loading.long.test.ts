import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inScratchFolder, manifest, node, SUBPATHS } from './scratch.js';

const LIBRARIES = Object.keys(manifest.dependencies);

/** A CommonJS library lands in `require.cache` whether it was required or imported. */
const LOADED = `${JSON.stringify(LIBRARIES)}.filter((name) =>
  Object.keys(require.cache).some((path) => path.split(/[\\\\/]/).includes(name)))`;

const FORMATS = {
  mjs: `import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const load = (name) => import(name);`,
  cjs: 'const load = require;',
};

describe.each(Object.entries(FORMATS))('in a .%s file', (extension, preamble) => {
  /** Runs the body of an async function after loading every subpath. */
  function run(body: string): Promise<{ result: unknown; loaded: string[] }> {
    const program = `${preamble}
      Promise.all(${JSON.stringify(SUBPATHS)}.map((name) => load(name)))
        .then(async ([csvmend, rows]) => { ${body} })
        .then((result) => console.log(JSON.stringify({ result, loaded: ${LOADED} })));`;
    return inScratchFolder(async (folder) => {
      await writeFile(join(folder, `program.${extension}`), program);
      return JSON.parse((await node([`program.${extension}`], folder)).stdout);
    });
  }

  test('reading and writing UTF-8 loads no library', async () => {
    const outcome = await run(`
      await csvmend.writeFile('towns.csv', [{ town: 'Łódź', rain: 5 }], { dialect: 'excel-semicolon' });
      return [
        await csvmend.readAll('towns.csv', { header: true }),
        await csvmend.readAll('towns.csv', { header: true, encoding: 'utf-8' }),
        await csvmend.readAll(Buffer.from('town,rain\\nŁódź,5\\n'), { header: true }),
      ].flat();`);
    expect(outcome).toEqual({ result: Array(3).fill({ town: 'Łódź', rain: '5' }), loaded: [] });
  });

  test('a legacy encoding finds its library', async () => {
    const { result, loaded } = await run(`return csvmend.readText(Buffer.from('town\\nKöln\\n', 'latin1'));`);
    expect(result).toEqual([['town'], ['Köln']]);
    expect(loaded).toContain('iconv-lite');
    expect(loaded).not.toContain('commander');
  });

  test('the check sees each library once it is loaded', async () => {
    const { loaded } = await run(`for (const name of ${JSON.stringify(LIBRARIES)}) await load(name);`);
    expect(loaded).toEqual(expect.arrayContaining(['commander', 'iconv-lite']));
  });

  test('the subpaths share one CsvError', async () => {
    const { result } = await run(`
      const twins = [{ sku: 'A1' }, { sku: 'A1' }];
      return rows.indexOn(twins, 'sku', { unique: true }).catch((error) => [error.code, error instanceof csvmend.CsvError]);`);
    expect(result).toEqual(['DUPLICATE_KEY', true]);
  });
});
