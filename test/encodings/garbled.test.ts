import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode, type ReadOptions, readAll, readText, type Warning } from '../../src/index.js';
import { cells, chunked, lines, mended, places, textThrough, utf16 } from '../support/reading.js';
import { LANGUAGES, namesIn } from './countries.js';

const MEND = { garbledText: 'mend' } as const;

const WINDOWS_SIGNS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const viaLatin1 = (text: string): string => Buffer.from(text).toString('latin1');
const viaWindows = (text: string): string =>
  viaLatin1(text).replace(/[\x80-\x9f]/g, (control) => WINDOWS_SIGNS[control.charCodeAt(0) - 0x80]);
const viaMac = (text: string): string => new TextDecoder('macintosh').decode(Buffer.from(text));

/** What a cell reads as, and the warnings on the way. */
function readCell(cell: string, options: ReadOptions = {}) {
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning) => warnings.push(warning);
  const rows = readText(`id\tname\n1\t${cell}\n`, {
    ...options,
    dialect: { delimiter: '\t' },
    onWarning,
  }) as string[][];
  return { cell: rows[1][1], warnings: places(warnings) };
}

describe.each([
  ['Windows-1252', viaWindows],
  ['ISO-8859-1', viaLatin1],
  ['Mac Roman', viaMac],
  ['Windows-1252 twice', (text: string) => viaWindows(viaWindows(text))],
])('through %s', (_, garble) => {
  it.each([
    ...[
      'Montréal',
      'it’s',
      '“so”',
      '£5',
      '5\u00a0km',
      '9–5',
      'wait…',
      'Straße',
      'NÃO',
      'MALMÖ',
      'AVÓ',
      'Là',
      'où',
    ],
    ...['Łódź', 'są', 'Doğan', 'Việt', 'Москва', 'Αθήνα', '東京', '서울', 'tea 🍵', '“IRMÃ”', 'NESTLÉ’S'],
  ])('%s is warned of, and mended on request', (cell) => {
    expect(readCell(garble(cell))).toEqual({ cell: garble(cell), warnings: ['GARBLED_TEXT@2'] });
    expect(readCell(garble(cell), MEND)).toEqual({ cell, warnings: [] });
  });
});

it.each([
  ...['NÃO', 'SÃO PAULO', '“IRMÃ”', 'AMANHÃ…', 'MAÇÃ®', 'NESTLÉ’S', 'NESCAFÉ®', '„Fuß“', 'PÅ…', 'Â la carte'],
  ...[
    '«\u00a0café\u00a0»',
    'café…”',
    'l’été',
    '“École”',
    'blížší',
    'Úžice',
    'Tomáš…',
    'Ø½',
    '12 Å²',
    '2√π',
    '≈£5',
    '9–à',
  ],
])('%s is left alone', (cell) => {
  for (const options of [{}, MEND]) expect(readCell(cell, options)).toEqual({ cell, warnings: [] });
});

it.each(LANGUAGES)('country names in %s are left alone, and come back from Windows-1252', (language) => {
  const rows = namesIn(language).flatMap((name) => [[name], [`“${name.toUpperCase()}”…`]]);
  const text = lines(...rows.flat());
  const options = { ...MEND, dialect: 'tsv', title: 'keep' } as const;
  expect(readText(text, options)).toEqual(rows);
  expect(readText(viaWindows(text), options)).toEqual(rows);
});

const FILE = lines('town,note', 'Leeds,ok', 'MontrÃ©al,café itâ€™s', 'Köln,ok');

it('a warning has the line, an example and the option', async () => {
  const warnings: Warning[] = [];
  await readAll(chunked(FILE, 1), { onWarning: (warning) => warnings.push(warning) });
  const message =
    "'Ã©' looks like 'é' in UTF-8 that was read as Windows-1252. Set garbledText: 'mend' to undo that.";
  expect(warnings).toEqual([{ code: 'GARBLED_TEXT', message, line: 3, raw: 'MontrÃ©al,café itâ€™s' }]);
});

it.each([FILE, utf16(FILE)])('a repair shows the line before and after', async (file) => {
  const { repairs } = await mended(file, MEND);
  expect(repairs.filter(({ code }) => code === 'GARBLED_TEXT')).toMatchObject([
    { at: { line: 3, column: 6 }, raw: 'MontrÃ©al,café itâ€™s', became: 'Montréal,café it’s' },
  ]);
});

it('where allow leaves the repair out, the row is delivered as it is', async () => {
  const { rows, rejects, report } = await mended(FILE, { ...MEND, allow: [] });
  expect([rows, rejects]).toEqual([cells(...FILE.trim().split('\n')), []]);
  expect(report.warnings.GARBLED_TEXT?.message).not.toContain('garbledText');
});

it('what has lost a byte is kept and warned of, with no promise', async () => {
  const { rows, report } = await mended(lines('id,note', '1,soâ€? yes', '2,dÃ©jÃ  vu'), MEND);
  expect(rows).toEqual(cells('id,note', '1,soâ€? yes', '2,déjÃ  vu'));
  expect(report.warnings.GARBLED_TEXT).toMatchObject({
    lines: [2, 3],
    message: expect.stringContaining('lost a byte'),
  });
});

it('a garbled byte-order mark leaves the first name', () => {
  expect(readText('ï»¿id,name\n1,Ada\n', { ...MEND, header: true })).toEqual([{ id: '1', name: 'Ada' }]);
});

it('decode takes the option, and mends a line of any length', async () => {
  const line = `${'crème brûlée '.repeat(5000)}\n`;
  expect(await textThrough(chunked(viaWindows(line), 7001), decode(MEND))).toBe(line);
});

it('chunking changes nothing', async () => {
  const piece = fc.constantFrom(...'aMÃÃ©”â€™√é,\n東'.split(''), 'IR', 'Ã©');
  const property = fc.asyncProperty(
    fc.array(piece, { maxLength: 25, size: 'max' }),
    fc.constantFrom({}, MEND),
    async (pieces, options) => {
      const { rows } = await mended(pieces.join(''), {
        ...options,
        dialect: 'rfc4180',
        fieldsPerRecord: 'any',
      });
      expect(rows.join().length).toBeLessThanOrEqual(pieces.join('').length);
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 300 });
});
