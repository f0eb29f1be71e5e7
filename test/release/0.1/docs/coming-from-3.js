import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { parse } from 'csv-parse';
import { normalize } from 'csvmend';

await pipeline(
  createReadStream('fixtures/dialects/single-quotes.csv'),
  normalize(),
  parse(),
  async (rows) => {
    for await (const row of rows) console.log(row.join(' / '));
    // → Hinge / brass, polished / 4
  },
);
