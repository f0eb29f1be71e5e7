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
  parse({ onReject: (bad) => console.log(bad.line, bad.code, bad.raw) }),
  async (records) => {
    for await (const record of records) console.log(record);
  },
);
