import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { gunzipped } from '../../src/cli/gzip.js';

test('padded members are unpacked wherever the chunks are cut', async () => {
  const file = Buffer.concat([gzipSync('a'), Buffer.alloc(3), gzipSync('b'), gzipSync('c'), Buffer.alloc(2)]);
  for (let size = 1; size <= file.length; size++) {
    const chunks = (async function* () {
      for (let at = 0; at < file.length; at += size) yield file.subarray(at, at + size);
    })();
    let text = '';
    for await (const chunk of gunzipped(chunks)) text += chunk;
    expect([size, text]).toEqual([size, 'abc']);
  }
});
