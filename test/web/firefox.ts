// Playwright drives only a build of Firefox of its own. Here a page in the system's Firefox asks a server for code to run.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { findProgram, serve } from './chromium.js';

const PAGE = `<!doctype html><body><script type="module">
  for (let outcome = {}; ; ) {
    const response = await fetch('/next', { method: 'POST', body: JSON.stringify(outcome) });
    outcome = await response.text().then(eval).then((value) => ({ value }), (error) => ({ error: String(error) }));
  }
</script>`;

/** Firefox calls home as it starts. With no DNS, and the test's server for a proxy, nothing leaves the machine. */
const offline = (port: number) => ({
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': port,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': port,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
});

/** Opens a page of `folder` in the Firefox that FIREFOX names, or else in the one on PATH. */
export async function openFirefox(folder: string) {
  const program = process.env.FIREFOX ?? findProgram(['firefox-esr', 'firefox']);
  if (!program) throw new Error('These tests need Firefox. Install it, or set FIREFOX to its path.');
  const page = new EventEmitter();
  const server = await serve(folder, {
    '/page': (_, response) => response.setHeader('content-type', 'text/html').end(PAGE),
    '/next': async (request, response) => page.emit('ready', await json(request), response),
  });
  const profile = await mkdtemp(join(tmpdir(), 'csvmend-firefox-'));
  const preferences = Object.entries(offline(Number(new URL(server.url).port)));
  await writeFile(
    join(profile, 'user.js'),
    preferences.map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`),
  );
  const args = ['--headless', '--no-remote', '--profile', profile, `${server.url}/page`];
  const firefox = spawn(program, args, { stdio: 'ignore', env: { ...process.env, HOME: profile } });
  const exit = once(firefox, 'exit');
  const ready = () =>
    Promise.race([once(page, 'ready'), exit.then(() => Promise.reject(new Error('Firefox has quit.')))]);
  let [, waiting]: [unknown, ServerResponse] = await ready();

  return {
    /** The value of an expression in the page, as JSON has it. */
    async evaluate(expression: string) {
      waiting.setHeader('content-type', 'text/plain; charset=utf-8').end(expression);
      const [outcome, next] = await ready();
      waiting = next;
      if (outcome.error) throw new Error(outcome.error);
      return outcome.value;
    },
    async close() {
      firefox.kill();
      await exit;
      server.close();
      await rm(profile, { recursive: true, maxRetries: 10 });
    },
  };
}
