import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeProgress } from '../../src/cli/progress.js';
import { CLI, folder, table } from './run.js';

/** util-linux's `script` lends a command a terminal. */
const hasScript = spawnSync('script', ['--version']).stdout?.includes('util-linux');

function inTerminal(here: ReturnType<typeof folder>, command: string, env: object = {}) {
  const line = command.replace('csvmend', '"$NODE" "$CLI"');
  const child = spawn('script', ['-qec', line, '/dev/null'], {
    cwd: here.cwd,
    env: { PATH: process.env.PATH, TERM: 'xterm', NODE: process.execPath, CLI, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let screen = '';
  child.stdout.on('data', (chunk) => {
    screen += chunk;
  });
  return { screen: () => screen, ended: once(child, 'close').then(([status]) => ({ status, screen })) };
}

describe.skipIf(!hasScript)('on a terminal', () => {
  test.each(['fix', 'check', 'sniff'])('%s with no input shows its help', async (command) => {
    const { status, screen } = await inTerminal(folder(), `csvmend ${command}`).ended;
    expect([status, screen]).toEqual([2, expect.stringContaining(`Usage: csvmend ${command}`)]);
  });

  test.each(['fix', 'check', 'sniff'])('%s has colour, but not with NO_COLOR', async (command) => {
    const here = folder({ 'in.csv': 'a;b\n1;2\n' });
    expect((await inTerminal(here, `csvmend ${command} in.csv`).ended).screen).toContain('\x1b[');
    const { screen } = await inTerminal(here, `csvmend ${command} in.csv`, { NO_COLOR: '1' }).ended;
    expect(screen).toContain('semicolon');
    expect(screen).not.toContain('\x1b');
  });

  test('a long run shows progress, and takes it away at the end', async () => {
    const here = folder({ 'in.csv': table(30_000) });
    const slowly = '(cat in.csv; until [ -e done ]; do sleep 0.1; done)';
    const { screen, ended } = inTerminal(here, `${slowly} | csvmend fix -o out.csv`);
    await vi.waitFor(() => expect(screen()).toMatch(/\d kB, [\d.]+ [kM]B\/s/), 60_000);
    here.write('done', '');
    expect((await ended).status).toBe(0);
    expect(screen().endsWith('\r\x1b[K')).toBe(true);
  });
});

test('progress has the time left when the size is known', () => {
  expect(describeProgress(120e6, 480e6, 2)).toBe('120.0 MB of 480.0 MB (25%), 60.0 MB/s, 6 s left');
  expect(describeProgress(1e6, 2e9, 0.1)).toBe('1.0 MB of 2.0 GB (0%), 10.0 MB/s, 3 min 20 s left');
  expect(describeProgress(500e3, undefined, 2)).toBe('500.0 kB, 250.0 kB/s');
});
