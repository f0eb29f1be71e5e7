import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SCAN_WINDOW } from '../../src/scan/run.js';
import { findSignPairs } from '../../src/scan/sign-pairs.js';

const PAIR = /(?![à-þĀ-ő][À-Ŀ])[\x80-\u01bf\u2000-\u2fff\uf000-\uffff](?=[\x80-\u03ff\u2000-\u2fff])/g;

test('each pair is found once, also across windows', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a,çÿŁœÃ©€πж東\uf8ff🍵'), maxLength: 80, size: 'max' });
  const padding = fc.oneof(fc.nat(70), fc.integer({ min: SCAN_WINDOW - 20, max: SCAN_WINDOW }));
  const property = fc.property(padding, text, (size, tail) => {
    const expected = Array.from(
      tail.matchAll(PAIR),
      ({ index }) => size + Buffer.byteLength(tail.slice(0, index)),
    );
    expect(findSignPairs(Buffer.from('x'.repeat(size) + tail))).toEqual(expected);
  });
  fc.assert(property, { seed: 16, numRuns: 300 });
});
