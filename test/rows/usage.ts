// Compiled by types.long.test.ts, never run.
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expectTypeOf } from 'vitest';
import { read, stringify } from '../../src/index.js';
import {
  all,
  except,
  indexOn,
  join,
  like,
  not,
  omit,
  rename,
  select,
  sort,
  takeWhile,
  toInflux,
  uniquify,
} from '../../src/rows/index.js';
import { fromTable, toTable } from '../../src/rows/table.js';

interface Order {
  id: number;
  sku: string;
}
interface Product {
  sku: string;
  price: number;
}
type Text = Record<string, string>;

declare function rowOf<Row>(stage: AsyncIterable<Row>): { [Name in keyof Row]: Row[Name] };
declare const text: AsyncIterable<Text>;
const products = await indexOn([] as Product[], 'sku');

expectTypeOf(rowOf(select(['a', 'b']))).toEqualTypeOf<{ a: string; b: string }>();
expectTypeOf(rowOf(select<Order, 'id'>('id'))).toEqualTypeOf<{ id: number }>();
expectTypeOf(rowOf(select('a', { rest: true }))).toEqualTypeOf<Text>();
expectTypeOf(rowOf(omit<Order, 'id'>('id'))).toEqualTypeOf<{ sku: string }>();
expectTypeOf(rowOf(omit('a'))).toEqualTypeOf<Text>();
expectTypeOf(rowOf(rename({ a: 'b' }))).toEqualTypeOf<Text>();
expectTypeOf(rowOf(rename<Order, { id: 'n' }>({ id: 'n' }))).toEqualTypeOf<{ sku: string; n: number }>();
expectTypeOf(rowOf(uniquify<Order, 'n'>('id', 'n')).n).toEqualTypeOf<string>();
expectTypeOf(rowOf(join<Order, Product>(products))).toEqualTypeOf<{
  id: number;
  sku: string;
  price: number;
}>();
expectTypeOf(rowOf(join(products, { kind: 'left' })).price).toEqualTypeOf<number | null>();
expectTypeOf(rowOf(join(await indexOn(text, 'a')))).toEqualTypeOf<Text>();
expectTypeOf(rowOf(join(await indexOn(text, 'a'), { kind: 'full' })).b).toEqualTypeOf<string | null>();
expectTypeOf(products.find('a')).toEqualTypeOf<Product[]>();
expectTypeOf(await sort<Order>('id').toArray()).toEqualTypeOf<Order[]>();
for await (const row of fromTable<Order>(await toTable(text))) expectTypeOf(row).toEqualTypeOf<Order>();

await pipeline(
  Readable.from([]).filter(all(like({ a: /x/ }), not(like({ b: (b) => b.length > 1 })))),
  sort(['a', { column: 'b', numeric: true }]),
  takeWhile((row) => row.a.length > 0),
  except(products, { on: 'code' }),
  toInflux({ measurement: 'm', values: ['a', 'b'], types: { a: 'integer' } }),
  process.stdout,
);

await pipeline(read('', { header: true }), select(['a']), stringify(), process.stdout);
read('', { header: true }).compose(except(products));
expectTypeOf((await indexOn(read('', { header: ['a'] }), 'a')).find('x')).toEqualTypeOf<{ a: string }[]>();

// @ts-expect-error: no such column
sort<Order>('price');
// @ts-expect-error: no such column
like<Order>({ price: 1 });
// @ts-expect-error: no such column
await indexOn([] as Order[], 'price');
