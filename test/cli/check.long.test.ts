import { once } from 'node:events';
import { finished } from 'node:stream/promises';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from '../../src/index.js';
import { folder, run } from './run.js';

const found = (input: string | Uint8Array, flags = ''): string[] => {
  const { status, out } = run(`check --json ${flags}`, input);
  const findings: { line: number; column: number; code: string }[] = JSON.parse(out);
  expect(status).toBe(findings.length > 0 ? 1 : 0);
  return findings.map(({ line, column, code }) => `${line}:${column} ${code}`);
};

describe('the verdict', () => {
  test.each([
    ['mixed line ends', 'a,b\r\n1,2\n3,4\r5,6\r\r\n7,8'],
    ['blank lines', '\na,b\n\n1,2\n\n'],
    ['an empty row', 'a,b\n1,2\n,\n3,4\n'],
    ['a repeated header', 'id,qty\n1,2\nid,qty\n3,4\n'],
    ['a padded title', 'Stock,,\n,,\nid,item,qty\n1,bolt,2\n2,nut,3\n'],
    ['an empty last column', 'id,qty,\n1,2,\n3,4,\n'],
    ['spaces after commas', 'id, qty\n1, 2\n3, 4\n'],
    ['apostrophes', "'id','item'\n'1','bolt'\n"],
  ])('%s is valid', (_, text) => {
    expect(run('check', text)).toMatchObject({ status: 0, out: '<stdin>: ok\n', err: '' });
  });

  test.each([
    ['\ufeffa,b\n1,2\n', '1:1 BOM'],
    ['a;b\n1;2\n', '1:1 DIALECT'],
    ['a, "b"\n1, "2"\n', '1:1 DIALECT'],
    ['a,b\né,3" nail\n', '2:5 STRAY_QUOTE'],
    ['Stock\nid,qty\n1,2\n3,4\n', '1:1 TITLE'],
    ['a,b\n1,2\n,,\n', '3:1 EMPTY_ROW'],
    ['a,b\n1,2\n,\n3\n', '4:1 FIELD_COUNT'],
    ['id,qty,\n1,2\n3,4\n', '1:7 TRAILING_DELIMITER'],
    ['a,b\n1,2\0\0\n', '2:4 CONTROL_BYTES'],
    ['%PDF-1.7', '1:1 NOT_CSV'],
    [Buffer.from('a,b\n1,café\n', 'latin1'), '2:6 ENCODING_GUESSED'],
    [Buffer.from('\ufeffa,b\n1,2\n', 'utf16le'), '1:1 ENCODING'],
    [gzipSync('a,b\n1,2\n3\n'), '3:1 FIELD_COUNT'],
  ])('finding %#', (input, finding) => {
    expect(found(input)).toEqual([finding]);
  });

  test('--allow accepts repairs, but no reject', () => {
    const text = '\ufeffa;b\n1;3" nail\n;\n';
    expect(found(text, '--allow bom,DIALECT')).toEqual(['2:4 STRAY_QUOTE']);
    expect(found(text, '--allow BOM,DIALECT --allow STRAY_QUOTE')).toEqual([]);
    expect(found('a,b\n1,2\n3\n', '--allow PADDED')).toEqual(['3:1 FIELD_COUNT']);
    expect(found('a,b\n1,2\n3\n', '--allow PADDED --short-rows pad')).toEqual([]);
  });

  test('--types checks values too', () => {
    expect(found('item,qty\nbolt,2\nnut,many\n', '--types qty=integer')).toEqual(['3:5 INVALID_VALUE']);
  });

  test('is that of the strict reader for files of commas', async () => {
    const cell = fc.constantFrom(
      'id',
      'qty',
      '1',
      '22',
      '',
      ' ',
      ' x',
      '"q"',
      '"l\nm"',
      "'z'",
      '#c',
      '3" t',
      '\\"',
    );
    const rows = (width: number) =>
      fc.array(
        fc.oneof(
          { weight: 9, arbitrary: fc.array(cell, { minLength: width, maxLength: width }) },
          { weight: 1, arbitrary: fc.array(cell, { maxLength: 4 }) },
        ),
        { maxLength: 5 },
      );
    const texts = fc
      .sample(fc.constantFrom(2, 3).chain(rows), { seed: 7, numRuns: 300 })
      .map((lines) => lines.map((cells) => `${cells.join()}\n`).join(''));
    const here = folder(Object.fromEntries(texts.entries()));
    const { out } = here.run(['check', '--json', '--delimiter', ',', ...Object.keys(texts)]);
    const flagged = new Set(JSON.parse(out).map(({ file }: { file: string }) => texts[Number(file)]));
    const refused = new Set<string>();
    for (const text of texts) await finished(parse().end(text).resume()).catch(() => refused.add(text));
    expect(flagged).toEqual(refused);
    expect(Math.min(refused.size, new Set(texts).size - refused.size)).toBeGreaterThan(50);
  });
});

