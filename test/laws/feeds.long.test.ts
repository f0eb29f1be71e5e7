import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { pinFeed, type ReadOptions, readText } from '../../src/index.js';
import { exported, toCsv } from './inputs.js';
import { check } from './observe.js';

const two = (number: number) => String(number).padStart(2, '0');
const dayOf = (seed: number) => [two(1 + (seed % 28)), two(1 + ((seed >> 5) % 12)), 2020 + (seed % 7)];
const amountOf = (seed: number, locale: string) =>
  (seed / 100 - 50).toLocaleString(locale, { minimumFractionDigits: 2 });
const TOWNS = ['York', 'Hull, East', 'The "Old" Mill', 'Bath', 'Köln', 'Genève'];

/** How each kind of column spells the value for a seed. */
const COLUMNS: Record<string, (seed: number) => string> = {
  count: (seed) => String(seed % 500),
  dollars: (seed) => amountOf(seed, 'en-US'),
  euros: (seed) => `${amountOf(seed, 'de-DE')} €`,
  share: (seed) => `${seed % 100}%`,
  booked: (seed) => dayOf(seed).join('.'),
  shipped: (seed) => `${dayOf(seed)[1]}/${dayOf(seed)[0]}/${dayOf(seed)[2]}`,
  seen: (seed) => `${dayOf(seed).reverse().join('-')} ${two(seed % 24)}:30`,
  paid: (seed) => (seed % 2 ? 'true' : 'false'),
  zip: (seed) => `0${1000 + (seed % 9000)}`,
  note: (seed) => (seed % 3 ? '' : 'call back'),
};

const sender = fc.record({
  names: fc.shuffledSubarray(Object.keys(COLUMNS), { minLength: 2, maxLength: 6 }),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  encoding: fc.constantFrom('utf-8', 'windows-1252', 'utf-16'),
  end: fc.constantFrom('\n', '\r\n'),
  quotesAll: fc.boolean(),
  hasTitle: fc.boolean(),
});

const night = (minLength: number) =>
  fc.record({
    seeds: fc.array(fc.nat(999_999), { minLength, maxLength: 30 }),
    titleLines: fc.integer({ min: 1, max: 4 }),
    hasSource: fc.boolean(),
  });

function fileOf(
  { names, delimiter, encoding, end, quotesAll, hasTitle },
  { seeds, titleLines, hasSource },
): Buffer {
  const rows = seeds.map((seed) => [TOWNS[seed % TOWNS.length], ...names.map((name) => COLUMNS[name](seed))]);
  const title = ['Orders by town', 'Made for the head office', 'Not yet checked', 'Page one'].slice(
    0,
    titleLines,
  );
  const table = toCsv([['town', ...names], ...rows], end, delimiter, quotesAll);
  const lines = [
    ...(hasTitle ? [...title, ''] : []),
    table + (hasSource ? `${end}Source: our books${end}` : ''),
  ];
  return iconv.encode(lines.join(end), encoding);
}

function outcomeOf(bytes: Buffer, options: ReadOptions) {
  const rejected: number[] = [];
  return {
    rows: readText(bytes, { ...options, onReject: ({ startLine }) => rejected.push(startLine) }),
    rejected,
  };
}

const pinned = async (bytes: Buffer) => JSON.parse(JSON.stringify(await pinFeed([bytes], { header: true })));

test("a file's own feed, after a trip through JSON, gives what detection and types: 'auto' give", () =>
  check(
    fc.asyncProperty(
      fc.oneof(
        fc.tuple(sender, night(0)).map(([from, values]) => fileOf(from, values)),
        exported.map((text) => Buffer.from(text)),
      ),
      async (bytes) => {
        expect(outcomeOf(bytes, await pinned(bytes)).rows).toEqual(
          outcomeOf(bytes, { header: true, types: 'auto' }).rows,
        );
      },
    ),
    120,
  ));

test('a file with another title, no note, no accents or other values is no change', () =>
  check(
    fc.asyncProperty(sender, night(3), night(0), async (from, first, next) => {
      // The first file shows an accent, a day past 12, a thousand and a note.
      const feed = await pinned(
        fileOf(from, { ...first, seeds: [...first.seeds, 543_244], hasSource: true }),
      );
      const { rows, rejected } = outcomeOf(fileOf(from, next), feed);
      expect(rejected).toEqual([]);
      expect(rows.map((row) => row.town)).toEqual(next.seeds.map((seed) => TOWNS[seed % TOWNS.length]));
    }),
    120,
  ));
