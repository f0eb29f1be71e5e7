import { createHash } from 'node:crypto';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { seeded } from './random.js';
import { SHAPES, shop } from './shapes.js';
import { checksumSink, hashSink, spellTyped } from './sinks.js';

export const MB = 1e6;
export const DEFAULT_SIZE = 50;

const fingerprint = (text) => createHash('sha256').update(text).digest('hex').slice(0, 8);
const sourceOf = (name) => readFileSync(new URL(`${name}.js`, import.meta.url), 'utf8');

/** Named after the code that fills it, so that a changed generator never meets a stale file. */
export const CACHE = join(
  tmpdir(),
  `csvmend-bench-${fingerprint(['inputs', 'random', 'shapes', 'sinks'].map(sourceOf).join())}`,
);

/** Other spellings of a table. */
const TWINS = {
  clean: {},
  semicolon: { delimiter: ';' },
  tab: { delimiter: '\t' },
  utf16: { encoding: 'utf16le', bom: '\ufeff' },
  damaged: { damageEvery: 100 },
};

export function lineOf(row, delimiter = ',') {
  const spell = (cell) =>
    cell.includes(delimiter) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return `${row.map(spell).join(delimiter)}\n`;
}

/** Puts an inch mark in the row's longest cell, which is quoted but not escaped. */
function damage(row) {
  const at = row.reduce((best, cell, index) => (cell.length > row[best].length ? index : best), 0);
  const cell = `${row[at].replaceAll('"', '')} 6" pipe`;
  return { row: row.with(at, cell), line: lineOf(row.with(at, cell)).replace('6"" pipe', '6" pipe') };
}

/** About a megabyte of rows, which an input repeats. */
function generated(shape, size) {
  const random = seeded(1);
  const rows = [];
  let bytes = 0;
  while (bytes < Math.min(size, 1) * MB) {
    rows.push(SHAPES[shape].row(random, rows.length + 1));
    bytes += Buffer.byteLength(lineOf(rows.at(-1)));
  }
  return { header: SHAPES[shape].header, rows, bytes };
}

/** The rows of a shape, or of a user's file. */
export const tableOf = (shape, size) =>
  Object.hasOwn(SHAPES, shape) ? generated(shape, size) : loaded(shape);

/** A user's file, as csv-parse reads it, with its own text for the clean twin. */
async function loaded(path) {
  const { parse } = await import('csv-parse/sync');
  const text = readFileSync(path, 'utf8').replace(/^\ufeff/, '');
  const [header, ...rows] = parse(text, { skip_empty_lines: true });
  if (rows.length === 0) throw new Error(`${path} needs a header and at least one row.`);
  const [{ info }] = parse(text, { to: 1, info: true });
  const bytes = Buffer.from(text);
  const newline = /\r\n|\r|\n/.exec(text)[0];
  const body = bytes.toString('utf8', info.bytes).replace(/[\r\n]*$/, newline);
  const original = { head: bytes.toString('utf8', 0, info.bytes), body, newline };
  return { header, rows, bytes: Buffer.byteLength(body), original };
}

function spelled(table, twin) {
  if (twin === 'clean' && table.original) return { rows: table.rows, ...table.original };
  const { delimiter, damageEvery, bom = '' } = TWINS[twin];
  const records = table.rows.map((row, index) =>
    damageEvery && index % damageEvery === damageEvery / 2
      ? damage(row)
      : { row, line: lineOf(row, delimiter) },
  );
  return {
    rows: records.map(({ row }) => row),
    head: bom + lineOf(table.header, delimiter),
    body: records.map(({ line }) => line).join(''),
    newline: '\n',
  };
}

/** What the sinks must say, worked out from the rows themselves and not by any reader. */
function expectation({ header, rows }, repeats, sinks = [checksumSink, hashSink]) {
  const expected = { header };
  for (const createSink of sinks) {
    const { use, result } = createSink([...header.keys()]);
    use(header);
    for (let count = 0; count < repeats; count++) for (const row of rows) use(row);
    Object.assign(expected, result());
  }
  return expected;
}

/** The same for readers that convert the columns of `types`. */
function typedExpectation({ header, rows }, types, repeats) {
  const convert = { integer: Number, number: Number, boolean: JSON.parse };
  const spell = (cell, at) => spellTyped((convert[types[header[at]]] ?? String)(cell));
  return { ...expectation({ header, rows: rows.map((row) => row.map(spell)) }, repeats), types };
}

function save(path, table, { twin = 'clean', repeats = 1, sinks } = {}) {
  const { rows, head, body, newline } = spelled(table, twin);
  const { encoding } = TWINS[twin];
  const block = Buffer.from(body, encoding);
  writeFileSync(path, head, encoding);
  for (let count = 0; count < repeats; count++) appendFileSync(path, block);
  const expected = expectation({ header: table.header, rows }, repeats, sinks);
  return { path, newline, repeats, blockRows: rows.length, bytes: statSync(path).size, expected };
}

async function cached(name, create) {
  const path = join(CACHE, `${name}.csv`);
  if (!existsSync(path) || !existsSync(`${path}.json`)) {
    mkdirSync(CACHE, { recursive: true });
    rmSync(`${path}.json`, { force: true });
    writeFileSync(`${path}.json`, JSON.stringify(await create(path)));
  }
  return JSON.parse(readFileSync(`${path}.json`, 'utf8'));
}

/** A million orders and 100,000 products at the default size, and in proportion at others. */
function shopInput(shape, size) {
  return cached(`${shape}-${size}`, (path) => {
    const productCount = Math.ceil((100_000 * size) / DEFAULT_SIZE);
    const { orders, products, joined } = shop(
      seeded(2),
      10 * productCount,
      productCount,
      shape === 'wide-orders',
    );
    return {
      ...save(path, orders),
      products: save(`${path}.products.csv`, products),
      joined: expectation(joined, 1),
    };
  });
}

/**
 * Describes the cached file for a shape or a path, making it if need be. `size` is in MB. Its `cleanBytes`
 * are the clean twin's, so that speeds on twins compare as times do.
 */
export function inputFor(shape, size, { twin = 'clean', hashed = true } = {}) {
  if (shape === 'orders' || shape === 'wide-orders') return shopInput(shape, size);
  const isGenerated = Object.hasOwn(SHAPES, shape);
  const name = isGenerated
    ? shape
    : `${basename(shape)}-${fingerprint(resolve(shape) + statSync(shape).mtimeMs)}`;
  return cached(`${name}-${twin}-${size}${hashed ? '' : '-unhashed'}`, async (path) => {
    const table = await tableOf(shape, size);
    const repeats = Math.max(1, Math.round((size * MB) / table.bytes));
    const input = save(path, table, { twin, repeats, sinks: hashed ? undefined : [checksumSink] });
    const types = hashed && twin === 'clean' && SHAPES[shape]?.types;
    if (types) input.typed = typedExpectation(table, types, repeats);
    return { ...input, cleanBytes: twin === 'clean' ? input.bytes : repeats * table.bytes };
  });
}
