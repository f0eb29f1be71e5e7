import { execFileSync, spawn, spawnSync } from 'node:child_process';
import nodeFs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { memfs } from 'memfs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { writeAtomically } from '../../src/node/atomic-file.js';
import type { FileSystem, WritableFile } from '../../src/node/file-system.js';
import { writeFile } from '../../src/node/write.js';

vi.mock('node:child_process', { spy: true });

const PATH = '/data/out.csv';
const OLD = { [PATH]: 'old' };
const many = Array.from({ length: 20_000 }, (_, id) => [id, 'bolt']);
const failure = (code: string) => () => Promise.reject(Object.assign(new Error(code), { code }));

/** `fs`, with some methods of its open files swapped. */
function withFiles(fs: FileSystem, swap: (file: WritableFile) => Partial<WritableFile>): FileSystem {
  const open: FileSystem['promises']['open'] = async (...args) => {
    const file = await fs.promises.open(...args);
    return Object.assign(file, swap(file));
  };
  return { ...fs, promises: Object.assign(Object.create(fs.promises), { open }) };
}

test.each<[string, () => Iterable<object> | AsyncIterable<object>]>([
  ['a set', () => new Set([['a'], ['b']])],
  ['a stream', () => Readable.from([['a'], ['b']])],
  ['a web stream', () => Readable.toWeb(Readable.from([['a'], ['b']]))],
])('replaces a file with the rows of %s', async (_name, rows) => {
  const { fs, vol } = memfs(OLD);
  await writeFile(PATH, rows(), { fs });
  expect(vol.toJSON()).toEqual({ [PATH]: 'a\r\nb\r\n' });
});

test('goes on after a short write', async () => {
  const { fs, vol } = memfs(OLD);
  const slow = withFiles(fs, (file) => {
    const write = file.write.bind(file);
    return { write: (bytes, offset) => write(bytes, offset, 1) };
  });
  await writeAtomically(PATH, ['ab', Buffer.from('cd')], { fs: slow });
  expect(vol.toJSON()).toEqual({ [PATH]: 'abcd' });
});

describe('the old file stays whole, with no litter', () => {
  test.each(['write', 'datasync', 'close'])('when the disk is full at %s', async (method) => {
    const { fs, vol } = memfs(OLD);
    const full = withFiles(fs, () => ({ [method]: failure('ENOSPC') }));
    const rows = Readable.from(many);
    await expect(writeFile(PATH, rows, { fs: full })).rejects.toMatchObject({ code: 'ENOSPC' });
    expect(vol.toJSON()).toEqual(OLD);
    expect(rows.destroyed).toBe(true);
  });

  test('when the source throws', async () => {
    const { fs, vol } = memfs(OLD);
    async function* rows() {
      yield* many;
      throw new Error('cursor lost');
    }
    await expect(writeFile(PATH, rows(), { fs })).rejects.toThrow('cursor lost');
    expect(vol.toJSON()).toEqual(OLD);
  });

  test('when a stream fails before the file is open', async () => {
    const { fs, vol } = memfs(OLD);
    const rows = new PassThrough({ objectMode: true }).destroy(new Error('no source'));
    await expect(writeFile(PATH, rows, { fs })).rejects.toThrow('no source');
    expect(vol.toJSON()).toEqual(OLD);
  });

  test('when a row is bad', async () => {
    const { fs, vol } = memfs(OLD);
    await expect(writeFile(PATH, [...many, ['\ud800']], { fs })).rejects.toMatchObject({ row: 20_001 });
    expect(vol.toJSON()).toEqual(OLD);
  });

  test('when aborted beforehand', async () => {
    const { fs, vol } = memfs(OLD);
    const signal = AbortSignal.abort();
    await expect(writeFile(PATH, many, { fs, signal })).rejects.toMatchObject({ name: 'AbortError' });
    expect(vol.toJSON()).toEqual(OLD);
  });

  test('when aborted while the source stalls', async () => {
    const { fs, vol } = memfs(OLD);
    const controller = new AbortController();
    const rows = new Readable({ objectMode: true, read: () => controller.abort() });
    const writing = writeFile(PATH, rows, { fs, signal: controller.signal });
    await expect(writing).rejects.toMatchObject({ name: 'AbortError' });
    expect(vol.toJSON()).toEqual(OLD);
    expect(rows.destroyed).toBe(true);
  });

  test('when it is read-only', async () => {
    const { fs, vol } = memfs(OLD);
    fs.chmodSync(PATH, 0o444);
    await expect(writeFile(PATH, many, { fs })).rejects.toMatchObject({ code: 'EACCES' });
    expect(vol.toJSON()).toEqual(OLD);
  });
});

test.each([
  [0o660, 0o600],
  [0o2664, 0o644],
  [0o604, 0o600],
])('where the group of a file with mode %d cannot be kept, nobody gains access', async (before, after) => {
  const { fs } = memfs(OLD);
  fs.chownSync(PATH, fs.statSync(PATH).uid, 4321);
  fs.chmodSync(PATH, before);
  await writeFile(PATH, [['a']], { fs: withFiles(fs, () => ({ chown: failure('EPERM') })) });
  expect(fs.statSync(PATH).mode & 0o7777).toBe(after);
});

