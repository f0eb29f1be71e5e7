import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { writeFile } from '../dist/index.js';
import { folderWith, PATH, scratchFolder } from './programs.js';
import { cellsOf } from './sheet.js';

const bin = folderWith(
  'soffice',
  [process.env.LIBREOFFICE_BIN, ...PATH, '/Applications/LibreOffice.app/Contents/MacOS'],
  'Install LibreOffice (apt install libreoffice-calc, or brew install --cask libreoffice), or set LIBREOFFICE_BIN.',
);
const folder = scratchFolder();
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

// With a profile of its own, it neither reads the user's settings nor joins a running LibreOffice.
const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
const soffice = (...args) =>
  execFileSync(join(bin, 'soffice'), [profile, '--headless', ...args], {
    cwd: folder,
    stdio: 'pipe',
    encoding: 'utf8',
  });

const [UTF8, UTF16] = [76, 65535];
const [ENGLISH, GERMAN, FRENCH] = [1033, 1031, 1036];

/** What a user would choose in the import dialog for each of our exports. */
const IMPORTS = {
  excel: { delimiter: ',', charset: UTF8, language: ENGLISH },
  'excel-semicolon': { delimiter: ';', charset: UTF8, language: GERMAN },
  'excel-utf16': { delimiter: '\t', charset: UTF16, language: ENGLISH },
};

/** Writes the rows, and gives the cells that LibreOffice makes of the file. */
async function open(name, rows, options) {
  await writeFile(join(folder, `${name}.csv`), rows, options);
  return cellsOf(sheetOf(name, IMPORTS[options.dialect]));
}

/** The XML of the sheet that LibreOffice makes of a file. Each character of `delimiter` is a separator. */
function sheetOf(name, { delimiter, charset, language, detectsSpecialNumbers = false }) {
  const separators = [...delimiter].map((character) => character.charCodeAt(0)).join('/');
  // The last setting turns formulas on.
  const settings = `${separators},34,${charset},1,,${language},false,${detectsSpecialNumbers},false,false,false,0,true`;
  soffice(`--infilter=Text - txt - csv (StarCalc):${settings}`, '--convert-to', 'fods', `${name}.csv`);
  return readFileSync(join(folder, `${name}.fods`), 'utf8');
}

/** The formulas that gave a result. A cell's last line may pass for one, but its closing quote spoils it. */
const formulasIn = (xml) =>
  [...xml.matchAll(/table:formula="of:(.*?)"([^>]*)>/g)]
    .filter(([, , attributes]) => !attributes.includes('value-type="error"'))
    .map(([, formula]) => formula);

/** Text that holds a formula, each in the first, a middle and the last column. */
const DISGUISED = [
  ...['\0=1+1', '\n=1+1', '\t=1+1', '＝1+1', 'x\n=1+1\ny'],
  ...[...',;\t|'].flatMap((mark) =>
    ['x_=1+1_', '_=1+1_', 'x"_=1+1_', 'x_\0=1+1_', 'x\ny_=1+1_'].map((text) => text.replaceAll('_', mark)),
  ),
].flatMap((text) => [
  [text, 1, 'b'],
  ['a', text, 'b'],
  ['a', 1, text],
]);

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

  for (const dialect of Object.keys(IMPORTS)) {
    test(`opens the dates of ${dialect} as dates`, async () => {
      const moments = ['2024-02-01T10:30:00Z', '2024-02-13T00:00:00Z', '2024-12-31T23:59:58.25Z'];
      const rows = moments.map((moment) => [new Date(moment), 'x']);
      await writeFile(join(folder, 'dates.csv'), rows, { dialect });
      const cells = cellsOf(sheetOf('dates', { ...IMPORTS[dialect], detectsSpecialNumbers: true }));
      assert.deepEqual(
        cells.map(([cell]) => cell),
        [{ date: '2024-02-01T10:30:00' }, { date: '2024-02-13' }, { date: '2024-12-31T23:59:58.25' }],
      );
    });
  }

  test('opens a day as a date even if it detects no special numbers', async () => {
    const cells = await open('day', [[new Date('2024-02-13')]], { dialect: 'excel' });
    assert.deepEqual(cells, [[{ date: '2024-02-13' }]]);
  });

  test('opens an amount with spaces between its thousands as a number', async () => {
    await writeFile(join(folder, 'french.csv'), [['-1\u00a0250,00', '-2 500,50']], {
      dialect: 'excel-semicolon',
    });
    const cells = cellsOf(sheetOf('french', { ...IMPORTS['excel-semicolon'], language: FRENCH }));
    assert.deepEqual(cells, [[-1250, -2500.5]]);
  });

  test('keeps a line whole that has a plus, a minus or an at sign behind the separator', async () => {
    const rows = ['+1+1', '-1+1', '@SUM(1)'].map((formula) => ['a', `x;${formula};`]);
    await writeFile(join(folder, 'signs.csv'), rows, { dialect: 'excel' });
    const cells = cellsOf(sheetOf('signs', { ...IMPORTS.excel, delimiter: ';' }));
    assert.deepEqual(
      cells.map((row) => row.length),
      [1, 1, 1],
    );
  });

  for (const [dialect, settings] of Object.entries(IMPORTS)) {
    for (const delimiter of [...',;\t|', ',;\t']) {
      test(`runs no formula in ${dialect} that is cut at ${JSON.stringify(delimiter)}`, async () => {
        await writeFile(join(folder, 'disguised.csv'), DISGUISED, { dialect });
        assert.deepEqual(formulasIn(sheetOf('disguised', { ...settings, delimiter })), []);
      });
    }
  }

  test('without the guard, it runs a formula behind a NUL or another separator', async () => {
    const rows = [['\0=1+1'], ['x;=2+2;']];
    await writeFile(join(folder, 'open.csv'), rows, { dialect: 'excel', guardFormulas: false });
    assert.deepEqual(formulasIn(sheetOf('open', { ...IMPORTS.excel, delimiter: ';' })), ['=1+1', '=2+2']);
  });

  test('runs no formula in the raw lines of a --rejects file', () => {
    writeFileSync(join(folder, 'orders.csv'), 'id;qty\n1;2\n3;4\n5;=1+1;7\n6;7\n"8";=2+2;9\n7;8\n');
    spawnSync(process.execPath, [CLI, 'fix', 'orders.csv', '--rejects', 'rejects.csv'], { cwd: folder });
    assert.match(sheetOf('rejects', IMPORTS.excel), /5;&apos;=1\+1;7|5;=1\+1;7/);
    for (const delimiter of [';', ',;\t'])
      assert.deepEqual(formulasIn(sheetOf('rejects', { ...IMPORTS.excel, delimiter })), []);
  });

  test('keeps an inner formula, a share, an amount and a first cell ID as they are', async () => {
    const rows = [
      ['ID', 'note'],
      [1, 'x;=1+1;'],
      ['-12%', '-$4.00'],
    ];
    assert.deepEqual(await open('kept', rows, { dialect: 'excel', bom: false }), rows);
  });

  test('without the guard and textColumns, it runs the formula and drops the zeros', async () => {
    const [, first] = await open('unguarded', ROWS, { dialect: 'excel', guardFormulas: false });
    assert.deepEqual(first, [123, 2, -2.5]);
  });
});
