import { buffer } from 'node:stream/consumers';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import {
  type CsvError,
  defineRule,
  mapLines,
  normalize,
  type ReadOptions,
  readAll,
  readText,
} from '../../src/index.js';

const FEED: ReadOptions = {
  detect: false,
  header: true,
  encoding: 'utf-8',
  dialect: { delimiter: ';' },
  expectColumns: ['id', 'town', 'amount', 'day'],
  types: { amount: { type: 'number', decimal: ',' }, day: { type: 'day', format: 'dd/MM/yyyy' } },
  allow: [],
};
const HEADER = 'id;town;amount;day\n';
const GOOD = `${HEADER}1;Köln;1,5;13/01/2025\n2;Zürich;2,25;14/01/2025\n3;Málaga;3;15/01/2025\n`;

/** The error of a read, which must have come before any row, reject or repair. */
function alarmOf(input: string | Buffer, options: ReadOptions = {}): CsvError {
  const heard: unknown[] = [];
  const hear = (told: unknown) => void heard.push(told);
  try {
    readText(Buffer.from(input), { ...FEED, onHeader: hear, onReject: hear, onRepair: hear, ...options });
  } catch (error) {
    expect([(error as CsvError).code, heard]).toEqual(['FEED_CHANGED', []]);
    return error as CsvError;
  }
  throw new Error('The read did not fail.');
}

/** The ids of the rows, and the lines of the rejects. */
function outcomeOf(input: string | Buffer, options: ReadOptions = {}) {
  const lines: number[] = [];
  const rows = readText(Buffer.from(input), {
    ...FEED,
    onReject: ({ line }) => lines.push(line),
    ...options,
  });
  return { ids: rows.map((row) => Object.values(row)[0]).join(), lines };
}

const withDays = (days: string[]) => HEADER + days.map((day, at) => `${at};York;1,5;${day}\n`).join('');
const march = (count: number) =>
  Array.from({ length: count }, (_, at) => `03/${String(at + 1).padStart(2, '0')}/2025`);

describe('the encoding', () => {
  test.each([
    ['utf-8', 'windows-1252', iconv.encode(GOOD.replace('Málaga', 'Genève'), 'windows-1252')],
    ['utf-8', 'utf-16le', iconv.encode(GOOD, 'utf-16')],
    ['windows-1252', 'utf-8', Buffer.from(GOOD)],
    ['windows-1252', 'utf-8', Buffer.from(`\ufeff${withDays(['13/01/2025'])}`)],
    ['utf-16le', 'utf-8', Buffer.from(GOOD)],
    [
      'windows-1252',
      'windows-1251',
      iconv.encode(
        GOOD.replace(/K.ln|Z.rich/g, 'Нижний Новгород').replace('Málaga', 'Москва'),
        'windows-1251',
      ),
    ],
  ])('has changed from %s to %s', (expected, found, bytes) => {
    expect(alarmOf(bytes, { encoding: expected }).changes).toEqual([{ what: 'encoding', expected, found }]);
  });

  test.each(['windows-1252', 'latin1', 'windows-1250', 'utf-16', 'utf-16be'])('is still %s', (encoding) => {
    expect(outcomeOf(iconv.encode(GOOD, encoding), { encoding })).toEqual({ ids: '1,2,3', lines: [] });
  });

  test('has not changed for one line in UTF-8, which is rejected', () => {
    const bytes = Buffer.concat([iconv.encode(GOOD, 'windows-1252'), Buffer.from('4;Köln;1;16/01/2025\n')]);
    expect(outcomeOf(bytes, { encoding: 'windows-1252' })).toEqual({ ids: '1,2,3', lines: [5] });
  });

  test('has not changed for want of accents, or for one bad line', () => {
    const plain = withDays(['13/01/2025', '14/01/2025']);
    expect(outcomeOf(plain, { encoding: 'windows-1252' }).ids).toBe('0,1');
    expect(outcomeOf(Buffer.from(`${plain}2;Köln;1;15/01/2025\n`, 'latin1'))).toEqual({
      ids: '0,1',
      lines: [4],
    });
  });
});

describe('the dialect', () => {
  test.each([
    [{ delimiter: '\t' }, GOOD.replaceAll(';', '\t')],
    [{ delimiter: '|' }, GOOD.replace(/[^;\n]+/g, '"$&"').replaceAll(';', '|')],
    [{ quote: "'" }, GOOD.replace(/Köln|Zürich|Málaga/g, "'$&; old town'")],
    [{ escape: 'backslash' }, GOOD.replace(/Köln|Zürich|Málaga/g, '"the \\"$&\\" shop"')],
  ])('has changed to %j', (found, text) => {
    expect(alarmOf(text).changes).toMatchObject([{ what: 'dialect', expected: { delimiter: ';' }, found }]);
  });

  test('has not changed where values hold other marks', () => {
    expect(outcomeOf(GOOD.replace(/Köln|Zürich|Málaga/g, "a,b,c,d|'e'|f")).ids).toBe('1,2,3');
  });
});

