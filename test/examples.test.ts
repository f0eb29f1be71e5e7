import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { inScratchFolder, node, ROOT } from './package/scratch.js';

const RAIN = ['Ort,PLZ,Regen', 'Görlitz,02826,"41,5"', 'Köln,50667,"23,25"', 'München,80331,"1.012,5"'];

/** The lines that each example prints, and the text of the files that it writes. */
const EXAMPLES: Record<string, { prints: string[]; writes?: Record<string, string> }> = {
  'compose.js': {
    prints: [
      '4 {"item":"bolt","size":"6\\" long","qty":"40"}',
      '5 {"item":"nut","size":"M4","qty":"120"}',
      '6 {"item":"washer","size":"M4","qty":""}',
      '8 {"item":"screw","size":"M3","qty":"75"}',
      '7 FIELD_COUNT hinge,brass,polished,8',
    ],
  },
  'drop-rows.js': { prints: ['Dropped line 6: Test Test;test@example.org;Nowhere;0', '4 members'] },
  'excel.js': {
    prints: ['Read 3 rows in windows-1252, separated by ;'],
    writes: { 'rain-out.csv': '\ufeffOrt;PLZ;Regen\r\nGörlitz;="02826";41,5\r\nMünchen;="80331";1012,5\r\n' },
  },
  'fill-down.js': {
    prints: ['Ada Brook Leeds', 'Bo "Red" Clay Leeds', 'Test Test Nowhere', 'Cy Dale York', 'Di Eske York'],
  },
  'fetch.js': { prints: ['Görlitz', 'Köln', 'München', ...RAIN] },
  'gzip.js': {
    prints: ['Görlitz 41,5', 'Köln 23,25', 'München 1.012,5'],
    writes: { 'rain.csv.gz': `${RAIN.join('\r\n')}\r\n` },
  },
  'http-upload.js': {
    prints: [
      '200 Rows imported: 2',
      "  line 5: 'a dozen' in column 'qty' is not a number.",
      "  line 6: '2.5' in column 'qty' is not a whole number.",
      'item;size;qty',
      'nuts;M4;a dozen',
      'washers;M4;2.5',
      '200 Rows imported: 2',
      "422 Column 'qty' is missing. The file is empty.",
      '40 bolts, 75 screws, 12 nuts, 25 washers',
    ],
  },
  'mask-column.js': {
    prints: [
      'Ada Brook ***',
      'Bo "Red" Clay ***',
      'Test Test ***',
      'Cy Dale ***',
      'Di Eske ***',
      'Masked lines 4,5,6,7,8',
    ],
  },
  'own-stage.js': { prints: ['2:6 HTML_ENTITY in nuts &amp; bolts,40', 'nuts & bolts, hinges'] },
  'recover-bad-lines.js': {
    prints: [
      'line 1: mended TITLE',
      'line 2: mended EMPTY_ROW',
      'line 4: mended STRAY_QUOTE',
      'line 6: rejected FIELD_COUNT',
      'line 7: rejected FIELD_COUNT',
      'bolt (6" long), nut (M4), screw (M3)',
    ],
    writes: { 'rejects.txt': 'washer,M4\nhinge,brass,polished,8\n' },
  },
};

test('every example is tested', () => {
  const programs = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.js'));
  // interop/postgres.test.js runs the one that needs a database.
  expect(programs.sort()).toEqual([...Object.keys(EXAMPLES), 'nightly-load.js'].sort());
});

test.concurrent.for(Object.keys(EXAMPLES))('%s', (name, { expect }) =>
  inScratchFolder(async (folder) => {
    const { prints, writes = {} } = EXAMPLES[name];
    const output = await node([join(ROOT, 'examples', name)], folder);
    expect(output).toEqual({ stdout: `${prints.join('\n')}\n`, stderr: '' });
    for (const [file, text] of Object.entries(writes)) {
      const bytes = await readFile(join(folder, file));
      expect(String(file.endsWith('.gz') ? gunzipSync(bytes) : bytes)).toBe(text);
    }
  }),
);
