import { Readable } from 'node:stream';

/** What csvmend asks about a file. */
interface FileStats {
    mode: number | bigint;
    uid: number | bigint;
    gid: number | bigint;
    isFile(): boolean;
}
/** A file that is open for writing. */
interface WritableFile {
    write(bytes: Uint8Array, offset: number, length: number): Promise<{
        bytesWritten: number;
    }>;
    chmod(mode: number): Promise<void>;
    chown(uid: number, gid: number): Promise<void>;
    datasync(): Promise<void>;
    close(): Promise<void>;
}
/** The part of `node:fs` that csvmend uses. memfs has it too. */
interface FileSystem {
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

export type { FileSystem as F };
