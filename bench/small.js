// A server's usual work: many small files, one after another, in one process.
import { isDeepStrictEqual } from 'node:util';
import Papa from 'papaparse';
import { readText } from '../dist/index.js';
import { lineOf, tableOf } from './inputs.js';
import { geometricMean, median } from './speed.js';
import { SMALL_SIZES } from './suites.js';

const ROUNDS = 100;

const READERS = {
  PapaParse: (bytes) => Papa.parse(bytes.toString()).data,
  '**readText()**': (bytes) => readText(bytes),
};

/** The header and as many rows as fill `size` kB, if the table has so many. */
function fileOf({ header, rows }, size) {
  let length = 0;
  const lines = [header, ...rows].map((row) => lineOf(row));
  const count = lines.findIndex((line) => {
    length += Buffer.byteLength(line);
    return length > 1000 * size;
  });
  return count > 1 ? [Buffer.from(lines.slice(0, count).join(''))] : [];
}

/** For each reader, the mean over the files of its median time in µs. The readers and the files take turns. */
function race(files) {
  const readers = Object.values(READERS);
  const times = readers.map(() => files.map(() => []));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [file, bytes] of files.entries()) {
      for (const [reader, read] of readers.entries()) {
        const start = performance.now();
        read(bytes);
        times[reader][file].push(1000 * (performance.now() - start));
      }
    }
  }
  return times.map((byFile) => geometricMean(byFile.map(median)));
}

export async function smallSection({ shapes }) {
  const tables = await Promise.all(shapes.map((shape) => tableOf(shape, 1)));
  const faults = [];
  const bySize = SMALL_SIZES.map((size) => {
    const files = tables.flatMap((table) => fileOf(table, size));
    // PapaParse gives the end of the last line a row of its own.
    if (!files.every((bytes) => isDeepStrictEqual(readText(bytes), READERS.PapaParse(bytes).slice(0, -1))))
      faults.push({ isOurs: true, text: `readText() and PapaParse differ on a file of ${size} kB.` });
    return race(files);
  });
  const cell = (times, reader) =>
    times[reader].toFixed(0) + (reader > 0 ? ` (${(times[0] / times[reader]).toFixed(2)}x)` : '');
  return {
    title: 'Small files in one process; in brackets, the speed against PapaParse',
    head: ['µs a file', ...SMALL_SIZES.map((size) => `${size} kB`)],
    rows: Object.keys(READERS).map((label, reader) => [label, ...bySize.map((times) => cell(times, reader))]),
    faults,
  };
}
