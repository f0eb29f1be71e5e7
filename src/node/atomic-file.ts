import nodeFs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inheritAccess } from './file-access.js';
import { type FileStats, type FileSystem, unless, type WritableFile } from './file-system.js';
import { untilAborted, withSource } from './row-source.js';

type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;
type Files = FileSystem['promises'];

/** Where `/dev/stdout` and its like lead. The file behind one is already open, so it can't be replaced. */
const OPEN_DESCRIPTOR = /^\/(dev|proc\/.+)\/fd\/\d+$/;

/**
 * Writes `chunks` beside `path` and renames them into place, so that a failure or an abort leaves the old
 * file whole and nothing else. Keeps who may access it, and follows symbolic links. Pipes and devices are written directly.
 */
export function writeAtomically(
  path: string | URL,
  chunks: Chunks,
  { fs = nodeFs, signal }: { fs?: FileSystem; signal?: AbortSignal } = {},
): Promise<void> {
  return withSource(chunks, async () => {
    signal?.throwIfAborted();
    const files = fs.promises;
    const name = typeof path === 'string' ? path : fileURLToPath(path.href);
    const old = await files.stat(name).catch(unless('ENOENT'));
    const isFile = old ? old.isFile() : !name.endsWith(sep);
    const target = isFile ? await followLinks(files, name) : undefined;
    if (target !== undefined) await replace(files, target, old, chunks, signal);
    else await untilAborted(writeDirectly(files, name, chunks, signal), signal);
  });
}

/** The real place of `path`, which need not exist yet; nothing if it stands for an open descriptor. */
async function followLinks(files: Files, path: string): Promise<string | undefined> {
  const folder = String(await files.realpath(dirname(path)));
  const place = join(folder, basename(path));
  if (OPEN_DESCRIPTOR.test(place)) return undefined;
  const link = (await files.readlink(place).catch(unless('ENOENT', 'EINVAL')))?.toString();
  if (link === undefined) return place;
  // Not `join`: it would cancel a `..` against a folder that is itself a link.
  return followLinks(files, isAbsolute(link) ? link : folder + sep + link);
}

async function replace(
  files: Files,
  target: string,
  old: FileStats | undefined,
  chunks: Chunks,
  signal: AbortSignal | undefined,
): Promise<void> {
  // A rename asks only the folder, and would replace a read-only file.
  if (old) await files.access(target, nodeFs.constants.W_OK);
  // 'wx' opens nothing that is there already, so the name need not be secret, and node:crypto is slow to load.
  const draft = join(dirname(target), `.csvmend-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const file = await files.open(draft, 'wx', old ? 0o600 : 0o666);
  try {
    await closing(file, async () => {
      await untilAborted(copy(chunks, file, signal), signal);
      if (old) await inheritAccess(files, { path: draft, file }, target, old);
      await file.datasync().catch(unless('EINVAL', 'ENOTSUP', 'ENOSYS'));
    });
    signal?.throwIfAborted();
    await files.rename(draft, target);
  } catch (error) {
    await files.unlink(draft).catch(() => {});
    throw error;
  }
}

async function writeDirectly(
  files: Files,
  path: string,
  chunks: Chunks,
  signal?: AbortSignal,
): Promise<void> {
  // Appending keeps what the shell's `>>` has behind `/dev/stdout`.
  const file = await files.open(path, 'a');
  await closing(file, () => untilAborted(copy(chunks, file, signal), signal));
}

async function copy(chunks: Chunks, file: WritableFile, signal: AbortSignal | undefined): Promise<void> {
  for await (const chunk of chunks) {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    for (let at = 0; at < bytes.length; ) {
      signal?.throwIfAborted();
      at += (await file.write(bytes, at, bytes.length - at)).bytesWritten;
    }
  }
}

/** Closes `file` after `work`, whose error counts for more than one from closing. */
async function closing(file: WritableFile, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    await file.close().catch(() => {});
    throw error;
  }
  await file.close();
}
