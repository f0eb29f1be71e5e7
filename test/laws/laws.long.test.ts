import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { parse as peerParse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, test } from 'vitest';
import {
  alignFields,
  captureLines,
  convertDialect,
  decode,
  findTable,
  mapLines,
  normalize,
  parse,
  read,
  readAll,
  readText,
  repairQuotes,
  sniff,
  stripBom,
  stripControls,
} from '../../src/index.js';
import * as any from './inputs.js';
import { check, interrupted, observe, placed, plain, through } from './observe.js';

const { cut } = any;
const linesOf = (text: string) => text.split(/\r\n|\r|\n/).slice(0, /[\r\n]$|^$/.test(text) ? -1 : undefined);
const unmarked = (text: string) => text.replace(/^\ufeff+/, '');
const onReject = () => {};

describe('nothing is lost silently', () => {
  test('each line is in exactly one record, reject or reported drop, with its own text', () =>
    check(
      fc.asyncProperty(any.messyText, any.options, async (text, options) => {
        const { records, rejects, repairs, report, error } = await observe([Buffer.from(text)], {
          ...options,
          encoding: 'utf-8',
        });
        fc.pre(!error);
        const lines = linesOf(text);
        const uses = lines.map(() => 0);
        const drops = repairs.filter(
          ({ code, became }) => became === null && code !== 'BOM' && code !== 'CONTROL_BYTES',
        );
        for (const { line, startLine = line, endLine, raw, truncated } of [
          ...records,
          ...rejects,
          ...drops,
        ]) {
          for (let number = startLine; number <= endLine; number++) uses[number - 1]++;
          if (!truncated)
            strictEqual(
              raw.replace(/\r\n?/g, '\n'),
              unmarked(lines.slice(startLine - 1, endLine).join('\n')),
            );
        }
        // A line of nothing but padding, or the blank of CR CR LF, is reported under its own code.
        const isReported = repairs.some(({ code }) => code === 'BOM' || code === 'CONTROL_BYTES');
        const isPadding = (line: string) =>
          isReported &&
          inDialect(line.replaceAll('\0', '').replaceAll('\x1a', '').replaceAll('\ufeff', '')) === '';
        // A line that its dialect leaves blank can be the blank of CR CR LF too.
        const hasDoubledCr = repairs.some(({ message }) => message.includes('CR CR LF'));
        function inDialect(line: string) {
          if (!hasDoubledCr) return line;
          const unwrapped = report.dialect.wrapped ? line.replaceAll('"', '') : line;
          return report.dialect.trim ? unwrapped.trim() : unwrapped;
        }
        deepStrictEqual(
          uses,
          lines.map((line, index) => (isPadding(line) && uses[index] === 0 ? 0 : 1)),
        );
      }),
      1000,
    ));

  test('the reader alone accounts for each line that is not blank', () =>
    check(
      fc.asyncProperty(any.messyText, any.maxRecordBytes, async (text, maxRecordBytes) => {
        fc.pre(!text.slice(0, 4).includes('\0'));
        const spans = [];
        const options = { positions: true, maxRecordBytes, onReject: (reject) => spans.push(reject) };
        spans.push(...(await through([Buffer.from(text)], parse(options))));
        const uses = linesOf(text).map(() => 0);
        for (const { line, startLine = line, endLine } of spans) {
          for (let number = startLine; number <= endLine; number++) uses[number - 1]++;
        }
        deepStrictEqual(
          uses,
          linesOf(text).map((line, index) => (line === '' && uses[index] === 0 ? 0 : 1)),
        );
      }),
    ));
});

