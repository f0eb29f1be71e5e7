import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, gzipSync } from 'node:zlib';
import { convertDialect, decode, detectDialect, mapLines, parse, repairQuotes } from 'csvmend';

const feed = gzipSync(`[09:00] item;qty
[09:01] 30" Television;4
[09:02] Fan
[09:03] Lamp;9
`);

await pipeline(
  Readable.from(feed),
  createGunzip(),
  decode(),
  mapLines((line) => line.replace(/^\[\d\d:\d\d\] /, '')),
  detectDialect({ dialect: { delimiter: ';' } }),
  repairQuotes({ onRepair: ({ code, line }) => console.log('mended', line, code) }),
  convertDialect(),
  parse({ header: true, onReject: ({ line, raw }) => console.log('rejected', line, raw) }),
  async (rows) => {
    for await (const row of rows) console.log(row);
  },
);
