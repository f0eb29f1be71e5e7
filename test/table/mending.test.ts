import { describe, expect, it } from 'vitest';
import { alignFields, type ReadOptions, readText } from '../../src/index.js';
import { halvesOf } from '../../src/support/errors.js';
import { cells, fixture, lines, mended, parsed, places, STOCK } from '../support/reading.js';

const LONG: ReadOptions = { longRows: 'mend' };
const SHORT: ReadOptions = { shortRows: 'mend' };
const BOTH: ReadOptions = { ...LONG, ...SHORT };

const TICKETS = [
  'id,note,hours',
  '1,Pump leaks at seal,2.5',
  '2,Lamp out in bay four,0.5',
  '3,Belt worn,3.0',
];
const NOTES = ['id,note', '1,Pump leaks at seal', '2,Lamp out in bay four', '3,Belt worn'];

/** Rows from lines in which `|` parts the values. */
const table = (...texts: string[]): string[][] => texts.map((text) => text.split('|'));
/** What an exporter writes that never quotes. */
const exported = (rows: string[][], delimiter = ',', end = '\n'): string =>
  rows.map((row) => row.join(delimiter) + end).join('');

interface Case {
  id: string;
  kind: string;
  text: string;
  options?: ReadOptions;
  rows: string[][];
  rejects?: number;
}

const cases: Case[] = JSON.parse(fixture('exports.json').toString());

it.each(cases.filter(({ kind }) => kind === 'rows'))('$id', async ({ text, options, rows, rejects = 0 }) => {
  const got = await mended(text, options);
  expect([got.rows, got.rejects.length]).toEqual([rows, rejects]);
});

describe("longRows: 'mend'", () => {
  it.each<[string, string[][], string?]>([
    ['in several values', table('name|town|age', 'Ann|Graz|31', 'Lee, Bo|Paris, France|45', 'Cy|Oslo|28')],
    ['a decimal comma on every row', table('id|item|price', '1|Bolt|0,20', '2|Nut|1,5', '3|Pin|12,75')],
    ['decimal commas side by side', table('id|net|tax', '1|2,50|3,05', '2|4,05|1,75', '3|7,25|2,10')],
    ['millions', table('town|people|land', 'Hall|950|AT', 'Wien|1,982,097|AT', 'Ulm|126,949|DE')],
    [
      'beside a date and a price',
      table('text|day|price', 'Tea|2024-01-30|205.30', 'Van, red|2024-02-11|310.00', 'Ink|2024-03-12|120.50'),
      ',',
    ],
    [
      'decimal commas, where the header could be short instead',
      table(
        'zip|lat|lon|town',
        '00501|40.92|-72,637|Holt',
        '00544|40.81|-73,045|Holt',
        '00601|18.16|-66,722|Adjuntas',
      ),
    ],
    ['in brackets', table('id|tint|name', '1|red|Ann', '2|rgb(1,2,3)|Bo', '3|blue|Cy')],
    [
      'under a header of plain words',
      table('Who|Where', 'Ann|Paris, France', 'Bo|Graz, Austria', 'Cy|Ulm, Germany'),
    ],
    ['in the header', table('id|price, net|qty', '1|0.20|4', '2|0.10|9')],
    ['in the first row of a file with no header', table('1|Bolt, zinc|4', '2|Nut|9', '3|Pin|2')],
    ['before an empty last value', table('id|sum|note', '1|$12.00|paid', '2|$1,234.56|', '3|$80.00|')],
    ['semicolons', table('id|text|qty', '1|Pump leaks|4', '2|Fish &amp; chips|9', '3|Late; again|2'), ';'],
    ['tabs', table('id|text|qty', '1|Pump leaks|4', '2|Lamp\tout|9', '3|Belt worn|2'), '\t'],
  ])('puts delimiters back: %s', async (_, rows, delimiter) => {
    expect(await mended(exported(rows, delimiter), LONG)).toMatchObject({ rows, rejects: [] });
  });

  it('does not take a fraction and the price after it for thousands', () => {
    const rows = table(
      'id|size|price',
      '1|12|310.50',
      '2|45|120.25',
      '3|30|99.00',
      '4|18,75|123.45',
      '5|27|480.10',
    );
    const readings: string[][] = [];
    const got = readText(exported(rows), {
      ...LONG,
      onReject: (bad) => readings.push(...(bad.readings ?? [])),
    });
    expect([...got, ...readings]).toContainEqual(rows[4]);
    expect(got).not.toContainEqual(['4', '18', '75,123.45']);
  });

  it('reports the record as it was and as it became', async () => {
    expect((await mended(lines(...TICKETS, '4,Tents, ropes,1.0'), LONG)).repairs).toMatchObject([
      { code: 'STRAY_DELIMITER', line: 5, raw: '4,Tents, ropes,1.0', became: '4,"Tents, ropes",1.0' },
    ]);
  });

  it('keeps the spaces that a dialect trims', () => {
    const text = lines('id, note, hours', '1, Belt worn, 3.0', '2, Tents, ropes, 1.0', '3, Lamp out, 0.5');
    expect(readText(text, { ...LONG, dialect: { trim: true } })[2]).toEqual(['2', 'Tents, ropes', '1.0']);
  });

  it.each(['4,"Tents", ropes,1.0', '4,Tents,1.0,spare'])('does not force %s', async (raw) => {
    expect(await mended(lines(...TICKETS, raw), LONG)).toMatchObject({
      rows: cells(...TICKETS),
      rejects: [{ raw }],
    });
  });

  it('rejects a row with two readings, and offers both', async () => {
    const text = lines('id,colour,finish', '1,red,matt', '2,blue,gloss', '4,teal,plum,rough');
    const [reject] = (await mended(text, LONG)).rejects;
    expect(reject.readings?.toSorted()).toEqual(table('4|teal|plum,rough', '4|teal,plum|rough'));
    expect(reject.message).toMatch(/two ways.*Correct it/);
  });

  it('works as a stage', async () => {
    const { rows } = await parsed(lines(...TICKETS, '4,Tents, ropes,1.0'), {}, () => [alignFields(LONG)]);
    expect(rows.at(-1)).toEqual(['4', 'Tents, ropes', '1.0']);
  });
});