describe('sound records are left alone', () => {
  test('parse() agrees with the table that was written, and with csv-parse', () =>
    check(
      fc.asyncProperty(any.wellFormed, any.sizes, async ({ rows, csv }, sizes) => {
        deepStrictEqual(await through(cut(Buffer.from(csv), sizes), parse()), rows);
        deepStrictEqual(peerParse(csv, { record_delimiter: ['\r\n', '\n', '\r'] }), rows);
      }),
    ));

  test('with detect: false, a read gives the table that was written', () =>
    check(
      fc.asyncProperty(any.wellFormed, any.sizes, async ({ rows, csv }, sizes) => {
        const { records, repairs, rejects } = await observe(cut(Buffer.from(csv), sizes), { detect: false });
        deepStrictEqual([records.map(({ record }) => record), repairs, rejects], [rows, [], []]);
      }),
    ));

  test("garbledText: 'mend' changes no well-formed UTF-8 or UTF-16, and reads one appended to the other", () =>
    check(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.constantFrom('utf8', 'utf16le'), fc.array(any.word, { minLength: 1 })), {
          maxLength: 4,
        }),
        fc.constantFrom('utf8', 'utf16le'),
        any.sizes,
        async (parts, first, sizes) => {
          const tables = parts.map(([, words]) => words.map((word, index) => [`row ${index}`, word]));
          const bytes = Buffer.concat([
            Buffer.from('\ufeffplace,word\r\n', first),
            ...parts.map(([encoding], index) => Buffer.from(any.toCsv(tables[index], '\r\n'), encoding)),
          ]);
          const rows = await readAll(cut(bytes, sizes), { detect: false, garbledText: 'mend' });
          deepStrictEqual(rows, [['place', 'word'], ...tables.flat()]);
        },
      ),
    ));

  test('quote repair passes well-formed input byte for byte, and reports nothing', () =>
    check(
      fc.asyncProperty(any.wellFormed, any.sizes, async ({ csv }, sizes) => {
        const stage = repairQuotes({ onRepair: ({ code }) => ok(false, code) });
        strictEqual(Buffer.concat(await through(cut(Buffer.from(csv), sizes), stage)).toString(), csv);
      }),
    ));

  test('one bad line never costs its neighbours', () =>
    check(
      fc.asyncProperty(
        fc.array(any.cell, { maxLength: 4 }),
        fc.integer({ min: 3, max: 20 }),
        fc.boolean(),
        async (cells, place, isQuoted) => {
          const rows = Array.from({ length: 24 }, (_, index) => [`${index}`, `part ${index}`, `${index}.5`]);
          const lines = rows.map((row) => any.toCsv([row], '\n', ',', isQuoted));
          lines.splice(place, 0, `${cells.join(',').replace(/[\r\n]/g, ' ')}\n`);
          const got = new Set(readText(lines.join(''), { onReject }).map(String));
          deepStrictEqual(
            rows.filter((row) => !got.has(String(row))),
            [],
          );
        },
      ),
      1000,
    ));
});

describe('every change is reported', () => {
  test('a record that no repair is reported on is what the strict reader makes of its raw text', () =>
    check(
      fc.asyncProperty(any.messyText, fc.record(any.ragged), async (text, ragged) => {
        const { records, repairs, error } = await observe([Buffer.from(text)], {
          ...ragged,
          dialect: 'rfc4180',
          encoding: 'utf-8',
        });
        fc.pre(!error);
        for (const { record, line, endLine, raw } of records) {
          if (repairs.some((repair) => repair.line >= line && repair.line <= endLine)) continue;
          // The comma keeps csv-parse from taking the line for a blank one, and `raw` never starts with a mark.
          const [[, ...fields]] = peerParse(`,${raw.replaceAll('\0', '␀')}`, { record_delimiter: ['\n'] });
          const values = record.map((value) => value.replaceAll('\0', '␀'));
          deepStrictEqual(
            record.length === 1 ? values.map(unmarked) : values,
            record.length === 1 ? fields.map(unmarked) : fields,
          );
        }
      }),
    ));

  test('the report counts what the handlers got', () =>
    check(
      fc.asyncProperty(any.messyBytes, any.options, async (bytes, options) => {
        const { records, rejects, repairs, report } = await observe([bytes], options);
        fc.pre(report !== undefined);
        const total = (tallies) => Object.values(tallies).reduce((sum, { count }) => sum + count, 0);
        deepStrictEqual(
          [report.records, total(report.rejects), total(report.repairs)],
          [records.length, rejects.length, repairs.length],
        );
      }),
    ));
});

