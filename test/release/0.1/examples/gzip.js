// Mends a file into gzipped RFC 4180 and reads it back, streaming both ways.
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { normalize, parse } from 'csvmend';

await pipeline(
  createReadStream(new URL('data/rain.csv', import.meta.url)),
  normalize(),
  createGzip(),
  createWriteStream('rain.csv.gz'),
);

// What `normalize` writes needs no mending, so the strict reader will do.
await pipeline(createReadStream('rain.csv.gz'), createGunzip(), parse({ header: true }), async (rows) => {
  for await (const { Ort, Regen } of rows) console.log(Ort, Regen);
});