test('wrong arguments are refused by name', async () => {
  const { fs } = memfs(OLD);
  await expect(writeFile('', [], { fs })).rejects.toThrow(/path must be/);
  await expect(writeFile(PATH, 'a,b' as never, { fs })).rejects.toThrow(/rows must be/);
  await expect(writeFile(PATH, [], { fs: {} as never })).rejects.toThrow(/fs must be/);
});

describe.skipIf(process.platform === 'win32')('on disk', () => {
  function scratch(): (name?: string) => string {
    const folder = nodeFs.mkdtempSync(join(tmpdir(), 'csvmend-'));
    onTestFinished(() => nodeFs.rmSync(folder, { recursive: true }));
    return (name = '') => join(folder, name);
  }

  test('keeps the mode, and can read the file that it replaces', async () => {
    const at = scratch();
    nodeFs.writeFileSync(at('a.csv'), 'old');
    nodeFs.chmodSync(at('a.csv'), 0o664);
    const rows = nodeFs.createReadStream(at('a.csv')).map((chunk) => [`${chunk}er`]);
    await writeFile(pathToFileURL(at('a.csv')), rows);
    expect(nodeFs.readFileSync(at('a.csv'), 'utf8')).toBe('older\r\n');
    expect(nodeFs.statSync(at('a.csv')).mode & 0o777).toBe(0o664);
    expect(nodeFs.readdirSync(at())).toEqual(['a.csv']);
  });

  describe.runIf(spawnSync('setfacl', ['--version']).status === 0)('with access control lists', () => {
    const aclOf = (path: string) => execFileSync('getfacl', ['-cnp', path], { encoding: 'utf8' });

    test("keeps the file's", async () => {
      const path = scratch()('a.csv');
      nodeFs.writeFileSync(path, 'old', { mode: 0o600 });
      execFileSync('setfacl', ['-m', 'u:4321:rw', path]);
      await writeFile(path, [['a']]);
      expect(aclOf(path)).toBe('user::rw-\nuser:4321:rw-\ngroup::---\nmask::rw-\nother::---\n\n');
      expect(nodeFs.readFileSync(path, 'utf8')).toBe('a\r\n');
    });

    test("doesn't add the folder's default to a file that had none", async () => {
      const at = scratch();
      nodeFs.writeFileSync(at('a.csv'), 'old', { mode: 0o640 });
      execFileSync('setfacl', ['-d', '-m', 'u:4321:rw', at()]);
      await writeFile(at('a.csv'), [['a']]);
      expect(aclOf(at('a.csv'))).toBe('user::rw-\ngroup::r--\nother::---\n\n');
    });
  });

  test.runIf(process.platform === 'linux')('narrows the group where no ACL can be copied', async () => {
    const path = scratch()('a.csv');
    nodeFs.writeFileSync(path, 'old');
    nodeFs.chmodSync(path, 0o664);
    vi.mocked(spawn).mockImplementationOnce(() => spawn('false'));
    await writeFile(path, [['a']]);
    expect(nodeFs.statSync(path).mode & 0o777).toBe(0o644);
  });

  test('follows links, whether or not the target exists', async () => {
    const at = scratch();
    nodeFs.symlinkSync('middle', at('link'));
    nodeFs.symlinkSync(at('real.csv'), at('middle'));
    for (const town of ['Oslo', 'Graz']) {
      await writeFile(at('link'), [[town]]);
      expect(nodeFs.readFileSync(at('real.csv'), 'utf8')).toBe(`${town}\r\n`);
    }
    expect(nodeFs.readlinkSync(at('link'))).toBe('middle');
  });

  test('writes into a pipe', async () => {
    const at = scratch();
    execFileSync('mkfifo', [at('pipe')]);
    const [text] = await Promise.all([
      nodeFs.promises.readFile(at('pipe'), 'utf8'),
      writeFile(at('pipe'), [['a']]),
    ]);
    expect(text).toBe('a\r\n');
    expect(nodeFs.statSync(at('pipe')).isFIFO()).toBe(true);
  });

  test('adds to the file behind an open descriptor', async () => {
    const at = scratch();
    nodeFs.writeFileSync(at('log'), 'before\n');
    const descriptor = nodeFs.openSync(at('log'), 'a');
    await writeFile(`/dev/fd/${descriptor}`, [['a']]);
    nodeFs.closeSync(descriptor);
    expect(nodeFs.readFileSync(at('log'), 'utf8')).toBe('before\na\r\n');
  });

  test('fails on a folder, and in a missing one', async () => {
    const at = scratch();
    await expect(writeFile(at(), [])).rejects.toMatchObject({ code: 'EISDIR' });
    await expect(writeFile(at('none/a.csv'), [])).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(writeFile(at('none/'), [])).rejects.toMatchObject({ code: 'EISDIR' });
    expect(nodeFs.readdirSync(at())).toEqual([]);
  });
});

test('an abort is an AbortError, whatever its reason', async () => {
  const writing = writeFile(PATH, [['a']], { fs: memfs().fs, signal: AbortSignal.abort('enough') });
  await expect(writing).rejects.toMatchObject({ name: 'AbortError', code: 'ABORT_ERR', cause: 'enough' });
});
