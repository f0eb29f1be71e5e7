import { parse as csvParse } from 'csv-parse/sync';
import csvParser from 'csv-parser';
import { parse as fastCsv } from 'fast-csv';
import Papa from 'papaparse';
import { inferSchema, initParser } from 'udsv';
import { readText } from '../dist/index.js';
import { DAMAGE, damagedTables, UNQUOTED, unquotedTables } from './damage.js';

/** Feeds a line at a time, so that a parser which fails has delivered all that came before. */
async function feed(parser, text, use) {
  const closed = new Promise((resolve) => parser.on('close', resolve).on('error', resolve));
  parser.on('data', (row) => use(Object.values(row)));
  for (const line of text.split(/(?<=\n)/)) {
    if (await new Promise((resolve) => parser.write(line, resolve))) break;
  }
  parser.end();
  await closed;
}

/** Each at its most forgiving. The peers are told the delimiter and line end; csvmend detects them. */
const READERS = {
  '**csvmend**': ({ text, options }, use) =>
    readText(Buffer.from(text), { ...options, onReject() {} }).forEach(use),
  uDSV({ text, newline, records }, use) {
    const schema = inferSchema(records[0].line + newline, {
      col: ',',
      row: newline,
      encl: '"',
      header: () => [],
    });
    initParser(schema).stringArrs(text, use);
  },
  PapaParse: ({ text, newline }, use) =>
    Papa.parse(text, { delimiter: ',', newline, skipEmptyLines: true }).data.forEach(use),
  'csv-parse': ({ text, newline }, use) =>
    csvParse(text, {
      record_delimiter: newline,
      relax_quotes: true,
      relax_column_count: true,
      skip_records_with_error: true,
    }).forEach(use),
  'csv-parser': ({ text }, use) => feed(csvParser({ headers: false }), text, use),
  'fast-csv': ({ text }, use) => feed(fastCsv({ ignoreEmpty: true }), text, use),
};

async function score(reader, tables) {
  const counts = { damaged: 0, exact: 0, sound: 0, lost: 0, wrong: 0, hidden: 0, thrown: 0 };
  for (const table of tables) {
    const missing = new Set(table.records.map(({ row }) => JSON.stringify(row)));
    const use = (row) => {
      if (missing.delete(JSON.stringify(row))) return;
      counts.wrong++;
      if (row.length === table.records[0].row.length) counts.hidden++;
    };
    try {
      await reader(table, use);
    } catch {
      counts.thrown++;
    }
    for (const { row, isDamaged } of table.records) {
      const isMissing = missing.has(JSON.stringify(row));
      counts[isDamaged ? 'damaged' : 'sound']++;
      if (isDamaged && !isMissing) counts.exact++;
      if (!isDamaged && isMissing) counts.lost++;
    }
  }
  return counts;
}

const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;
const count = (number) => number.toLocaleString('en-US');

/** Scores every reader on the damaged tables, and gives two sections of the report. */
export async function accuracySections() {
  const kinds = [...Object.keys(DAMAGE), ...Object.keys(UNQUOTED)];
  const tables = kinds.map((kind) => [...(kind in DAMAGE ? damagedTables(kind) : unquotedTables(kind))]);
  const readers = [];
  for (const [label, reader] of Object.entries(READERS)) {
    const byKind = [];
    for (const group of tables) byKind.push(await score(reader, group));
    readers.push({ label, byKind, total: (key) => byKind.reduce((sum, counts) => sum + counts[key], 0) });
  }
  const [ours] = readers;
  return [
    {
      title: `Repair accuracy, on ${count(ours.total('damaged'))} damaged rows among ${count(ours.total('sound'))} sound ones`,
      head: [
        'Reader',
        'Damaged rows exact',
        'Wrong rows delivered',
        'Of those, the right width',
        'Sound rows lost',
      ],
      rows: readers.map(({ label, total }) => [
        label,
        percent(total('exact'), total('damaged')),
        ...['wrong', 'hidden', 'lost'].map((key) => count(total(key))),
      ]),
      faults: readers
        .filter(({ total }) => total('thrown') > 0)
        .map((reader) => ({
          isOurs: reader === ours,
          text: `${reader.label} threw on ${reader.total('thrown')} tables.`,
        })),
    },
    {
      title: 'By kind of damage',
      head: ['Exact / wrong / lost', ...kinds],
      rows: readers.map(({ label, byKind }) => [
        label,
        ...byKind.map(
          ({ exact, damaged, wrong, lost }) =>
            `${percent(exact, damaged)} / ${count(wrong)} / ${count(lost)}`,
        ),
      ]),
      faults: [],
    },
  ];
}