describe('the columns', () => {
  test.each([
    ['id;town;amount;day;note', "The column 'note' is new."],
    ['id;day', "The columns 'town', 'amount' are missing."],
    ['id;Town;amount;day', "The column 'town' has given way to 'Town'."],
    [
      'town;id;amount;day',
      "The columns come in the order 'town', 'id', 'amount', 'day', and came as 'id', 'town',",
    ],
    ['Orders', "It starts with 'Orders', and not with the header 'id', 'town', 'amount', 'day'."],
    ['', 'It is empty.'],
  ])('have changed to %j', (header, words) => {
    const { changes, problem } = alarmOf(header);
    expect(changes).toEqual([
      { what: 'columns', expected: FEED.expectColumns, found: header.split(';').filter(Boolean) },
    ]);
    expect(problem).toContain(words);
  });

  test('are found under a title even in a file without rows, but not under other rows', () => {
    const options = { title: 'drop', footer: 'drop', emptyRows: 'drop' } as const;
    expect(outcomeOf(`Orders\n\n${HEADER}\nSource: our books\n`, options)).toEqual({ ids: '', lines: [] });
    const above = GOOD.replace('town', 'city');
    expect(alarmOf(above + GOOD, options).changes).toMatchObject([{ what: 'columns' }]);
  });

  test('of a file without a header are held to their number', () => {
    const options = { header: FEED.expectColumns, onHeader() {} };
    const body = GOOD.slice(HEADER.length);
    expect(outcomeOf(`0;short\n${body}`, options)).toEqual({ ids: '1,2,3', lines: [1] });
    expect(alarmOf(body.replaceAll('\n', ';x\n'), options).problem).toContain(
      "The column 'column_5' is new.",
    );
    expect(alarmOf(body.replaceAll(';', '\t'), options).changes).toMatchObject([{ what: 'dialect' }]);
  });

  test('are checked behind a title that outruns the sample, and behind stages', () => {
    const far = `${'x'.repeat(1023)}\n`.repeat(1100);
    expect(
      alarmOf(`${far}a;b\n`, { skipLines: 1100, types: undefined, onRepair() {} }).changes,
    ).toMatchObject([{ found: ['a', 'b'] }]);
    const stages = () => [mapLines((line) => line.replace('Ort', 'town'))];
    expect(outcomeOf(GOOD.replace('town', 'Ort'), { stages: stages(), allow: undefined }).ids).toBe('1,2,3');
    expect(alarmOf(GOOD.replace('town', 'city'), { stages: stages(), onRepair() {} }).changes).toMatchObject([
      { what: 'columns' },
    ]);
  });

  test('are checked with detection on, and by normalize', async () => {
    const expectColumns = ['a', 'b'];
    expect(readText('Stock\n\na;b\n1;2\n3;4\n', { header: true, expectColumns })).toHaveLength(2);
    await expect(buffer(normalize({ expectColumns }).end('a,c\n1,2\n'))).rejects.toMatchObject({
      code: 'FEED_CHANGED',
    });
  });
});

describe('a format', () => {
  test.each([12, 13, 15, 31])('has changed in a month-first file of %i days', (count) => {
    const [change] = alarmOf(withDays(march(count))).changes ?? [];
    expect(change).toMatchObject({ what: 'format', column: 'day', found: { format: 'MM/dd/yyyy' } });
  });

  test('has changed even if a cell is no date at all', () => {
    expect(alarmOf(withDays([...march(20), 'open'])).problem).toContain(
      'written MM/dd/yyyy, and held dates written dd/MM/yyyy',
    );
  });

  test.each([
    ['amount', GOOD.replaceAll(',', '.')],
    ['amount', GOOD.replace(/;([\d,]+);1/g, ';$1 €;1')],
    ['day', withDays(['2025-01-13', '2025-01-14'])],
    ['day', withDays(['Monday', 'Tuesday', 'Friday'])],
  ])('has changed for %s', (column, text) => {
    expect(alarmOf(text).changes).toMatchObject([{ what: 'format', column }]);
  });

  test.each<[string[], number[]]>([
    [['01/02/2025', '02/02/2025', '03/02/2025', '02/13/2025'], [5]],
    [
      ['05/03/2025', 'soon', '31/02/2025', '07/11/2025', '01/01/2026'],
      [3, 4],
    ],
    [['soon'], [2]],
    [['01/01/2025', '01/02/2025', '01/03/2025', '01/04/2025'], []],
  ])('has not changed for the days %j', (days, lines) => {
    expect(outcomeOf(withDays(days)).lines).toEqual(lines);
  });

  test("is judged after the user's rules", () => {
    const why = { code: 'COMMA', message: 'Made a comma.' };
    const rules = [defineRule(() => (row) => row.set('amount', row.get('amount').replace('.', ','), why))];
    expect(outcomeOf(GOOD.replaceAll(',', '.'), { rules, allow: undefined }).ids).toBe('1,2,3');
  });
});

test('every change is listed, for the sender', () => {
  const text = 'id,town,amount,day,note\n1,Köln,1.5,01/13/2025,\n2,Zürich,2.25,01/14/2025,\n';
  const { changes = [], problem, advice } = alarmOf(iconv.encode(text, 'windows-1252'));
  expect(changes.map(({ what }) => what)).toEqual(['encoding', 'dialect', 'columns', 'format', 'format']);
  expect(problem).toContain('It is comma-separated, and was semicolon-separated.');
  expect([problem, advice].map((words) => words.includes('pinFeed'))).toEqual([false, true]);
});

test('a file larger than the sample is read whole, from a buffer that is refilled', async () => {
  const bytes = Buffer.from(HEADER + `1;${'Köln '.repeat(100)};1,5;13/01/2025\n`.repeat(2000));
  const chunk = Buffer.alloc(70_001);
  function* refilled() {
    for (let at = 0; at < bytes.length; at += chunk.length) yield chunk.subarray(0, bytes.copy(chunk, 0, at));
  }
  const rows = await readAll(refilled(), FEED);
  expect(new Set(rows.map((row) => JSON.stringify(row))).size).toBe(1);
  expect(rows).toHaveLength(2000);
});