describe("chunking doesn't matter", () => {
  test('to a read', () =>
    check(
      fc.asyncProperty(any.messyBytes, any.options, any.sizes, async (bytes, options, sizes) => {
        deepStrictEqual(await observe(cut(bytes, sizes), options), await observe([bytes], options));
      }),
      600,
    ));

  test('nor do the pauses of slow work', () =>
    check(
      fc.asyncProperty(any.messyBytes, any.options, fc.nat(8), async (bytes, options, step) => {
        const run = async () => [
          await observe([bytes], options),
          await through([bytes], normalize({ ...options, onReject })).then((out) => out.join(''), plain),
        ];
        deepStrictEqual(await interrupted(1 + step, run), await interrupted(0, run));
      }),
    ));

  test('to a read that holds no sample', () =>
    check(
      fc.asyncProperty(
        any.messyText,
        any.options,
        any.dialect,
        any.sizes,
        async (text, some, dialect, sizes) => {
          const [bytes, options] = [Buffer.from(text), { ...some, dialect, encoding: 'utf-8' }];
          deepStrictEqual(await observe(cut(bytes, sizes), options), await observe([bytes], options));
        },
      ),
      600,
    ));

  const stages = fc.oneof(
    fc.constant(() => captureLines()),
    fc.constant((shared) => stripBom(shared)),
    fc.constant((shared) => stripControls(shared)),
    fc.constant((shared) =>
      mapLines((line, number) => (number % 5 === 0 ? null : line.replace('oak', 'an "ash"')), shared),
    ),
    fc
      .record({ ...any.surroundings, dialect: any.dialect })
      .map((own) => (shared) => findTable({ ...own, ...shared })),
    any.dialect.map((dialect) => (shared) => repairQuotes({ dialect, ...shared })),
    any.dialect.map((dialect) => (shared) => convertDialect(dialect, shared)),
    fc.record(any.ragged).map((own) => (shared) => alignFields({ ...own, ...shared })),
  );

  test('to any stages in front of the reader', () =>
    check(
      fc.asyncProperty(
        any.messyBytes,
        fc.boolean(),
        fc.array(stages, { maxLength: 3 }),
        any.maxRecordBytes,
        any.sizes,
        async (bytes, decodes, makers, maxRecordBytes, sizes) => {
          const run = async (chunks: Buffer[]) => {
            const said = [];
            const shared = { maxRecordBytes, onRepair: (repair) => void said.push(repair) };
            const reader = parse({
              positions: true,
              maxRecordBytes,
              onReject: (reject) => said.push(plain(reject)),
            });
            const streams = [
              ...(decodes ? [decode(shared)] : []),
              ...makers.map((make) => make(shared)),
              reader,
            ];
            return through(chunks, ...streams).then((rows) => ({ rows: rows.map(placed), said }), plain);
          };
          deepStrictEqual(await run(cut(bytes, sizes)), await run([bytes]));
        },
      ),
      600,
    ));

  test('to sniff()', () =>
    check(
      fc.asyncProperty(any.messyBytes, any.sizes, async (bytes, sizes) => {
        deepStrictEqual(await sniff(cut(bytes, sizes)).catch(plain), await sniff(bytes).catch(plain));
      }),
      100,
    ));
});

describe('the front doors agree', () => {
  test('read, readAll, readText and normalize give the same records, and normalize() always passes parse()', () =>
    check(
      fc.asyncProperty(any.messyBytes, any.options, any.sizes, async (bytes, some, sizes) => {
        const options = { ...some, onReject };
        const rows = await readAll(bytes, options).catch(plain);
        fc.pre(Array.isArray(rows));
        const chunks = cut(bytes, sizes);
        deepStrictEqual(readText(bytes, options), rows);
        deepStrictEqual(await read(chunks, options).toArray(), rows);
        deepStrictEqual(
          await new Promise((resolve, reject) => {
            const flowed = [];
            read(chunks, options)
              .on('data', (row) => flowed.push(row))
              .on('end', () => resolve(flowed))
              .on('error', reject);
          }),
          rows,
        );
        deepStrictEqual(await through(chunks, normalize(options), parse()), rows);
      }),
      600,
    ));
});
