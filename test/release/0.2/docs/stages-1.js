import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import * as csv from 'csvmend';

await pipeline(
  createReadStream('fixtures/catalog.csv'),
  csv.decode(),
  csv.stripBom(),
  csv.stripControls(),
  csv.detectDialect(),
  csv.findTable(),
  csv.repairQuotes(),
  csv.convertDialect(),
  csv.alignFields(),
  csv.applyRules([]),
  csv.parse({ onReject: (bad) => console.log(bad.line, bad.code, bad.raw) }),
  async (records) => {
    for await (const record of records) console.log(record[1]);
  },
);
