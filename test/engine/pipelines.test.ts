import { PassThrough, Transform } from 'node:stream';
import { parse as csvParse } from 'csv-parse';
import { describe, expect, it } from 'vitest';
import {
  alignFields,
  captureLines,
  convertDialect,
  decode,
  findTable,
  mapLines,
  normalize,
  parse,
  type Repair,
  readAll,
  readText,
  repairQuotes,
  stripBom,
  stripControls,
} from '../../src/index.js';
import {
  cells,
  chunked,
  failureOf,
  failureOrStuck,
  fixture,
  lines,
  parsed,
  places,
  STOCK,
  textThrough,
  through,
  utf16,
} from '../support/reading.js';

const shout = () =>
  new Transform({ transform: (chunk, _, done) => setImmediate(done, null, chunk.toString().toUpperCase()) });

describe('a UTF-16 file with a stray quote', () => {
  const file = utf16('item,qty\r\nCafé 30" table,2\r\n"Fan 16" 🌀",1\r\n');
  const rows = cells('item,qty', 'Café 30" table,2', 'Fan 16" 🌀,1');

  it.each([1, 2, 3, 7, 64, Infinity])(
    'reads by hand and through csv-parse, in chunks of %d',
    async (size) => {
      expect(
        await through(chunked(file, size), decode(), stripBom(), captureLines(), repairQuotes(), parse()),
      ).toEqual(rows);
      expect(await through(chunked(file, size), normalize(), csvParse())).toEqual(rows);
    },
  );
});

describe('stages find each other', () => {
  const dialect = 'excel-semicolon';
  const file = utf16(
    `${lines('Menu', 'dish;size;price', 'Crêpe;9" round;4,5', 'Flan;1,5', 'Bun;small;1,0;')}\x1a`,
  );
  const all = (onRepair?: (repair: Repair) => void) => [
    decode(),
    stripBom(),
    captureLines(),
    stripControls(),
    findTable({ dialect }),
    repairQuotes({ dialect, onRepair }),
    convertDialect(dialect),
    alignFields({ onRepair }),
  ];
  const expected = {
    rows: [
      ['dish', 'size', 'price'],
      ['Crêpe', '9" round', '4,5'],
      ['Bun', 'small', '1,0'],
    ],
    rejects: [{ code: 'FIELD_COUNT', line: 4, raw: 'Flan;1,5' }],
  };

  it('through pipeline', async () => expect(await parsed(file, {}, all)).toMatchObject(expected));

  it('through pipe, linked from the far end', async () => {
    const rejects: unknown[] = [];
    const reader = parse({ onReject: (bad) => rejects.push(bad) });
    const first = all().reduceRight((next: Transform, stage) => {
      stage.pipe(next);
      return stage;
    }, reader);
    chunked(file, 5).pipe(first);
    expect({ rows: await reader.toArray(), rejects }).toMatchObject(expected);
  });

  it('and report their own repairs with the original text', async () => {
    const repairs: Repair[] = [];
    await through(chunked(file), ...all((repair) => repairs.push(repair)), parse({ onReject() {} }));
    expect(repairs).toMatchObject([
      { code: 'STRAY_QUOTE', line: 3, raw: 'Crêpe;9" round;4,5' },
      { code: 'TRAILING_DELIMITER', line: 5, raw: 'Bun;small;1,0;' },
    ]);
  });

  it("and hand their rejects to the reader's onReject, once", async () => {
    const { rows, rejects } = await parsed(
      fixture('quotes/ambiguous.csv'),
      { onReject: (bad) => bad.replace(['x', 'y']) },
      () => [repairQuotes(), alignFields()],
    );
    expect([rows, places(rejects)]).toEqual([
      cells('left,right', 'oak,ash', 'x,y', 'box,bay'),
      ['AMBIGUOUS_QUOTES@3'],
    ]);
  });

  it('and each keeps to its own allow', async () => {
    const { rows, rejects } = await parsed(lines('a,b', '1,3" x', '2,y,'), {}, () => [
      repairQuotes({ allow: [] }),
      alignFields(),
    ]);
    expect([rows, places(rejects)]).toEqual([cells('a,b', '2,y'), ['STRAY_QUOTE@2']]);
  });
});

