import type { Gunzip } from 'node:zlib';

type Chunks = AsyncIterator<Buffer, void>;

/** Whether a file that starts with `head` is gzip. */
export const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

/**
 * Unpacks every member of a gzip file. Tapes and block devices pad members with zeros, where zlib
 * stops without a word, so each stretch between paddings gets a stream of its own.
 */
export async function* gunzipped(chunks: Chunks): AsyncGenerator<Buffer, void> {
  const { createGunzip } = await import('node:zlib');
  let start = await afterZeros(Buffer.alloc(0), chunks);
  while (start) {
    const unused: Buffer = yield* unpack(start, chunks, createGunzip({ chunkSize: 64 * 1024 }));
    start = await afterZeros(unused, chunks);
  }
}

/** Unpacks up to the next padding or the end, and returns the bytes that were read beyond that. */
async function* unpack(first: Buffer, rest: Chunks, gunzip: Gunzip): AsyncGenerator<Buffer, Buffer> {
  let last = first;
  let given = 0;
  const pour = async (): Promise<void> => {
    for (;;) {
      given += last.length;
      await new Promise((resolve) => gunzip.write(last, resolve));
      if (gunzip.destroyed || gunzip.bytesWritten < given) return;
      const next = await rest.next();
      if (next.done) return void gunzip.end();
      last = next.value;
    }
  };
  pour().catch((error) => gunzip.destroy(error));
  yield* gunzip;
  return last.subarray(last.length - (given - gunzip.bytesWritten));
}

async function afterZeros(first: Buffer, rest: Chunks): Promise<Buffer | undefined> {
  for (let chunk = first; ; ) {
    const at = chunk.findIndex((byte) => byte !== 0);
    if (at >= 0) return chunk.subarray(at);
    const next = await rest.next();
    if (next.done) return undefined;
    chunk = next.value;
  }
}