describe('warnings', () => {
  test.each(['', '\n\r\n'])('an empty file, %j, gets one and passes', (text) => {
    const { status, out } = run('check', text);
    expect([status, run('check --types qty=integer', text).status]).toEqual([0, 0]);
    expect(out).toContain('<stdin>:1:1: warning EMPTY_FILE The file is empty');
    expect(out).toContain('<stdin>: no findings, 1 warning\n');
  });

  test('tell of a terminator in a file that is valid as one record; given, it is a finding', () => {
    const text = 'id,item\x1e1,bolt\x1e2,nut\x1e3,pin\x1e';
    expect(run('check', text)).toMatchObject({ status: 0, out: expect.stringContaining('warning DIALECT') });
    expect(found(text, '--terminator \\x1e')).toEqual(['1:1 DIALECT']);
  });

  test('stay out of the array of --json', () => {
    expect(run('check --json', '')).toMatchObject({
      status: 0,
      out: '[]\n',
      err: expect.stringContaining('EMPTY_FILE'),
    });
  });
});

describe('the listing', () => {
  const excerpt = (line: string): string[] => run('check', `a,b\n${line}\n`).out.split('\n').slice(1, 3);

  test('has place, code, message, line, caret and remedy', () => {
    expect(folder({ 'in.csv': 'a,b\n1,3" nail\n' }).run('check in.csv').out.split('\n')).toEqual([
      'in.csv:2:4: STRAY_QUOTE A quote inside a field is not escaped.',
      '    2 | 1,3" nail',
      '      |    ^',
      '  fix | 1,"3"" nail"',
      '',
      'in.csv: 1 finding; csvmend fix mends it',
      '  1 STRAY_QUOTE  line 2',
      '',
    ]);
  });

  test.each([
    ['x\ty', 'x\\ty', 4],
    ['日本語', '日本語', 6],
    ['e\u0301', 'e\u0301', 1],
    ['👩‍🔧🇦🇹', '👩‍🔧🇦🇹', 4],
    ['\x1b[2J\x9b', '\\u001b[2J\\u009b', 15],
  ])('the caret is right after %j', (cell, shown, width) => {
    expect(excerpt(`${cell},3" nail`)).toEqual([
      `    2 | ${shown},3" nail`,
      `      | ${' '.repeat(width + 2)}^`,
    ]);
  });

  test('a long line is windowed round the place', () => {
    const [source, caret] = excerpt(`${'x'.repeat(5000)},3" ${'y'.repeat(5000)}`);
    expect(source).toMatch(/^ +2 \| …x+,3" y+…$/);
    expect(source.length).toBeLessThanOrEqual(120);
    expect(caret.indexOf('^')).toBe(source.indexOf('"'));
  });

  test('shows the line at fault in a record of several', () => {
    const { out } = run('check --types b=integer', 'a,b\n"x\ny",many\n');
    expect(out).toContain('    3 | y",many\n      |    ^\n');
  });

  test('shows the first few of each kind; --json gives all', () => {
    const text = `a,b\n${'1,3" nail\n'.repeat(20)}2\n`;
    const { out } = run('check', text);
    expect(out.match(/^<stdin>:\d+/gm)).toEqual(['<stdin>:2', '<stdin>:3', '<stdin>:4', '<stdin>:22']);
    expect(out).toMatch(
      /21 findings; csvmend fix mends 20\n +20 STRAY_QUOTE +lines 2, 3, 4, …\n +1 FIELD_COUNT/,
    );
    const findings = JSON.parse(run('check --json', text).out);
    expect(findings).toHaveLength(21);
    expect(findings[0]).toMatchObject({
      file: '<stdin>',
      raw: '1,3" nail',
      fix: 'mend',
      became: '1,"3"" nail"',
    });
    expect(findings[20]).toMatchObject({ startLine: 22, endLine: 22, raw: '2', fix: 'reject' });
  });

  test('a file that cannot be read keeps no other from being checked', () => {
    const here = folder({ 'good.csv': 'a,b\n', 'bad.csv': 'a;b\n1;2\n' });
    const { status, out, err } = here.run('check bad.csv none.csv good.csv');
    expect([status, err]).toEqual([2, "csvmend: can't read none.csv: no such file or directory.\n"]);
    expect(out).toMatch(/bad\.csv: 1 finding[\s\S]*good\.csv: ok/);
    expect(here.run('check bad.csv good.csv').status).toBe(1);
  });

  test('--json streams, and ends quietly with its reader', async () => {
    const { child, ended } = folder().start('check --json');
    child.stdin.write(`a,b\n${'1,3" nail\n'.repeat(50_000)}`);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 1, signal: null, err: '' });
  });
});
