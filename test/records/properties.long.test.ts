import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ReadOptions } from '../../src/index.js';
import { csv, outcomeOf } from './cells.js';

const RUNS = { seed: 6, numRuns: 600 };

/** Families of cells that are often of one column, and nearly of one format. */
const FAMILIES = {
  number:
    '1|12|950|1500|-3|0|1.200|2.345|1,200|12,5|7.25|1.234,50|1,234.50|1 234|$5|5 €|3 EUR|-|inf|007|1e3|(2)|5 CR|NA|x|',
  percent: '5%|0|1.200%|12,5 %|7.5%|3|-|',
  day: '01/02/2024|02/02/2024|03/02/2024|04/02/2024|13/02/2024|02/14/2024|1/2/2024|01.02.2024|13.02.2024|01/02/24|13/02/24|24/02/28|30/02/2024|2024-02-01|5 May 2024|20240201|NA|',
  date: '2024-02-01|2024-02-01 09:00|2024-02-01 09:00-11:00|2024-02-01 09:00-17:00|2024-02-01 10:00:00.5Z|2024-02-01 10:00 CET|2024-02-01 10:00 CST|01/02/2024 1:05 PM|13/02/2024 11:05 AM|',
  boolean: 'yes|no|Y|N|1|0|true|NA|',
};

/** A table, and a type for each of its columns. */
const tables = fc
  .record({
    height: fc.integer({ min: 1, max: 7 }),
    names: fc.array(
      fc.constantFrom('number', 'integer', 'decimal', 'percent', 'day', 'day', 'date', 'boolean'),
      {
        minLength: 1,
        maxLength: 3,
      },
    ),
  })
  .chain(({ height, names }) => {
    const columns = names.map((name) =>
      fc
        .subarray((FAMILIES[name as 'day'] ?? FAMILIES.number).split('|'), { minLength: 1, maxLength: 4 })
        .chain((cells) => fc.array(fc.constantFrom(...cells), { minLength: height, maxLength: height })),
    );
    return fc.record({
      rows: fc
        .tuple(...columns)
        .map((cells) => cells[0].map((_, at) => [`r${at}`, ...cells.map((each) => each[at])])),
      types: fc.constantFrom<ReadOptions['types']>(
        'auto',
        Object.fromEntries(names.map((name, at) => [`c${at}`, name])),
      ),
      delimiter: fc.constantFrom(',', ';'),
    });
  });

function readTable(rows: string[][], delimiter: string, types: ReadOptions['types'], size?: number) {
  const header = rows[0].map((_, at) => (at === 0 ? 'id' : `c${at - 1}`));
  const options = {
    types,
    dialect: { delimiter },
    title: 'keep',
    footer: 'keep',
    totals: 'keep',
    headerRows: 1,
  } as const;
  return outcomeOf(csv([header, ...rows], delimiter), options, size);
}

test('the formats that were found, passed back, give the same rows', async () => {
  const property = fc.asyncProperty(tables, async ({ rows, types, delimiter }) => {
    const found = await readTable(rows, delimiter, types);
    const again = await readTable(rows, delimiter, JSON.parse(JSON.stringify(found.types)));
    expect(again.rows).toEqual(found.rows);
    if (types === 'auto') expect(found.rows).toHaveLength(rows.length);
  });
  await fc.assert(property, RUNS);
});

test('the order of the rows never changes a value', async () => {
  const property = fc.asyncProperty(tables, async ({ rows, types, delimiter }) => {
    const [down, up] = [
      await readTable(rows, delimiter, types),
      await readTable(rows.toReversed(), delimiter, types),
    ];
    // Of two currencies or two orders in a column, the first is kept and the other rejected.
    const isMixed = [...down.rejects, ...up.rejects].some(({ problem }) =>
      /before it|another order/.test(problem),
    );
    const isInBoth = ({ id }: Record<string, unknown>) =>
      !isMixed || [down, up].every((outcome) => outcome.rows.some((row) => row.id === id));
    expect(up.rows.filter(isInBoth).toReversed()).toEqual(down.rows.filter(isInBoth));
  });
  await fc.assert(property, RUNS);
});

test('nor does the chunking change anything', async () => {
  const property = fc.asyncProperty(tables, fc.integer({ min: 1, max: 30 }), async (table, size) => {
    const { rows, types, delimiter } = table;
    expect(await readTable(rows, delimiter, types, size)).toEqual(await readTable(rows, delimiter, types));
  });
  await fc.assert(property, { ...RUNS, numRuns: 200 });
});

const LOCALES =
  'en-US en-GB en-IN en-ZA de de-CH fr fr-CA es it pt-BR nl pl sv fi cs hu bg tr ru ja ko zh ar-EG bn';

test("'auto' gives what was printed, or the text of it", async () => {
  const ledgers = fc.record({
    locale: fc.constantFrom(...LOCALES.split(' ')),
    dateStyle: fc.constantFrom(undefined, 'short' as const, 'medium' as const),
    currency: fc.constantFrom(undefined, 'EUR', 'USD'),
    start: fc.nat(9000),
    entries: fc.array(
      fc.record({
        days: fc.nat(90),
        amount: fc.oneof(
          fc.integer({ min: -99_999, max: 99_999 }),
          fc.integer().map((cents) => cents / 100),
        ),
        code: fc.stringMatching(/^\+?\d{1,18}$/),
      }),
      { minLength: 1, maxLength: 12 },
    ),
  });
  let typed = 0;
  const property = fc.asyncProperty(ledgers, async ({ locale, dateStyle, currency, start, entries }) => {
    const dates = new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' });
    const numbers = new Intl.NumberFormat(locale, currency && { style: 'currency', currency });
    const days = entries.map((entry) => new Date(Date.UTC(2000, 0, start + entry.days)));
    const rows = entries.map(({ amount, code }, at) => [
      'r',
      dates.format(days[at]),
      numbers.format(amount),
      code,
    ]);
    // As spreadsheets do. Between commas, 1.234 is taken as programs write it.
    const outcome = await readTable(rows, numbers.format(0.5).includes(',') ? ';' : ',', 'auto');
    expect(outcome.rows).toHaveLength(rows.length);
    for (const [at, { c0, c1, c2 }] of outcome.rows.entries()) {
      const [, day, amount, code] = rows[at];
      expect([day, days[at].toISOString().slice(0, 10)]).toContain(c0);
      expect([amount, entries[at].amount]).toContain(c1);
      expect([code, code.replace(/^\+(?=\d{1,6}$)/, '')]).toContain(String(c2));
    }
    if (outcome.rows[0].c0 !== rows[0][1] && outcome.rows[0].c1 !== rows[0][2]) typed++;
  });
  await fc.assert(property, RUNS);
  expect(typed).toBeGreaterThan(RUNS.numRuns / 2);
});
