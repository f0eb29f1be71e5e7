import { existsSync, readdirSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, extname, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { ROOT } from '../package/scratch.js';

/** The fixtures that are files as users have them. */
export const FILES = readdirSync(join(ROOT, 'fixtures'), { recursive: true, encoding: 'utf8' }).filter(
  (name) => statSync(join(ROOT, 'fixtures', name)).isFile() && !/^(cases|exports|trust)\.json$/.test(name),
);

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** The first of these programs that is on PATH. */
export const findProgram = (names: string[]): string | undefined =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** Starts the Chromium that CHROMIUM names, or else the one on PATH. */
export function launch(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM ?? findProgram(NAMES);
  if (!executablePath) throw new Error('These tests need Chromium. Install it, or set CHROMIUM to its path.');
  // Playwright's own flags turn the rest of its background traffic off.
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves a folder on loopback, with an empty page at `/` and `routes` at their paths. */
export async function serve(
  folder: string,
  routes: Record<string, RequestListener> = {},
): Promise<{ url: string; close(): void }> {
  const server = createServer((request, response) => {
    const { url = '/' } = request;
    if (Object.hasOwn(routes, url)) return routes[url](request, response);
    if (url === '/') return response.setHeader('content-type', 'text/html').end('<!doctype html>');
    readFile(join(folder, new URL(url, 'http://localhost').pathname)).then(
      (bytes) =>
        response.setHeader('content-type', TYPES[extname(url)] ?? 'application/octet-stream').end(bytes),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => void server.close(),
  };
}
