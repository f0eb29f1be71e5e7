// From what a visitor drops or picks to bytes that can be read again and again.

/** All rows are kept in memory, and a small gzip file can unpack to any size. */
const MOST_BYTES = 1 << 30;

/** The one file that was dropped. Throws if it is anything else. */
export function droppedFile({ files, items }: DataTransfer): File {
  if (files.length > 1) throw new Error(`Those are ${files.length} files. Drop one at a time.`);
  if (items[0]?.webkitGetAsEntry()?.isDirectory)
    throw new Error(`${files[0].name} is a folder. Open it, and drop one of its files.`);
  if (files.length === 0) throw new Error('That is no file. Save it first, and drop what you have saved.');
  return files[0];
}

/** A copy of a file, unpacked if it is gzipped. Corrections go by its lines, so a change on disk must not reach it. */
export async function contentOf(file: File): Promise<Blob> {
  const copy = await collect(
    file.stream(),
    'The file can’t be read. It may be a folder, or have been moved.',
  );
  const [first, second] = new Uint8Array(await copy.slice(0, 2).arrayBuffer());
  if (first !== 0x1f || second !== 0x8b) return copy;
  const unpacked = copy.stream().pipeThrough(new DecompressionStream('gzip'));
  return collect(
    unpacked,
    'This gzip file can’t be unpacked here. It may be damaged, or have several parts.',
  );
}

async function collect(stream: ReadableStream<Uint8Array<ArrayBuffer>>, failure: string): Promise<Blob> {
  const reader = stream.getReader();
  const parts: Blob[] = [];
  for (let size = 0; size <= MOST_BYTES; ) {
    const { value } = await reader.read().catch(() => Promise.reject(new Error(failure)));
    if (!value) return new Blob(parts);
    parts.push(new Blob([value]));
    size += value.length;
  }
  await reader.cancel();
  throw new Error(
    'The file has more than 1 GB, which is too much for this page. The csvmend command can mend it.',
  );
}
