import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { normalize, parse, type ReadOptions, readAll, readText } from '../src/index.js';
import { chunked, fixture, through } from './support/reading.js';

interface Case {
  id: string;
  text: string;
  encoding: string;
  options?: ReadOptions;
  rows: string[][];
}

const cases: Case[] = JSON.parse(fixture('cases.json').toString());

describe.each(cases)('$id', ({ text, encoding, options, rows }) => {
  const bytes = iconv.encode(text, encoding, { addBOM: false });

  it('reads whole', () => expect(readText(bytes, options)).toEqual(rows));

  it('reads a byte at a time', async () => expect(await readAll(chunked(bytes, 1), options)).toEqual(rows));

  it('normalizes to what the strict reader takes', async () => {
    expect(await through(chunked(bytes), normalize(options), parse())).toEqual(rows);
  });
});
