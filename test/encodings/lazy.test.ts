import { expect, test, vi } from 'vitest';
import { chardet, iconv } from '../../src/encodings/lazy.js';
import { bytes, runDecode } from './run-decode.js';

vi.mock('../../src/encodings/lazy.js', { spy: true });

test('only legacy encodings load a library', () => {
  for (const encoding of ['utf8', 'utf16le'] as const) {
    for (const text of ['a,b\n', 'a,é\n', '\ufeffa,é\n']) runDecode(Buffer.from(text, encoding));
  }
  expect(iconv).not.toHaveBeenCalled();
  expect(chardet).not.toHaveBeenCalled();
  runDecode(bytes('caf\xe9\n'));
  expect(iconv).toHaveBeenCalled();
});
