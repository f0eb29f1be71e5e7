// Large chunks are cut, joined and written over in ways that the short inputs of the other properties never reach.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { test } from 'vitest';
import { normalize } from '../../src/index.js';
import * as any from './inputs.js';
import { check, observe, through } from './observe.js';

const ROWS = ['7,"Elm, tall",2.50', '8,Zürich,0.10', '9,"two\nlines",1', `10,${'long '.repeat(60)},4`];
const ODD = [
  '11,30" TV,9',
  '12,"6" pipe",3',
  '13,a,b,c',
  '14',
  '',
  ',,',
  '\ufeff15,oak,1',
  '16,"open,2',
  '\0',
];

/** About 400 kB, with an odd line after each so many rows. */
const file = fc
  .tuple(
    fc.array(fc.constantFrom(...ROWS), { minLength: 1 }),
    fc.array(fc.constantFrom(...ODD), { minLength: 1 }),
    fc.integer({ min: 20, max: 2000 }),
    fc.constantFrom(',', ';', '\t', ', '),
    any.lineEnd,
  )
  .map(([rows, odd, every, delimiter, lineEnd]) => {
    let text = 'id,name,price';
    for (let count = 1; text.length < 400_000; count++)
      text += lineEnd + (count % every ? rows[count % rows.length] : odd[(count / every) % odd.length]);
    return Buffer.from(text.replaceAll(/,(?! )/g, delimiter));
  });

const sizes = fc.array(fc.constantFrom(5000, 65_536, 100_001, 262_144, 1e6), { minLength: 1, maxLength: 3 });

/** Gives the chunks in one buffer, which it fills anew for each. */
function* refilled(chunks: Buffer[]) {
  const buffer = Buffer.alloc(1e6);
  for (const chunk of chunks) yield buffer.subarray(0, chunk.copy(buffer.fill('"')));
}

test("large chunks don't matter to a read", () =>
  check(
    fc.asyncProperty(fc.noShrink(file), fc.record(any.ragged), sizes, async (bytes, options, sizes) => {
      const large = await observe(refilled(any.cut(bytes, sizes)), options);
      deepStrictEqual(large, await observe(any.cut(bytes, [997]), options));
    }),
    8,
  ));

test("large chunks don't matter to normalize()", () =>
  check(
    fc.asyncProperty(fc.noShrink(file), sizes, async (bytes, sizes) => {
      const normalized = async (lengths: number[]) =>
        Buffer.concat(await through(any.cut(bytes, lengths), normalize({ onReject() {} })));
      deepStrictEqual(await normalized(sizes), await normalized([997]));
    }),
    20,
  ));