describe("shortRows: 'mend'", () => {
  const names = table('name|age|desk', 'Ann Lee|31|4', 'Bo Berg|45|7', 'Cy van\nDam|28|2', 'Di Roy|52|9');

  it.each<[string, string[][], string?]>([
    ['blank lines inside', [...cells(...TICKETS), ['4', 'Gate sticks\n\n\nwhen it rains', '1.0']]],
    ['CRLF', [...cells(...TICKETS), ['4', 'Gate sticks\r\nwhen it rains', '1.0']], '\r\n'],
    [
      'in the last column',
      [...cells(...NOTES), ['4', 'Called twice\nno answer\nleft a card'], ['5', 'Done']],
    ],
    [
      'in the last column of the last row',
      [...cells(...NOTES), ['4', 'Called twice\nThere was no answer at all.']],
    ],
    [
      'at the end of a last value',
      [...cells(...NOTES), ['4', 'Called\nno answer'], ['5', 'Done\n'], ['6', 'Open']],
    ],
    ['in the first column', names],
    [
      'a bare LF in a CRLF file',
      table('a|b', 'red oak|tall', 'grey\nash|low', 'elm|dry\nold', 'fir|wet'),
      '\r\n',
    ],
    [
      'on every row',
      table('id|street|zip', '1|Mill Yard\nUnit A|8010', '2|High St\nFlat B|1020', '3|Quay\nDock C|6020'),
    ],
  ])('joins lines: %s', async (_, rows, end) => {
    expect(await mended(exported(rows, ',', end), SHORT)).toMatchObject({ rows, rejects: [] });
  });

  it('reports all the lines', async () => {
    expect(
      (await mended(lines(...TICKETS, '4,Gate sticks', '', 'in rain,1.0'), SHORT)).repairs,
    ).toMatchObject([
      { code: 'STRAY_LINE_BREAK', line: 5, endLine: 7, became: '4,"Gate sticks\n\nin rain",1.0' },
    ]);
  });

  it.each([
    ['4,Gate sticks', '4,Gate sticks,'],
    ['4,1.0', '4,,1.0'],
  ])('fills up %s, and leaves its neighbour alone', async (raw, became) => {
    expect(await mended(lines(...TICKETS, raw, '5,Fuse blown,0.3'), SHORT)).toMatchObject({
      rows: cells(...TICKETS, became, '5,Fuse blown,0.3'),
      repairs: [{ code: 'PADDED', became }],
    });
  });

  it('does not join rows that all lack their end', () => {
    const text = lines('id,name,note', '1,Ann', '2,Bo', '3,Cy', '4,Di');
    expect(readText(text, SHORT)).toEqual(cells('id,name,note', '1,Ann,', '2,Bo,', '3,Cy,', '4,Di,'));
  });

  it('rejects a row whose gap could be in either of two columns', async () => {
    const { rejects } = await mended(
      lines('day,low,high', 'Mon,11,19', 'Tue,12,18', 'Wed,15', 'Thu,10,17'),
      SHORT,
    );
    expect(rejects[0].readings).toEqual(cells('Wed,15,', 'Wed,,15'));
  });

  it('takes neither a heading nor a note into a row', async () => {
    const stock = await mended(lines(...STOCK, 'Garden tools', 'Hoe,1,9.50').replace('item', 'id'), SHORT);
    expect(stock.rows.slice(1, 4)).toEqual(cells(...STOCK.slice(1)));
    const { rows } = await mended(lines(...NOTES, '', 'Source: the workshop'), SHORT);
    expect(rows).toEqual(cells(...NOTES));
  });

  it('does not lose the end of the last record as a note', async () => {
    const text = lines(...TICKETS, '4,Gate sticks', '', 'Note: when it rains,1.0');
    expect((await mended(text, SHORT)).rows.at(-1)).toEqual([
      '4',
      'Gate sticks\n\nNote: when it rains',
      '1.0',
    ]);
    expect(places((await mended(text)).rejects)).toEqual(['FIELD_COUNT@5', 'FIELD_COUNT@7']);
  });

  it('does not join across a comment', async () => {
    const text = lines(...TICKETS, '4,Gate', '# sticks', 'badly,1.0');
    expect((await mended(text, { ...SHORT, dialect: { comment: '#' } })).rows.flat().join()).not.toContain(
      '\n',
    );
  });

  it('joins no more than a record may hold', async () => {
    const text = lines(...TICKETS, '4,Gate sticks badly', 'whenever it rains,1.0');
    expect((await mended(text, { ...SHORT, maxRecordBytes: 30 })).rows.flat().join()).not.toContain('\n');
  });
});

