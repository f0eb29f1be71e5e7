import nodeFs from 'node:fs';
import { type FileStats, type FileSystem, unless, type WritableFile } from './file-system.js';

/** A file that is written to take another's place. */
interface Draft {
  path: string;
  file: WritableFile;
}

const SET_USER = 0o4000;
const SET_GROUP = 0o2000;

/**
 * Gives a draft the owner, mode and access control list of the file at `path`, as far as this user and
 * file system can. What can't be handed on is taken away: nobody gains access by the replacement.
 */
export async function inheritAccess(
  files: FileSystem['promises'],
  draft: Draft,
  path: string,
  old: FileStats,
): Promise<void> {
  const { file } = draft;
  const ifAllowed = unless('EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS');
  // Only root can give a file away, but a member can keep its group.
  await file
    .chown(Number(old.uid), Number(old.gid))
    .catch(() => file.chown(-1, Number(old.gid)))
    .catch(ifAllowed);
  const { uid, gid } = await files.stat(draft.path);
  const mayHaveAcl = process.platform === 'linux' && files === nodeFs.promises;
  const isAclLost = mayHaveAcl && !(await copyAcl(path, file as nodeFs.promises.FileHandle));

  let mode = Number(old.mode) & 0o7777;
  const common = (mode >> 3) & mode & 0o7;
  // Under an ACL the group's bits are the most that anyone on the list may do, and the group may be meant to have none.
  if (isAclLost) mode = (mode & ~0o070) | (common << 3);
  if (gid !== old.gid) mode = (mode & ~(SET_GROUP | 0o077)) | (common << 3) | common;
  if (uid !== old.uid) mode &= ~SET_USER;
  await file.chmod(mode).catch(ifAllowed);
}

/** Node can't see an ACL, so GNU `cp` copies it. Where the old file has none, that removes the folder's default. */
async function copyAcl(path: string, { fd }: { fd: number }): Promise<boolean> {
  try {
    const { spawn } = await import('node:child_process');
    // By its descriptor, since someone else may be able to put a link in the draft's place.
    const cp = spawn('cp', ['--attributes-only', '--preserve=mode', '--', path, '/proc/self/fd/3'], {
      stdio: ['ignore', 'ignore', 'ignore', fd],
      env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? '/usr/local/bin'}` },
    });
    return await new Promise((resolve, reject) =>
      cp.on('error', reject).on('exit', (status) => resolve(status === 0)),
    );
  } catch {
    return false;
  }
}
