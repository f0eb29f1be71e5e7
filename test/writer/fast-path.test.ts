import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { PRESETS } from '../../src/dialects/dialect.js';
import { type WriteOptions, writeText } from '../../src/node/write.js';
import { FastPath } from '../../src/writer/fast-path.js';

const unit = fc.constantFrom(
  ...'ab1 ,;|＝.\t\r\n"\'\\=-@\0\x1a\x7f\x80é߿ࠀ語\ud7ff\ue000\ufeff\uffff😀\u{10ffff}',
);
const value = fc.oneof(
  fc.string({ unit, maxLength: 6 }),
  // Three bytes a unit, at either side of the longest text that the fast path takes.
  fc.integer({ min: 60, max: 68 }).map((length) => '"'.padEnd(length, '語')),
  fc.constantFrom('a\ud83d', '\ude00', null, true, 5n),
  fc.double(),
  fc.tuple(fc.integer(), fc.nat(8)).map(([digits, places]) => digits / 10 ** places),
);

function outcome(rows: unknown[][], options: WriteOptions) {
  try {
    return writeText(rows, options);
  } catch (error) {
    return { error: String(error) };
  }
}

function outcomeWithoutFastPath(rows: unknown[][], options: WriteOptions) {
  const suits = vi.spyOn(FastPath, 'suits').mockReturnValue(false);
  const result = outcome(rows, options);
  expect(suits).toHaveBeenCalled();
  suits.mockRestore();
  return result;
}

afterEach(() => vi.restoreAllMocks());

test.each([
  ...Object.keys(PRESETS).map((dialect) => ({ dialect })),
  { quoting: 'always' },
  { encoding: 'windows-1252' },
  { textColumns: [1] },
  { dialect: { escape: 'backslash' } },
  { dialect: { delimiter: '.', quote: "'" } },
] as WriteOptions[])('the fast path changes no byte and no error: %j', (options) => {
  const property = fc.property(fc.array(value, { minLength: 1, maxLength: 4 }), (row) => {
    expect(outcome([row, row], options)).toEqual(outcomeWithoutFastPath([row, row], options));
  });
  fc.assert(property, { seed: 6, numRuns: 400 });
});

test('every character comes out as itself', () => {
  const characters = Array.from({ length: 0x10400 - 0x80 }, (_, at) => String.fromCodePoint(0x80 + at));
  const rows = characters.filter((text) => text.isWellFormed()).map((text) => [`a${text}`, `${text}b`]);
  const expected = rows.map((row) => `${row}\r\n`).join('');
  expect(writeText(rows) === expected.replace('\ufeffb', '"\ufeffb"')).toBe(true);
});

test('the widest field fits wherever the batch ends', () => {
  const wide = '語'.repeat(63);
  for (let length = 800; length < 1030; length++) {
    const padding = 'x'.repeat(length);
    expect(writeText([[padding, `${wide},`, -123456789.123456]])).toBe(
      `${padding},"${wide},",-123456789.123456\r\n`,
    );
  }
});
