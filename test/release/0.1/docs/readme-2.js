import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { convertDialect, decode, findTable, parse, repairQuotes, stripBom } from 'csvmend';

const dialect = { delimiter: ';' };
await pipeline(
  createReadStream('fixtures/catalog.csv'),
  decode(),
  stripBom(),
  findTable({ dialect }),
  repairQuotes({ dialect }),
  convertDialect(dialect),
  parse({ positions: true }),
  async (rows) => {
    for await (const { line, record } of rows) console.log(line, record[1]);
  },
);
// → 5 30" Television
