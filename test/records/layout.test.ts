import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BadValue, createLayout } from '../../src/records/index.js';
import { layoutOf, readCell, readColumn } from './cells.js';

const failure = (code: string, words: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });

test('records stay as they are unless an option says otherwise', () => {
  expect(createLayout({ header: false, reuse: true, decimal: ',' }, undefined)).toBeUndefined();
});

describe('names', () => {
  test.each([
    ['a,a,a', 'a,a_2,a_3'],
    ['a,a,a_2', 'a,a_3,a_2'],
    [',b, ', 'column_1,b,column_3'],
    [',column_1', 'column_1_2,column_1'],
    ['a,A, a', 'a,A, a'],
  ])('%j become %j', (cells, names) => {
    expect(layoutOf({}, cells.split(',')).names).toEqual(names.split(','));
  });

  test('repeats can be refused; empty cells are no repeats', () => {
    const options = { duplicateNames: 'reject' } as const;
    expect(() => layoutOf(options, ['a', 'b', 'a'])).toThrow(
      failure('DUPLICATE_COLUMN', "'a' twice, in columns 1 and 3"),
    );
    expect(layoutOf(options, ['', '']).names).toEqual(['column_1', 'column_2']);
  });

  test('no value is lost, whatever the names and the width', () => {
    const name = fc.constantFrom(
      '',
      'a',
      'a_2',
      'column_2',
      'column_4',
      '__proto__',
      'toString',
      '0',
      '01',
      '2024',
    );
    fc.assert(
      fc.property(fc.array(name), fc.nat(14), fc.boolean(), (header, width, reuse) => {
        const fields = Array.from({ length: width }, (_, index) => `v${index}`);
        const { names = [], shape } = layoutOf({ reuse }, header);
        const row = shape(fields) as Record<string, string>;
        expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
        expect(names.map((key) => row[key])).toEqual(header.map((_, index) => fields[index] ?? ''));
        expect(Object.values(row).filter(Boolean).sort()).toEqual(fields.toSorted());
      }),
      { seed: 4, numRuns: 1000 },
    );
  });

  test('surplus fields are named like empty header cells', () => {
    expect(layoutOf({}, ['a']).shape(['1', '2'])).toEqual({ a: '1', column_2: '2' });
  });
});

describe('columns', () => {
  const header = ['Item', ' Unit  Price ', 'Qty'];
  const fields = ['bolt', '0.5', '12'];

  test('picks, orders and renames', () => {
    const row = layoutOf({ columns: ['qty', 0] }, header).shape(fields);
    expect(JSON.stringify(row)).toBe('{"qty":"12","Item":"bolt"}');
    const renamed = layoutOf({ columns: { price: 'unit price', n: 2 }, types: { n: 'integer' } }, header);
    expect(renamed.shape(fields)).toEqual({ price: '0.5', n: 12 });
    expect(['price', 'n', 'Item', 'qty', 'colour', 1].map(renamed.indexOf)).toEqual([1, 2, 0, 2, -1, 1]);
  });

  test('an exact name wins, and a loose one must be clear', () => {
    expect(layoutOf({ columns: ['ID'] }, ['id', 'ID']).shape(['1', '2'])).toEqual({ ID: '2' });
    expect(() => layoutOf({ columns: ['Id'] }, ['id', 'ID'])).toThrow(
      failure('DUPLICATE_COLUMN', "'id', 'ID'"),
    );
    expect(() => layoutOf({ columns: ['Qty', 2] }, header)).toThrow(failure('DUPLICATE_COLUMN', 'twice'));
  });

  test('a missing one is an error that says what there is', () => {
    expect(() => layoutOf({ columns: ['qyt'] }, header)).toThrow(
      failure('UNKNOWN_COLUMN', "'Item', ' Unit  Price ', 'Qty'. Did you mean 'Qty'?"),
    );
    expect(() => layoutOf({ columns: [3] }, header)).toThrow(failure('UNKNOWN_COLUMN', 'index 3'));
    expect(() => layoutOf({ columns: ['qty'] }, [])).toThrow(failure('UNKNOWN_COLUMN', 'empty'));
    expect(() => layoutOf({ types: { day: 'date' } }, header)).toThrow(failure('UNKNOWN_COLUMN', 'types'));
    expect(() => layoutOf({ types: { day: 'date' } }, [])).toThrow(failure('UNKNOWN_COLUMN', 'empty'));
  });

  test('works by index without a header', () => {
    expect(layoutOf({ columns: [2, 0], types: { 2: 'integer' } }).shape(fields)).toEqual([12, 'bolt']);
    expect(layoutOf({ columns: { item: 0 } }).shape(fields)).toEqual({ item: 'bolt' });
    expect(layoutOf({ columns: [3] }).shape(fields)).toMatchObject({ index: -1, field: 3 });
    expect(layoutOf({ columns: [3], fieldsPerRecord: 'any' }).shape(fields)).toEqual(['']);
    expect(layoutOf({ columns: [2, 1] }).shape([''])).toEqual(['', '']);
  });
});

