import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { type DecodeOptions, decode } from '../../src/index.js';
import type { Repair } from '../../src/support/errors.js';
import { bytes, Decoding, runDecode } from '../encodings/run-decode.js';

const WIDE = ['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
const TABLE = 'item,note\r\ncafé,東京 🍵\r\n';

const fixture = (name: string) =>
  createReadStream(new URL(`../../fixtures/encodings/${name}`, import.meta.url));
const codes = ({ repairs }: { repairs: Repair[] }) => repairs.map(({ code }) => code);

describe('as a stream', () => {
  test.each([
    ['windows-1252.csv', 'ENCODING_GUESSED', 'item,price\r\ncafé,3 €\r\nbaker’s dozen,9 €\r\n'],
    ['windows-1250.csv', 'ENCODING_GUESSED', 'miasto,kod\r\nŁódź,90\r\nWrocław,50\r\n'],
    ['windows-1251.csv', 'ENCODING_GUESSED', 'город,код\r\nМосква,495\r\nКазань,843\r\n'],
    ['shift_jis.csv', 'ENCODING_GUESSED', '商品,価格\r\nりんご,120\r\nお茶,150\r\n'],
    ['utf-16le-bom.txt', 'ENCODING', 'city\tcode\r\nZürich\t8000\r\n東京\t100\r\n'],
    ['utf-16be.csv', 'ENCODING', '名称,数量\n苹果,3\n'],
  ])('reads %s and reports %s once', async (name, code, expected) => {
    const repairs: Repair[] = [];
    const stream = fixture(name).pipe(decode({ onRepair: (repair) => repairs.push(repair) }));
    expect(await textOf(stream)).toBe(expected);
    expect(codes({ repairs })).toEqual([code]);
  });

  test('gives the lines before an invalid byte, then fails at its place', async () => {
    let seen = '';
    const reading = async () => {
      for await (const chunk of fixture('utf-8-stray-byte.csv').pipe(decode())) seen += chunk;
    };
    await expect(reading()).rejects.toMatchObject({
      code: 'INVALID_ENCODING',
      line: 3,
      column: 2,
      raw: 'K\ufffdln,50667',
    });
    expect(seen).toBe('city,code\nZürich,8000\n');
  });

  test('refuses a gzip file', async () => {
    await expect(textOf(fixture('table.csv.gz').pipe(decode()))).rejects.toMatchObject({ code: 'NOT_CSV' });
  });

  test('fails on a guess that allow leaves out', async () => {
    const stream = Readable.from([bytes('a\ncaf\xe9\n')]).pipe(decode({ allow: ['BOM'] }));
    await expect(textOf(stream)).rejects.toMatchObject({ code: 'ENCODING_GUESSED', line: 2, column: 4 });
  });

  test.each([{ encoding: 'klingon' }, { encoding: 'base64' }, { keepBom: 1 }, { charset: 'utf8' }])(
    'refuses the options %o by name',
    (options) => expect(() => decode(options as DecodeOptions)).toThrow(Object.keys(options)[0]),
  );
});

describe('byte-order marks', () => {
  test.each(['utf-8', ...WIDE])('%s: leading ones are dropped, later ones passed on', (encoding) => {
    const result = runDecode(iconv.encode(`\ufeff\ufeff${TABLE}\ufeff${TABLE}`, encoding));
    expect(result).toMatchObject({ text: `${TABLE}\ufeff${TABLE}`, encodings: [encoding], rejects: [] });
    expect(codes(result)).toEqual([encoding === 'utf-8' ? 'BOM' : 'ENCODING']);
  });

  test.each(['utf-8', ...WIDE])('%s: keepBom keeps it', (encoding) => {
    const result = runDecode(iconv.encode(`\ufeff${TABLE}`, encoding), { keepBom: true });
    expect(result.text).toBe(`\ufeff${TABLE}`);
    expect(codes(result)).not.toContain('BOM');
  });

  test.each(['utf-8', ...WIDE])('%s: it overrules the option, and says so', (encoding) => {
    const { text, repairs } = runDecode(iconv.encode(`\ufeff${TABLE}`, encoding), { encoding: 'cp1252' });
    expect(text).toBe(TABLE);
    expect(repairs[0].message).toContain('overrules the encoding option');
  });

  test.each(['utf-16', 'utf-32'])('%s: an appended file may have the other byte order', (encoding) => {
    const parts = ['le', 'be', 'le'].map((order) => iconv.encode(`\ufeff${TABLE}`, encoding + order));
    expect(runDecode(Buffer.concat(parts)).text).toBe([TABLE, TABLE, TABLE].join('\ufeff'));
  });

  test('a file may be empty, or only a mark', () => {
    expect(runDecode(bytes(''))).toMatchObject({ text: '', repairs: [] });
    expect(runDecode(bytes('\xff\xfe'))).toMatchObject({ text: '', rejects: [] });
  });
});

describe('without an option', () => {
  test('UTF-8 passes without a copy or a report', () => {
    const chunk = Buffer.from(TABLE.repeat(500));
    const { chunks, repairs } = new Decoding().write(chunk).write(chunk).end();
    expect(chunks.map(({ length }) => length)).toEqual([chunk.length, chunk.length]);
    for (const { buffer } of chunks) expect(buffer).toBe(chunk.buffer);
    expect(repairs).toEqual([]);
  });

  test('ASCII flows while the question stays open', () => {
    const ascii = 'bolt,12\n'.repeat(100_000);
    const decoding = new Decoding().write(bytes(ascii));
    expect(decoding.text).toBe(ascii);
    expect(decoding.encodings).toEqual([]);
    decoding.write(bytes('caf\xe9,1\n')).end();
    expect(decoding.text.slice(ascii.length)).toBe('café,1\n');
    expect(decoding.repairs).toMatchObject([
      {
        code: 'ENCODING_GUESSED',
        line: 100_001,
        at: { line: 100_001, column: 4 },
        message: expect.stringContaining('windows-1252'),
      },
    ]);
  });

  test('no more than 64 KiB is held for a guess', () => {
    const input = bytes(`a,b\ncaf\xe9,1\n${'bolt,12\n'.repeat(8192)}`);
    expect(new Decoding().write(input).text).toBe(input.toString('latin1'));
  });

  test('a stray byte in UTF-8 costs only its line', () => {
    const { text, encodings, rejects } = runDecode(bytes('a\n\xff\nZ\xc3\xbcrich\nGen\xc3\xa8ve\n'));
    expect({ text, encodings }).toEqual({ text: 'a\n\ufffd\nZürich\nGenève\n', encodings: ['utf-8'] });
    expect(rejects).toMatchObject([{ line: 2, column: 1 }]);
  });

  const western = iconv.encode('café,crème\n'.repeat(7000), 'windows-1252');

  test.each(['Zürich', 'Łódź', 'it’s', '5 €', 'Москва', '東京', '🍵', 'ÉTÉ'])(
    'UTF-8 %s late in a Windows-1252 file rejects its line',
    (word) => {
      const { rejects } = runDecode(Buffer.concat([western, Buffer.from(`${word},1\nbolt,2\n`)]));
      expect(rejects).toMatchObject([{ code: 'INVALID_ENCODING', line: 7001 }]);
    },
  );

  test.each(['«\u00a0café\u00a0»', '„Fuß“', 'CAFÉ’S', 'NESCAFÉ®', 'Ø½'])(
    '%s is not taken for UTF-8',
    (word) => {
      const { text, rejects } = runDecode(Buffer.concat([western, iconv.encode(word, 'windows-1252')]));
      expect(rejects).toEqual([]);
      expect(text.slice(-word.length)).toBe(word);
    },
  );
});

describe('a whole first line flows on at once', () => {
  test.each(['a\n', 'a,b\r', 'PK\n', 'PAR1,x\n', '\n\nid\r\n'])('%j', (line) => {
    expect(new Decoding().write(bytes(line)).text).toBe(line);
  });

  test.each([
    ...['utf-8', 'utf-16', 'utf-32', 'windows-1252', 'gbk', ...WIDE].map((name) => [name, name]),
    ['utf-16', 'utf-16be'],
    ['utf-32', 'utf-32be'],
  ])('given %s, in %s', (encoding, actual) => {
    const line = iconv.encode('é,b\n', actual, { addBOM: false });
    expect(new Decoding({ encoding }).write(line).text).toBe('é,b\n');
  });
});

describe('chunking', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 6 });
  const encodings = ['utf-8', ...WIDE, 'windows-1252', 'koi8-r', 'shift_jis', 'euc-jp', 'gb18030', 'big5'];
  const words = [
    'a',
    'bolt',
    ',',
    '"',
    '\n',
    '\r\n',
    '\r',
    '\0',
    'é',
    '€',
    'да',
    '名',
    '上',
    '🍵',
    '\ufeff',
    '\ufffd',
  ];

  test('changes nothing, whatever the bytes', () => {
    const piece = fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...words) },
      { weight: 1, arbitrary: fc.uint8Array({ maxLength: 3 }) },
    );
    const pieces = fc.array(piece, { maxLength: 30, size: 'max' });
    const property = fc.property(
      pieces,
      fc.constantFrom(...encodings),
      fc.boolean(),
      sizes,
      (parts, encoding, isGiven, split) => {
        const input = Buffer.concat(
          parts.map((part) => (typeof part === 'string' ? iconv.encode(part, encoding) : part)),
        );
        const options = isGiven ? { encoding } : {};
        expect(runDecode(input, options, split)).toEqual(runDecode(input, options));
      },
    );
    fc.assert(property, { seed: 20_261, numRuns: 1500 });
  });

  test.each([1000, 4097, 65_535])('the window is the same in chunks of %i', (size) => {
    // The second sequence straddles the end of the window, and the byte behind it is outside.
    const input = bytes(`a\n\xc3\xa9${'\n'.repeat(65_533)}\xc3\xa9\n\xe9\n\xe9\n\xe9\n`);
    const result = runDecode(input, {}, [size]);
    expect(result.encodings).toEqual(['utf-8']);
    expect(result.rejects).toHaveLength(3);
    expect(result).toEqual(runDecode(input));
  });
});
