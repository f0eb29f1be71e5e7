import type { Readable } from 'node:stream';
import { check, isObject } from '../support/options.js';

/** What csvmend asks about a file. */
export interface FileStats {
  mode: number | bigint;
  uid: number | bigint;
  gid: number | bigint;
  isFile(): boolean;
}

/** A file that is open for writing. */
export interface WritableFile {
  write(bytes: Uint8Array, offset: number, length: number): Promise<{ bytesWritten: number }>;
  chmod(mode: number): Promise<void>;
  chown(uid: number, gid: number): Promise<void>;
  datasync(): Promise<void>;
  close(): Promise<void>;
}

/** The part of `node:fs` that csvmend uses. memfs has it too. */
export interface FileSystem {
  createReadStream(path: string): Readable;
  promises: {
    access(path: string, mode: number): Promise<void>;
    open(path: string, flags: string, mode?: number): Promise<WritableFile>;
    stat(path: string): Promise<FileStats>;
    readlink(path: string): Promise<string | Uint8Array>;
    realpath(path: string): Promise<string | Uint8Array>;
    rename(from: string, to: string): Promise<void>;
    unlink(path: string): Promise<void>;
  };
}

export const aFileSystem = check(
  'node:fs or an object like it, such as memfs',
  (value) => isObject(value) && isObject(value.promises),
);

/** A `catch` handler that throws again, unless the error has one of these codes. */
export function unless(...codes: string[]): (error: NodeJS.ErrnoException) => undefined {
  return (error) => {
    if (!codes.includes(error.code ?? '')) throw error;
  };
}
