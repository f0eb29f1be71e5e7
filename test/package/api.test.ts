import { describe, expect, test } from 'vitest';
import { ENTRIES, exportsOf } from './declarations.js';
import { inScratchFolder, node, SUBPATHS } from './scratch.js';

test('every subpath of the package is checked', () => {
  expect(Object.keys(ENTRIES)).toEqual(SUBPATHS);
});

describe.each(SUBPATHS)('%s', (subpath) => {
  const exports = exportsOf(subpath);

  // A line that goes or changes breaks users. After adding to the API: npx vitest run test/package/api -u
  test('has the API of its snapshot', async () => {
    const outline = `${exports.flatMap(({ outline }) => outline).join('\n')}\n`;
    await expect(outline).toMatchFileSnapshot(`api/${subpath.replace('/', '-')}.txt`);
  });

  test('has a doc comment on every export', () => {
    expect(exports.filter(({ isDocumented }) => !isDocumented).map(({ name }) => name)).toEqual([]);
  });

  test.each([
    ['module', `await import('${subpath}')`],
    ['commonjs', `require('${subpath}')`],
  ])('exports just those values when built and loaded as %s', async (format, load) => {
    const program = `console.log(JSON.stringify(Object.keys(${load}).sort()))`;
    const { stdout, stderr } = await inScratchFolder((folder) =>
      node([`--input-type=${format}`, '-e', program], folder),
    );
    expect(JSON.parse(stdout)).toEqual(exports.filter(({ isValue }) => isValue).map(({ name }) => name));
    expect(stderr).toBe('');
  });
});
