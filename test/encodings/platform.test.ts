import { readdirSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { decodeAs, encodeAs, knowsEncoding } from '../../src/encodings/platform.js';
import { bytes, runDecode } from './run-decode.js';
import { samples } from './samples.js';

vi.mock('../../src/encodings/platform.js', { spy: true });

test('only legacy encodings need the library, and reading never encodes', () => {
  for (const encoding of ['utf8', 'utf16le'] as const) {
    for (const text of ['a,b\n', 'a,é\n', '\ufeffa,é\n', 'a,Ã©\n']) runDecode(Buffer.from(text, encoding));
  }
  expect(decodeAs).not.toHaveBeenCalled();
  expect(knowsEncoding).not.toHaveBeenCalled();
  runDecode(bytes('caf\xe9\n'));
  expect(decodeAs).toHaveBeenCalled();
  for (const { file } of samples(5).filter((_, index) => index % 10 === 0)) runDecode(file);
  expect(encodeAs).not.toHaveBeenCalled();
});

test('no other file of the folder imports a package or a module of Node', () => {
  const folder = new URL('../../src/encodings/', import.meta.url);
  const importers = readdirSync(folder).filter((name) =>
    /from '(?:[^.]|\.\/load-iconv)/.test(readFileSync(new URL(name, folder), 'utf8')),
  );
  expect(importers).toEqual(['platform.ts']);
});
