import { readFileSync } from 'node:fs';
import { Readable, type Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect } from 'vitest';
import {
  type CsvError,
  type ParseOptions,
  parse,
  type ReadOptions,
  type Reject,
  type Repair,
  read,
} from '../../src/index.js';

export type Input = string | Uint8Array;

/** The bytes of a file in fixtures/. */
export const fixture = (path: string): Buffer =>
  readFileSync(new URL(`../../fixtures/${path}`, import.meta.url));

/** Text with LF after each line. */
export const lines = (...texts: string[]): string => texts.map((text) => `${text}\n`).join('');

/** Rows from lines in which every comma is a delimiter. */
export const cells = (...texts: string[]): string[][] => texts.map((text) => text.split(','));

/** UTF-16LE with a BOM, as Windows writes it. */
export const utf16 = (text: string): Buffer => Buffer.from(`\ufeff${text}`, 'utf16le');

/** A small, plain table, a line each. */
export const STOCK = ['item,qty,price', 'Bolt,4,0.20', 'Nut,9,0.10', 'Pin,2,0.05'];

/** A stream of the input in chunks of `size` bytes. */
export function chunked(input: Input, size = Infinity): Readable {
  const bytes = Buffer.from(input);
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  return Readable.from(chunks);
}

/** `CODE@line` for each reject or repair. */
export const places = (events: { code: string; line: number }[]): string[] =>
  events.map(({ code, line }) => `${code}@${line}`);

/** What a promise fails with; the test fails if it doesn't. */
export const failureOf = (promise: Promise<unknown>): Promise<CsvError> =>
  promise.then(
    () => expect.unreachable('It should have failed.'),
    (error) => error,
  );

/** Reads with `read`, whole and a byte at a time, and checks that both agree. */
export async function mended(input: Input, options: ReadOptions = {}) {
  const run = async (size: number) => {
    const rejects: Reject[] = [];
    const repairs: Repair[] = [];
    const stream = read(chunked(input, size), {
      ...options,
      onReject: (reject) => {
        rejects.push(reject);
        return options.onReject?.(reject);
      },
      onRepair: (repair) => repairs.push(repair),
    });
    return { rows: await stream.toArray(), rejects, repairs, report: stream.report };
  };
  const whole = await run(Infinity);
  expect(await run(1), 'a byte at a time').toEqual(whole);
  return whole;
}

/** Reads with `parse` behind fresh stages, whole and a byte at a time, and checks that both agree. */
export async function parsed(input: Input, options: ParseOptions = {}, stages: () => Transform[] = () => []) {
  const run = async (size: number) => {
    const rejects: Reject[] = [];
    const onReject = (reject: Reject) => {
      rejects.push(reject);
      return options.onReject?.(reject);
    };
    return {
      rows: await through(chunked(input, size), ...stages(), parse({ ...options, onReject })),
      rejects,
    };
  };
  const whole = await run(Infinity);
  expect(await run(1), 'a byte at a time').toEqual(whole);
  return whole;
}

/** All that comes out of a pipeline. */
export async function through<Item = string[]>(...streams: Readable[]): Promise<Item[]> {
  const items: Item[] = [];
  const collect = async (source: AsyncIterable<Item>) => {
    for await (const item of source) items.push(item);
  };
  await pipeline([...streams, collect] as Readable[]);
  return items;
}

/** The text that comes out of a pipeline. */
export const textThrough = async (...streams: Readable[]): Promise<string> =>
  Buffer.concat(await through<Buffer>(...streams)).toString();

/** Lets the event loop go round, so that streams do all that they can. */
export async function settle(turns = 20): Promise<void> {
  for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
}

/** What work that needs no real I/O fails with, or `'stuck'` if it hangs. */
export const failureOrStuck = (promise: Promise<unknown>): Promise<CsvError | 'stuck'> =>
  Promise.race([failureOf(promise), settle(20_000).then(() => 'stuck' as const)]);