describe('types', () => {
  test('a column takes the spelling that types gives it', () => {
    const layout = layoutOf({ types: { qty: 'integer' } }, ['Zip', 'QTY ']);
    expect(layout.shape(['007', '007'])).toEqual({ Zip: '007', qty: 7 });
    expect(layout.names).toEqual(['Zip', 'QTY ']);
    expect(() => layoutOf({ types: { a: 'date', A: 'date' } }, ['a'])).toThrow(
      failure('DUPLICATE_COLUMN', "'A'"),
    );
  });

  test('arrays are typed by index, and the fields are left alone', () => {
    const fields = ['a', '1', 'NA'];
    const { shape } = layoutOf({ types: { 1: 'integer' }, nulls: ['NA'] });
    expect(shape(fields)).toEqual(['a', 1, null]);
    expect(fields).toEqual(['a', '1', 'NA']);
    expect(shape(['a', 'b'])).toMatchObject({ index: 1, field: 1 });
  });

  test('booleans', () => {
    const [yes, no] = [
      ['TRUE', ' yes', 'Y', 't', '1', 'WAHR'],
      ['False', 'NO', 'n', 'f', '0', 'FAUX'],
    ];
    expect(readColumn('boolean', yes)).toEqual(yes.map(() => true));
    expect(readColumn('boolean', no)).toEqual(no.map(() => false));
    expect(readColumn('boolean', ['', '2'])).toEqual([null, { refused: expect.stringContaining('nulls') }]);
  });

  test('nulls reach every column but those with a function', () => {
    const { shape } = layoutOf({ nulls: ['NA'], types: { a: 'string', b: String } }, ['a', 'b', 'c', 'd']);
    expect(shape(['NA', 'NA', 'NA', '', 'NA'])).toEqual({ a: null, b: 'NA', c: null, d: '', column_5: null });
  });

  test('a function gets the text as it is, and refuses by throwing', () => {
    expect(readColumn((text) => text.length, [' a ', ''])).toEqual([3, 0]);
    const bad = layoutOf({ types: { b: JSON.parse } }, ['a', 'b']).shape(['', '{']);
    expect(bad).toBeInstanceOf(BadValue);
    expect(bad).toMatchObject({ index: 1, field: 'b', cause: expect.any(SyntaxError) });
  });

  test("a cell can't act on the terminal through a message", () => {
    expect(readCell('integer', '\u001b[2J')).toEqual({ refused: expect.stringContaining("'\\u001b[2J' in") });
  });
});

describe('reuse', () => {
  test.each([
    [{}, ['a', 'b'], { a: '3', b: '' }],
    [{ types: { a: 'integer' } }, ['a', 'b'], { a: 3, b: '' }],
    [{ columns: [1, 0] }, undefined, ['', '3']],
    [{ types: { 0: 'integer' } }, undefined, [3]],
  ] as const)('one row serves every call with %j, and keeps nothing', (options, header, last) => {
    const shapeWith = (reuse: boolean) =>
      layoutOf({ ...options, reuse, fieldsPerRecord: 'any' }, header?.slice()).shape;
    const [reusing, fresh] = [shapeWith(true), shapeWith(false)];
    const first = reusing(['1', '2']);
    reusing(['1', '2', 'surplus']);
    expect(reusing(['3'])).toBe(first);
    expect(first).toEqual(last);
    expect(shapeWith(true)(['3'])).not.toBe(first);
    expect(fresh(['1', '2'])).not.toBe(fresh(['1', '2']));
  });
});
