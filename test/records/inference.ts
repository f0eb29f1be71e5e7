// Never run: inference.long.test.ts gives this file to the compiler.
import { createReadStream } from 'node:fs';
import { finished, pipeline } from 'node:stream/promises';
import * as v from 'valibot';
import { z } from 'zod';
import {
  forEachRecord,
  parse,
  parseDate,
  parseNumber,
  type ReadOptions,
  read,
  readAll,
  readText,
  stringify,
} from '../../src/index.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Compiles only if the type of the value is exactly `Expected`. */
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [expected: Expected, actual: Actual]
) => void;

// @ts-expect-error a wider type
is<number>()(1 as number | null);
// @ts-expect-error a narrower type
is<number | null>()(1 as number);
// @ts-expect-error any
is<number>()(JSON.parse('1'));

is<string[][]>()(readText(''));
is<string[][]>()(readText('', { header: false }));
is<(string | null)[][]>()(readText('', { nulls: ['NA'] }));
is<Record<string, string>[]>()(readText('', { header: true }));
is<Record<string, string | null>[]>()(readText('', { header: true, nulls: ['NA'] }));
is<{ a: string; b: string }[]>()(readText('', { header: ['a', 'b'] }));
is<{ a: string; b: Date | null }[]>()(readText('', { header: ['a', 'b'], types: { b: 'date' } }));
is<{ b: string }[]>()(readText('', { header: ['a', 'b'], columns: ['b'] }));
is<{ id: bigint | null; name: string }[]>()(
  readText('', { header: true, columns: { id: 0, name: 'Name' }, types: { id: 'bigint' } }),
);
is<{ a: string | null; b: string }[]>()(
  readText('', { header: ['a', 'b'], nulls: ['NA'], types: { a: 'string', b: String } }),
);
is<{ name: string }[]>()(readText('', { columns: { name: 0 } }));
is<[number | null, string][]>()(readText('', { columns: [2, 0], types: { 2: 'number' } }));

type Found = string | number | boolean | Date | null;
is<Record<string, Found>[]>()(readText('', { header: true, types: 'auto' }));
is<Found[][]>()(readText('', { types: 'auto' }));
is<{ a: Found }[]>()(readText('', { header: true, columns: ['a'], types: 'auto' }));
is<{ a: string | null; b: string | null; c: number | null; d: string; e: string | null }[]>()(
  readText('', {
    header: ['a', 'b', 'c', 'd', 'e'],
    types: {
      a: 'decimal',
      b: { type: 'day', format: 'dd.MM.yyyy' },
      c: { type: 'number', decimal: ',', nulls: ['-'] },
      d: { type: 'string' },
      e: { type: 'string', nulls: ['-'] },
    },
  }),
);
is<{ email: string; phone: string | null; fax: string }[]>()(
  readText('', {
    header: true,
    columns: { email: ['E-Mail', 'mail'], phone: { from: 'tel', optional: true }, fax: { from: 'fax' } },
  }),
);
// @ts-expect-error no such type
readText('', { header: true, types: { a: { type: 'money' } } });

const [typed] = readText('', {
  header: true,
  types: {
    qty: 'integer',
    paid: 'boolean',
    tags: (text) => {
      is<string>()(text);
      return text.split('|');
    },
  },
  onReject: (bad) => is<number>()(bad.line),
});
is<number | null>()(typed.qty);
is<boolean | null>()(typed.paid);
is<string[]>()(typed.tags);
is<string>()(typed.other);
typed.qty = 1;
export const plain: { qty: number | null } = typed;

const [indexed] = readText('', { types: { 1: 'integer' } });
is<number | null>()(indexed[1]);
is<string | number | null>()(indexed[0]);

const [mixed] = readText('', { header: true, columns: ['a', 3], types: { a: 'number' } });
is<number | null>()(mixed.a);
is<string>()(mixed.other);

