import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineStage, normalize, readAll, readText } from '../../src/index.js';
import { check } from '../laws/observe.js';

/** A stage that changes nothing, and notes the text that it gets. Without `wakesFor` it keeps all stages awake. */
function watcher(wakesFor?) {
  const seen: string[] = [];
  const stage = defineStage((output) => ({
    wakesFor,
    write(chunk) {
      seen.push(chunk.toString('latin1'));
      output.keep(chunk.length);
    },
  }));
  return { stage, seen };
}

/** Gives each chunk in the same buffer, as a source may. */
function* chunksOf(bytes: Buffer, size: number) {
  const buffer = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
}

const rows = (count: number, note = 'plain', end = '\n') =>
  Array.from({ length: count }, (_, id) => `${id},Oak ${id % 7},${note},${id % 90}.50${end}`).join('');

const HEADER = 'id,item,note,price\n';

test.each([
  ['non-ascii', 'café'],
  ['invalid-utf8', Buffer.from([0xff])],
  ['control', 'a\0b'],
  ['bom', 'a\ufeffb'],
  ['garbled', 'cafÃ©'],
  ['quote', '"a"'],
])('a stage that wakes for %s sleeps through the other rows', async (sign, cell) => {
  const parts = [HEADER + rows(6000), '1,MARK,', cell, `,2.50\n${rows(6000)}`];
  const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { stage, seen } = watcher([sign]);
  const records = await readAll(chunksOf(bytes, 5000), { stages: [stage], encoding: 'utf-8', onReject() {} });
  expect(records.length).toBe(sign === 'invalid-utf8' ? 12_001 : 12_002);
  expect(seen.find((text) => text.includes('MARK'))).toMatch(/^\d+,Oak.*\n$/s);
  expect(seen.join('').length).toBeLessThan(bytes.length / 2);
});

test('an unknown sign is an error that lists the known ones', () => {
  expect(() => readText('a,b\n', { stages: [watcher(['tab']).stage] })).toThrow(/wakesFor.*non-ascii/);
});

test('normalize() hands on the chunks that it was given', async () => {
  const bytes = Buffer.from(HEADER + rows(60_000));
  const chunks = Array.from({ length: 30 }, (_, index) =>
    bytes.subarray(65_536 * index, 65_536 * (index + 1)),
  );
  const pieces: Buffer[] = [];
  await pipeline(
    Readable.from(chunks),
    normalize().on('data', (piece) => pieces.push(piece)),
  );
  expect(Buffer.concat(pieces).equals(bytes)).toBe(true);
  const copied = Buffer.concat(pieces.filter(({ buffer }) => buffer !== bytes.buffer));
  expect(copied.length).toBeLessThan(bytes.length / 5);
});

const ODDITIES = [
  ...[
    '\n',
    '\r',
    '\r\r\n',
    ',,,\n',
    HEADER,
    `\ufeff${HEADER}`,
    '\0\0\n',
    '\x1a\n',
    'Total,,,9.00\n',
    'Source: us\n',
  ],
  ...[
    '1,6" pipe,x,2.50\n',
    '1,"open,x,2.50\n',
    '1,a,2.50\n',
    '1,a,b,2.50,\n',
    '1,a,b,c,2.50\n',
    '1,cafÃ©,x,2.50\n',
  ],
  ...[
    '1,café,x,2.50\n',
    '1,caf\ufffd,x,2.50\n',
    '1\0,\0a\0,\0b\0,\x002\0\n\0',
    '1,a,b,2.50\r',
    `1,a,"${'line\n'.repeat(900)}",2.50\n`,
    `1,a,${'x'.repeat(9000)},2.50\n`,
  ],
].map((text) => Buffer.from(text));

test('records, places and reports are the same whether the stages sleep or not', async () => {
  const file = fc.record({
    delimiter: fc.constantFrom(',', ';'),
    note: fc.constantFrom('plain', '"two\nlines"', 'größe'),
    end: fc.constantFrom('\n', '\r\n'),
    parts: fc.array(
      fc.tuple(fc.nat(400), fc.constantFrom(...ODDITIES, Buffer.from('1,caf\xe9,x,2.50\n', 'latin1'))),
      { minLength: 1, maxLength: 5 },
    ),
  });
  const settings = fc.constantFrom({}, { maxRecordBytes: 2000 }, { header: true, shortRows: 'pad' });
  const property = fc.asyncProperty(
    file,
    settings,
    fc.constantFrom(97, 1500, 6000),
    async ({ delimiter, note, end, parts }, options, size) => {
      const body = parts.flatMap(([count, oddity]) => [Buffer.from(rows(count, note, end)), oddity]);
      const text = Buffer.concat([Buffer.from(HEADER + rows(3200, note, end)), ...body]).toString('latin1');
      const bytes = Buffer.from(text.replaceAll(',', delimiter), 'latin1');
      const observe = async (stages) => {
        const said: unknown[] = [];
        const hear = ({ code, line, raw, message }) => void said.push([code, line, raw, message]);
        const handlers = { onReject: hear, onRepair: hear, onWarning: hear };
        const records = await readAll(chunksOf(bytes, size), { ...options, ...handlers, stages });
        return { said, records: JSON.stringify(records) };
      };
      expect(await observe([])).toEqual(await observe([watcher().stage]));
    },
  );
  await check(property, 25);
});
