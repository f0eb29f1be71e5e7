// Bundles the stages that one feed needs into a single stream. Lines still count in the original file.
import { createReadStream } from 'node:fs';
import { compose } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { alignFields, decode, findTable, parse, repairQuotes } from 'csvmend';

const stockReader = (onReject) =>
  compose(
    decode(),
    findTable(),
    repairQuotes(),
    alignFields({ shortRows: 'pad' }),
    parse({ header: true, positions: true, onReject }),
  );

const rejects = [];
await pipeline(
  createReadStream(new URL('data/stock.csv', import.meta.url)),
  stockReader((reject) => rejects.push(reject)),
  async (rows) => {
    for await (const { line, record } of rows) console.log(line, JSON.stringify(record));
  },
);
for (const { line, code, raw } of rejects) console.log(line, code, raw);
