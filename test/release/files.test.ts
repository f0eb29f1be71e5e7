import { readFileSync } from 'node:fs';
import { parse as peerParse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { readAll } from '../../src/index.js';
import { indexOn, loadIndex } from '../../src/rows/index.js';
import { inScratchFolder } from '../package/scratch.js';
import { csvmend, type Outcome, pinned, pinnedJson } from './pinned.js';

const CATALOG = 'fixtures/catalog.csv';
const COMMANDS = pinnedJson<Record<string, Outcome>>('0.1', 'commands.json');

describe('a config that sniff wrote', () => {
  const config = pinnedJson<object>('0.1', 'saved/catalog.config.json');
  const mended = COMMANDS[`fix ${CATALOG}`].prints;

  test('serves the command', async () => {
    const outcome = await csvmend('0.1', `fix ${CATALOG} --config saved/catalog.config.json`);
    expect(outcome).toMatchObject({ status: 0, prints: mended });
  });

  test('serves a program', async () => {
    expect(await readAll(pinned('0.1', CATALOG), config)).toEqual(peerParse(mended));
  });

  test('is what sniff writes, with or without skipLines', async () => {
    const { prints } = await csvmend('0.1', `sniff --json ${CATALOG}`);
    expect({ skipLines: 2, ...JSON.parse(prints) }).toEqual(config);
  });
});

test.each([
  ['count.config.json', 'count.csv'],
  ['dump.config.json', 'dump.txt'],
])('%s, with the keys that 0.2 added, serves a program', async (config, file) => {
  const command = `fix fixtures/${file} --config saved/${config} --to jsonl`;
  const { prints } = pinnedJson<Record<string, Outcome>>('0.2', 'commands.json')[command];
  const rows = await readAll(pinned('0.2', `fixtures/${file}`), pinnedJson<object>('0.2', `saved/${config}`));
  expect(rows.map((row) => `${JSON.stringify(row)}\n`).join('')).toBe(prints);
});

describe('a saved index', () => {
  const path = pinned('0.1', 'saved/bins.index.csv');
  const rows = pinnedJson<Record<string, string>[]>('0.1', 'saved/bins.json');

  test('gives back its rows, also those that look like a header, a ruler, a total or a note', async () => {
    const index = await loadIndex(path, ['depot', 'bin'], { unique: true });
    expect([...index]).toEqual(rows);
    expect(index.find('Graz', '10')).toEqual([{ depot: 'Graz', bin: '10', note: '=1+1' }]);
  });

  test('is written with the same bytes', () =>
    inScratchFolder(async (folder) => {
      await (await indexOn(rows, ['depot', 'bin'])).save(`${folder}/index.csv`);
      expect(readFileSync(`${folder}/index.csv`, 'latin1')).toBe(readFileSync(path, 'latin1'));
    }));
});

describe('what the command writes for programs', () => {
  const entries = (path: string): object[] =>
    pinnedJson<object[]>('0.1', path).map((entry) => ({ ...entry, message: expect.any(String) }));

  test('check --json', async () => {
    const { prints } = await csvmend('0.1', `check --json ${CATALOG}`);
    expect(JSON.parse(prints)).toMatchObject(entries('findings.json'));
  });

  test('fix --log', async () => {
    const { writes } = await csvmend('0.1', `fix ${CATALOG} --log log.jsonl`);
    const lines = Buffer.from(writes['log.jsonl'], 'latin1').toString().trim().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toMatchObject(entries('log.json'));
  });
});