describe('with foreign streams', () => {
  it('positions start afresh behind one', async () => {
    const stages = () => [findTable({ skipLines: 1 }), convertDialect('excel-semicolon'), new PassThrough()];
    expect((await parsed(lines('x', 'a;b', '1;2;3'), {}, stages)).rejects).toMatchObject([
      { line: 2, raw: '1,2,3' },
    ]);
  });

  it('a reject with no reader behind it fails the stream', async () => {
    const error = await failureOf(
      through(chunked(fixture('quotes/ambiguous.csv')), repairQuotes(), csvParse()),
    );
    expect(error).toMatchObject({ code: 'AMBIGUOUS_QUOTES', line: 3 });
  });

  it('a stage feeds a reader and a copy at once', async () => {
    const stage = chunked('a,b\n1,3" x\n', 2).pipe(repairQuotes());
    const [rows, copy] = await Promise.all([
      stage.pipe(parse()).toArray(),
      stage.pipe(new PassThrough()).toArray(),
    ]);
    expect([rows, Buffer.concat(copy).toString()]).toEqual([cells('a,b', '1,3" x'), 'a,b\n1,"3"" x"\n']);
  });

  it('strings can be written to a stage', async () => {
    expect(await textThrough(stripBom().end('\ufeffé,b\n'))).toBe('é,b\n');
  });

  it("captureLines gives the original line for csv-parse's error", async () => {
    const capture = captureLines();
    const error = await failureOf(
      through(
        chunked(utf16('a;b\n1;2\né;3,5;4\n')),
        decode(),
        capture,
        convertDialect('excel-semicolon'),
        csvParse(),
      ),
    );
    expect(error.code).toBe('CSV_RECORD_INCONSISTENT_FIELDS_LENGTH');
    expect(capture.line((error as unknown as { lines: number }).lines)).toBe('é;3,5;4');
  });
});

describe('the stages option', () => {
  it('runs on decoded text, in order, before the dialect is detected', () => {
    const stages = [
      mapLines((text) => text.replaceAll('é', '~')),
      mapLines((text) => text.replaceAll('~', ';')),
    ];
    expect(readText(utf16('aéb\n1é2\n'), { stages })).toEqual(cells('a,b', '1,2'));
  });

  it("keeps positions, and reports to the stage's handler and the read's", async () => {
    const [own, all, rejects]: Repair[][] = [[], [], []];
    const stages = [
      mapLines((text) => (text.startsWith('!') ? null : text), { onRepair: (repair) => own.push(repair) }),
    ];
    await readAll(chunked(lines('!x', ...STOCK, 'Cap')), {
      stages,
      onRepair: (repair) => all.push(repair),
      onReject: (bad) => rejects.push(bad as never),
    });
    expect([own, all, rejects].map(places)).toEqual([
      ['MAPPED_LINE@1'],
      ['MAPPED_LINE@1'],
      ['FIELD_COUNT@6'],
    ]);
  });

  it.each([1, Infinity])('mixes foreign Transforms with ours, in chunks of %d', async (size) => {
    const stages = () => [mapLines((text) => `${text};x`), shout(), mapLines((text) => `${text};y`)];
    expect(await readAll(chunked(utf16('a;b\n1;c'), size), { stages: stages() })).toEqual(
      cells('A,B,X,y', '1,C,X,y'),
    );
    expect(await textThrough(chunked('a;b\n1;c\n', size), normalize({ stages: stages() }))).toBe(
      'A,B,X,y\n1,C,X,y\n',
    );
  });

  it('takes what a foreign Transform gives at its end', async () => {
    const footer = new Transform({
      transform: (chunk, _, done) => done(null, chunk),
      flush: (done) => done(null, '8,9\n'),
    });
    expect(await readAll(chunked('1,2\n'), { stages: [footer] })).toEqual(cells('1,2', '8,9'));
  });

  it("fails with a foreign Transform's error", async () => {
    const error = new Error('Wrong key.');
    const stages = [new Transform({ transform: (_, __, done) => done(error) })];
    expect(await failureOf(readAll(chunked('a,b\n'), { stages }))).toBe(error);
  });

  it('refuses a foreign Transform that an earlier read used up', async () => {
    const stages = [shout()];
    await readAll(chunked('a,b\n'), { stages });
    expect(await failureOrStuck(readAll(chunked('a,b\n'), { stages }))).toMatchObject({
      message: expect.stringMatching(/stage/),
    });
  });

  it('serves captureLines', async () => {
    const capture = captureLines();
    await readAll(utf16('a;b\né;2\n'), { stages: [capture] });
    expect(capture.line(2)).toBe('é;2');
  });
});