describe('a value with a delimiter and a line break', () => {
  const rows = [...cells(...TICKETS), ['4', 'Dear Ann,\nit sticks, badly', '1.0'], ['5', 'Done', '0.5']];

  it('does not pass for a table under a title', async () => {
    const top = ['package,version,owner,size,about', 'adduser,3.1,Team,686,Adds users'];
    const prose = [
      'and groups.',
      'set the values of the password, real name',
      ...Array(5).fill('for scripts, as a layer'),
    ];
    const { rows: got, report } = await mended(lines(...top, ...prose), { dialect: 'rfc4180' });
    expect([got, report.title]).toEqual([cells(...top), []]);
  });

  it('is mended by both options', async () => {
    const got = await mended(exported(rows), BOTH);
    expect([got.rows, places(got.repairs)]).toEqual([rows, ['STRAY_LINE_BREAK@5', 'STRAY_DELIMITER@5']]);
  });

  it.each([LONG, SHORT])('is not made into other rows by %j', async (options) => {
    const got = await mended(lines(...TICKETS, '4,It sticks', 'badly, in rain, too,1.0'), options);
    expect(got.rows).toEqual(cells(...TICKETS));
    expect(got.rejects[0].advice).toBe("Set longRows: 'mend' and shortRows: 'mend'.");
  });
});

