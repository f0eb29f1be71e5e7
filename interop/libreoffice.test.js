import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { writeFile } from '../dist/index.js';
import { folderWith, PATH, scratchFolder } from './programs.js';
import { cellsOf } from './sheet.js';

const bin = folderWith(
  'soffice',
  [process.env.LIBREOFFICE_BIN, ...PATH, '/Applications/LibreOffice.app/Contents/MacOS'],
  'Install LibreOffice (apt install libreoffice-calc, or brew install --cask libreoffice), or set LIBREOFFICE_BIN.',
);
const folder = scratchFolder();

// With a profile of its own, it neither reads the user's settings nor joins a running LibreOffice.
const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
const soffice = (...args) =>
  execFileSync(join(bin, 'soffice'), [profile, '--headless', ...args], {
    cwd: folder,
    stdio: 'pipe',
    encoding: 'utf8',
  });

const [UTF8, UTF16] = [76, 65535];
const [ENGLISH, GERMAN] = [1033, 1031];

/** What a user would choose in the import dialog for each of our exports. */
const IMPORTS = {
  excel: { delimiter: ',', charset: UTF8, language: ENGLISH },
  'excel-semicolon': { delimiter: ';', charset: UTF8, language: GERMAN },
  'excel-utf16': { delimiter: '\t', charset: UTF16, language: ENGLISH },
};

/** Writes the rows, and gives the cells that LibreOffice makes of the file. */
async function open(name, rows, options) {
  const { delimiter, charset, language } = IMPORTS[options.dialect];
  await writeFile(join(folder, `${name}.csv`), rows, options);
  // The last setting turns formulas on.
  const settings = `${delimiter.charCodeAt(0)},34,${charset},1,,${language},false,false,false,false,false,0,true`;
  soffice(`--infilter=Text - txt - csv (StarCalc):${settings}`, '--convert-to', 'fods', `${name}.csv`);
  return cellsOf(readFileSync(join(folder, `${name}.fods`), 'utf8'));
}

const ROWS = [
  { id: '00123', note: '=1+1', amount: -2.5 },
  { id: '12345678901234567890', note: '+2+3', amount: 1234.75 },
  { id: '1E5', note: '-4+1', amount: 0 },
  { id: '2024-03-01', note: '@SUM(1)', amount: 40 },
  { id: '=2+2', note: '6" bolt; zinc, hex', amount: 0.001 },
  { id: '007', note: 'Łódź\n東京 🌧', amount: 7 },
];

/** The guard's apostrophe is part of the cell. */
const CELLS = [
  ['id', 'note', 'amount'],
  ['00123', "'=1+1", -2.5],
  ['12345678901234567890', "'+2+3", 1234.75],
  ['1E5', "'-4+1", 0],
  ['2024-03-01', "'@SUM(1)", 40],
  ['=2+2', '6" bolt; zinc, hex', 0.001],
  ['007', 'Łódź\n東京 🌧', 7],
];

describe(soffice('--version').trim(), () => {
  after(() => rmSync(folder, { recursive: true }));

  for (const dialect of Object.keys(IMPORTS)) {
    test(`opens ${dialect} with its text, numbers and zeros, and runs no formula of the data`, async () => {
      assert.deepEqual(await open(dialect, ROWS, { dialect, textColumns: ['id'] }), CELLS);
    });
  }

  test('without the guard and textColumns, it runs the formula and drops the zeros', async () => {
    const [, first] = await open('unguarded', ROWS, { dialect: 'excel', guardFormulas: false });
    assert.deepEqual(first, [123, 2, -2.5]);
  });
});
