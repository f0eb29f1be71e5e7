import { describe, expect, it } from 'vitest';
import {
  forEachRecord,
  normalize,
  parse,
  type ReadOptions,
  read,
  readAll,
  readText,
} from '../../src/index.js';
import {
  cells,
  chunked,
  failureOf,
  lines,
  mended,
  places,
  STOCK,
  settle,
  through,
} from '../support/reading.js';

const TEXT = lines('item,qty', 'Bolt,4', 'Nut', 'Pin,2', 'Cap,3,spare', 'Rod,1');
const GOOD = cells('item,qty', 'Bolt,4', 'Pin,2', 'Rod,1');
const REPLACED = cells('item,qty', 'Bolt,4', 'line,3', 'Pin,2', 'line,5', 'Rod,1');

describe.each<[string, (options: Pick<ReadOptions, 'onReject'>) => Promise<unknown[]>]>([
  ['parse', (options) => through(chunked(TEXT), parse(options))],
  ['read', (options) => read(chunked(TEXT), options).toArray()],
  ['readAll', (options) => readAll(chunked(TEXT, 3), options)],
  ['normalize', (options) => through(chunked(TEXT), normalize(options), parse())],
])('onReject of %s', (_, run) => {
  it('skips the record, whatever it returns', async () => {
    expect(await run({ onReject: () => ['x', 'y'] })).toEqual(GOOD);
  });

  it('puts a replacement in its place', async () => {
    expect(await run({ onReject: (bad) => bad.replace(['line', `${bad.line}`]) })).toEqual(REPLACED);
  });

  it('keeps delimiters, quotes and line ends in a replacement', async () => {
    expect((await run({ onReject: (bad) => bad.replace(['a,"b"', 'c\r\nd']) }))[2]).toEqual([
      'a,"b"',
      'c\r\nd',
    ]);
  });

  it('is waited for, one at a time', async () => {
    const log: string[] = [];
    const rows = await run({
      async onReject(bad) {
        log.push(`start ${bad.line}`);
        await settle();
        bad.replace(['line', `${bad.line}`]);
        log.push(`end ${bad.line}`);
      },
    });
    expect([rows, log]).toEqual([REPLACED, ['start 3', 'end 3', 'start 5', 'end 5']]);
  });

  it('fails the stream by throwing or rejecting', async () => {
    const error = new Error('No room for rejects.');
    expect(await failureOf(run({ onReject: () => Promise.reject(error) }))).toBe(error);
    expect(
      await failureOf(
        run({
          onReject() {
            throw error;
          },
        }),
      ),
    ).toBe(error);
  });

  it('cannot put in a record of the wrong width', async () => {
    await expect(run({ onReject: (bad) => bad.replace(['only']) })).rejects.toThrow(/field/);
  });

  it('cannot replace once it has finished', async () => {
    const late: (() => void)[] = [];
    await run({ onReject: (bad) => late.push(() => bad.replace(['x', 'y'])) });
    expect(late[0]).toThrow(/replace/);
  });
});

it('gives a replacement the names and types of the other records', () => {
  const rows = readText(TEXT, {
    header: true,
    types: { qty: 'integer' },
    onReject: (bad) => bad.replace(['Fixed', '7']),
  });
  expect(rows.slice(0, 2)).toEqual([
    { item: 'Bolt', qty: 4 },
    { item: 'Fixed', qty: 7 },
  ]);
});

it('calls handlers in the order of the file', async () => {
  const log: string[] = [];
  const note = async (event: { code: string; line: number }) => {
    await settle(2);
    log.push(...places([event]));
  };
  const text = lines('Stock', 'item,qty', 'Bolt 3",4', 'Nut', 'Pin,2,', 'Rod,1');
  await forEachRecord(chunked(text), ([item]) => log.push(item), { onRepair: note, onReject: note });
  expect(log).toEqual([
    'TITLE@1',
    'item',
    'STRAY_QUOTE@3',
    'Bolt 3"',
    'FIELD_COUNT@4',
    'TRAILING_DELIMITER@5',
    'Pin',
    'Rod',
  ]);
});

it('fails when the promise of onRepair rejects', async () => {
  const error = new Error('The log is full.');
  expect(await failureOf(readAll(chunked('a,b\n1,3" x\n'), { onRepair: () => Promise.reject(error) }))).toBe(
    error,
  );
});

describe('allow', () => {
  it.each<[string, string, ReadOptions?]>([
    ['STRAY_QUOTE', 'Cap 3" wide,3,0.15'],
    ['UNCLOSED_QUOTE', '"Cap,3,0.15'],
    ['SPACED_QUOTE', '"Cap, red" ,3,0.15'],
    ['EXCEL_TEXT', 'Cap,="003",0.15'],
    ['TRAILING_DELIMITER', 'Cap,3,0.15,'],
    ['EMPTY_ROW', ',,'],
    ['REPEATED_HEADER', STOCK[0]],
    ['BOM', '\ufeffCap,3,0.15'],
    ['PADDED', 'Cap,3', { shortRows: 'pad' }],
    ['TRUNCATED', 'Cap,3,0.15,spare', { longRows: 'truncate' }],
    ['COMMENT', '# a note', { dialect: { comment: '#' } }],
  ])('%s is made if listed, and else rejected under its code', async (...[code, raw, options]) => {
    const text = lines(...STOCK, raw, 'Rod,1,0.30');
    const listed = await mended(text, { ...options, allow: [code] });
    expect([places(listed.repairs), listed.rejects]).toEqual([[`${code}@5`], []]);
    const { rows, rejects, repairs } = await mended(text, { ...options, allow: [] });
    expect({ rows, rejects, repairs }).toMatchObject({
      rows: cells(...STOCK, 'Rod,1,0.30'),
      // A BOM stands before its record, and is no part of it.
      rejects: [{ code, line: 5, raw: raw.replace('\ufeff', '') }],
      repairs: [],
    });
    expect(rejects[0].message).toContain('allow');
  });

  it('rejects a title and reads the table', async () => {
    const { rows, rejects } = await mended(lines('Stock', ...STOCK), { allow: [] });
    expect([rows, places(rejects)]).toEqual([cells(...STOCK), ['TITLE@1']]);
  });

  it('reads on under a header when the title is rejected', async () => {
    const { rows } = await mended(lines('Stock', ...STOCK), { allow: [], header: true });
    expect(rows[0]).toEqual({ item: 'Bolt', qty: '4', price: '0.20' });
  });

  it('rejects once a record that needs two repairs, and reports neither', async () => {
    const { rejects, repairs } = await mended(lines(...STOCK, 'Cap 3",3,0.15,'), { allow: ['STRAY_QUOTE'] });
    expect([places(rejects), repairs]).toEqual([['TRAILING_DELIMITER@5'], []]);
  });

  it.each([
    ['DIALECT', Buffer.from('a;b\n1;2\n')],
    ['ENCODING', Buffer.from('\ufeffa,b\n', 'utf16le')],
  ])('stops at %s, which concerns the whole file', async (code, bytes) => {
    expect(await failureOf(readAll(bytes, { allow: ['BOM'] }))).toMatchObject({ code, line: 1 });
  });

  it('lets RFC 4180 through when empty', () => {
    expect(readText('a,b\r\n"x ""y""","1\r\n2"\r\n', { allow: [] })).toEqual([
      ['a', 'b'],
      ['x "y"', '1\r\n2'],
    ]);
  });
});
