import { isAscii, isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Buffer as Ours } from '../../src/web/buffer.js';
import * as unicode from '../../src/web/unicode.js';

const anyText = fc.oneof(
  fc.string({ maxLength: 100, size: 'max' }),
  fc.string({ unit: 'binary', maxLength: 40, size: 'max' }),
  fc.constantFrom('\ufeffa', 'a\ud800', '\x80\x9f\xff'),
);
const anyBytes = fc.oneof(
  fc.uint8Array({ maxLength: 60, size: 'max' }),
  anyText.map((text) => new Uint8Array(Buffer.from(text))),
);
/** Few values, so that a search finds something. */
const fewBytes = (maxLength: number) => fc.uint8Array({ min: 1, max: 3, maxLength, size: 'max' });
const anIndex = fc.option(fc.integer({ min: -70, max: 70 }), { nil: undefined });

const plain = (value: unknown): unknown => (value instanceof Uint8Array ? [...value] : value);

/** Checks that `use` gives the same with our class as with Node's. */
function expectAlike<Values extends [unknown, ...unknown[]]>(
  values: { [Key in keyof Values]: fc.Arbitrary<Values[Key]> },
  use: (Class: typeof Buffer, ...values: Values) => unknown,
): void {
  const property = fc.property(fc.tuple<Values>(...values), (given) => {
    expect(plain(use(Ours as never, ...given))).toEqual(plain(use(Buffer, ...given)));
  });
  fc.assert(property, { numRuns: 500, seed: 1 });
}

/** A view in the middle of its memory. */
const inside = (Class: typeof Buffer, bytes: Uint8Array): Buffer =>
  Class.from(Uint8Array.of(2, ...bytes, 2).buffer, 1, bytes.length);

describe("as Node's Buffer does,", () => {
  test.each(['utf8', 'latin1', 'utf16le', 'utf-16le', undefined] as const)('it encodes as %s', (encoding) =>
    expectAlike([anyText], (Class, text) => Class.from(text, encoding)),
  );

  test.each(['utf8', 'latin1', undefined] as const)('it decodes a range as %s', (encoding) =>
    expectAlike([anyBytes, anIndex, anIndex], (Class, bytes, start, end) => [
      inside(Class, bytes).toString(encoding, start, end),
      inside(Class, bytes).toString(encoding),
    ]),
  );

  test('it decodes well-formed UTF-16', () =>
    expectAlike([anyText], (Class, text) =>
      inside(Class, Buffer.from(text.toWellFormed(), 'utf16le')).toString('utf16le'),
    ));

  test('it counts bytes', () => expectAlike([anyText], (Class, text) => Class.byteLength(text)));

  test('it copies bytes, and shares memory', () =>
    expectAlike([fewBytes(5)], (Class, given) => {
      const bytes = given.slice();
      const made = [
        Class.from(bytes),
        Class.from([...bytes]),
        Class.of(...bytes),
        Class.concat([bytes]),
        Class.from(bytes.buffer),
        Class.from(bytes.buffer).subarray(),
      ];
      bytes.fill(9);
      return made.map((each) => [each instanceof Class, ...each]);
    }));

  test('it joins', () => expectAlike([fc.array(anyBytes)], (Class, pieces) => Class.concat(pieces)));

  test('it cuts', () =>
    expectAlike([anyBytes, anIndex, anIndex], (Class, bytes, start, end) =>
      inside(Class, bytes).subarray(start, end),
    ));

  test.each(['indexOf', 'lastIndexOf', 'includes'] as const)('%s finds a byte or a sequence', (method) =>
    expectAlike(
      [
        fewBytes(60),
        fc.oneof(
          fc.nat(4),
          fc.constantFrom('\x01', '\x02\x03'),
          fewBytes(4).filter(({ length }) => length > 0),
        ),
        anIndex,
      ],
      (Class, bytes, sought, from) => inside(Class, bytes)[method](sought, from),
    ),
  );

  test('it compares', () =>
    expectAlike([fewBytes(2), fewBytes(2)], (Class, a, b) => inside(Class, a).equals(b)));

  test('it copies what fits into a target, or within itself', () =>
    expectAlike(
      [anyBytes, fc.nat(40), fc.nat(60), fc.nat(70), fc.boolean()],
      (Class, bytes, at, start, end, isWithin) => {
        const source = inside(Class, bytes);
        const target = isWithin ? source : Class.alloc(30);
        return [source.copy(target, at, Math.min(start, bytes.length), end), ...target];
      },
    ));

  test('it writes the characters that fit', () =>
    expectAlike([anyText, fc.nat(30)], (Class, text, at) => {
      const target = Class.alloc(30);
      return [...target.subarray(0, at + target.write(text, at))];
    }));

  test('it swaps pairs, and reads numbers', () =>
    expectAlike(
      [fc.uint8Array({ minLength: 8, maxLength: 8 }), fc.nat(4), fc.integer({ min: 1, max: 4 })],
      (Class, given, at, size) => {
        const bytes = inside(Class, given);
        return [
          bytes.readUIntBE(at, size),
          bytes.readUIntLE(at, size),
          bytes.readUInt32BE(at),
          bytes.readUInt32LE(at),
          ...bytes.swap16(),
        ];
      },
    ));

  test('it tells ASCII and UTF-8', () =>
    expectAlike([anyBytes], (Class, given) => {
      const checks = Class === Buffer ? { isAscii, isUtf8 } : unicode;
      return [checks.isAscii(inside(Class, given)), checks.isUtf8(inside(Class, given))];
    }));
});