describe('advice', () => {
  const LEDGER = ['Date,Text,Amount', '1/6/25,Tea,$4.50', '1/6/25,Van,$80.00'];

  it.each<[string[], string, string]>([
    [
      [...LEDGER, '1/7/25,Rent,$1,234.56'],
      "'$1' and '234.56' look like one value of 'Amount'.",
      "longRows: 'mend'",
    ],
    [[...TICKETS, '4,Gate sticks', 'in rain,1.0'], "A line break in 'note'", "shortRows: 'mend'"],
    [[...TICKETS, '4,1.0'], "lack the value of 'note'", "shortRows: 'mend'"],
    [[...STOCK, 'Cap,3,0.15,spare'], "'spare' belongs to no column.", "longRows: 'truncate'"],
  ])('says what was found, and its option gives the row it promises: %j', async (text, found, option) => {
    const [reject] = (await mended(lines(...text))).rejects;
    expect(reject.problem).toContain(found);
    expect(reject.advice.match(/\w+: '\w+'/g)).toEqual([option]);
    const { advice } = halvesOf(reject);
    const [{ setting, fields }] = typeof advice === 'string' ? [] : advice.remedies;
    expect(readText(lines(...text), setting).at(-1)).toEqual(fields);
  });

  it('gives the readings with the first line of a split record only', async () => {
    const { rejects } = await mended(lines(...TICKETS, '4,Gate sticks', 'in rain,1.0'));
    expect(rejects.map(({ readings }) => readings)).toEqual([
      [['4', 'Gate sticks\nin rain', '1.0']],
      undefined,
    ]);
  });

  it('knows the rest of a last value', async () => {
    const [reject] = (await mended(lines(...NOTES, 'and frayed', '4,Done'))).rejects;
    expect(reject.message).toMatch(/rest of the last value.*shortRows: 'mend'/);
  });

  it('counts the lines of a footer', async () => {
    const text = lines(...STOCK, 'Checked', '', 'Workshop', 'Graz');
    const { rejects } = await mended(text, { skipFooter: 1 });
    expect(rejects.map(({ advice }) => advice)).toEqual(['Set skipFooter: 3.', 'Set skipFooter: 3.']);
    expect(readText(text, { skipFooter: 3 })).toEqual(cells(...STOCK));
  });

  it('names no option for a row that none would mend', async () => {
    const [reject] = (await mended(lines(...STOCK, 'x,y,z,w', 'Cap,3,0.15'))).rejects;
    expect([reject.advice, reject.readings]).toEqual([
      'Correct it in the file, or with onReject.',
      undefined,
    ]);
  });

  it('comes from the strict reader too, where the text is enough', async () => {
    const [reject] = (await parsed(lines(...LEDGER, '1/7/25,Rent,$1,234.56'))).rejects;
    expect(reject.message).toMatch(/'\$1,234.56' looks like one value.*longRows: 'mend'/);
    expect(reject.readings).toEqual([['1/7/25', 'Rent', '$1,234.56']]);
  });
});

describe('a file that is cut off inside quotes', () => {
  const top = lines('id,name,n', '1,Ann,5', '2,Bo,6');

  it.each(['4,Di,"7', '4,"Di, th', '4,"Di', '4,Di,"say ""hi', '4,Di,"one\ntw', '4,Di,"'])(
    'rejects %j',
    async (raw) => {
      const { rows, rejects } = await mended(top + raw);
      expect(rows).toHaveLength(3);
      expect(rejects).toMatchObject([
        { code: 'UNCLOSED_QUOTE', raw, problem: expect.stringContaining('cut off') },
      ]);
    },
  );
});