// Options that are only known at run time
declare const names: string[];
declare const flag: boolean;
declare const types: Record<string, 'integer' | 'date'>;
declare const anyOptions: ReadOptions;
is<Record<string, string>[]>()(readText('', { header: names }));
is<Record<string, string>[]>()(readText('', { header: true, columns: names }));
is<string[] | Record<string, string>>()(readText('', { header: flag })[0]);
is<string | number | Date | null>()(readText('', { header: true, types })[0].x);
is<unknown[]>()(readText('', anyOptions));

is<{ n: number }[]>()(readText('', { header: true, schema: z.object({ n: z.string().transform(Number) }) }));
is<{ n: number }[]>()(
  await readAll('', { header: true, schema: v.object({ n: v.pipe(v.string(), v.transform(Number)) }) }),
);
for await (const row of read('', { header: true, types: { day: 'date' } })) is<Date | null>()(row.day);
is<{ a: string }>()(readText('', { header: ['a'], positions: true })[0].record);

// A function among the options must get its types, and must not cost the row its own.
for await (const row of parse({ header: true, types: { n: (text) => text.length } })) is<number>()(row.n);
for await (const row of read('', { header: ['a'], onReject: (bad) => bad.line })) is<{ a: string }>()(row);
is<{ a: string }[]>()(await readAll('', { header: ['a'], onReject: (bad) => bad.line }));
await forEachRecord('', (row) => is<{ a: string }>()(row), { header: ['a'] });
await forEachRecord('', (row) => is<{ a: string }>()(row), { header: ['a'], onReject: (bad) => bad.line });
await forEachRecord('', (row) => is<number>()(row.n), {
  header: true,
  types: { n: (text: string) => text.length },
});
await forEachRecord('', (row) => is<unknown>()(row.n), { header: true, types: { n: (text) => text.length } });

// Options that are spread, or kept in a variable.
const shared = { header: true, types: { n: 'integer' } } as const;
declare const mending: Pick<ReadOptions, 'skipLines' | 'onReject'>;
await forEachRecord('', (row) => is<number | null>()(row.n), shared);
await forEachRecord('', (row) => is<number | null>()(row.n), { ...shared, onReject: (bad) => bad.line });
await forEachRecord('', (row) => is<number | null>()(row.n), { ...mending, ...shared, reuse: true });
await forEachRecord('', (row) => is<Record<string, string>>()(row), { ...mending, header: true });
await forEachRecord('', (row) => is<string[] | { a: string }>()(row), {
  ...(flag ? ({ header: ['a'] } as const) : ({ header: false, skipLines: 1 } as const)),
  reuse: true,
});
await forEachRecord('', (row) => is<unknown>()(row), { ...anyOptions, onReject: (bad) => bad.line });
await forEachRecord('', (row) => is<unknown>()(row), anyOptions);

// What browsers and `fetch` hand over is a source.
await readAll(new File([], 'a.csv'));
await readAll(await fetch(''));

// The streams must still be Node's.
await finished(read('', { header: true }));
await pipeline(createReadStream(''), parse(), stringify(), process.stdout);
await pipeline(read('', { header: true }), stringify(), process.stdout);
await pipeline(createReadStream(''), parse(), async (records) => {
  for await (const record of records) console.log(record[0]);
});
is<{ a: string }[]>()(await read('', { header: ['a'] }).toArray());

// @ts-expect-error a column that wasn't picked
readText('', { header: true, columns: ['a'] })[0].b;
// @ts-expect-error no such type
readText('', { header: true, types: { a: 'int' } });

const [share] = readText('', { header: 'auto', columns: ['rate', 'name'], types: { rate: 'percent' } });
is<{ rate: number | null; name: string }>()(share);
is<Record<string, string>[]>()(readText('', { header: 'auto' }));
is<number | null>()(parseNumber(''));
is<Date | null | false>()(parseDate('', { orElse: false as const }));
