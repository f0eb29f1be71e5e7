// Builds and serves the playground for a test file, and drives it as a visitor would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { ROOT } from '../package/scratch.js';
import { launch } from './chromium.js';

let browser: Browser;
export let folder: string;
let server: ReturnType<typeof spawn>;
export let url: string;
export let page: Page;
/** What the page threw, and where it sent requests. */
let errors: Error[];
export let requests: string[];

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'csvmend-playground-'));
  const command = [join(ROOT, 'playground/build.js'), '--serve', '--port', '0', '--out', folder];
  server = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit'] });
  const [said] = await once(server.stdout as NodeJS.ReadableStream, 'data');
  [url] = /http:\S+/.exec(String(said)) as RegExpExecArray;
  browser = await launch();
}, 120_000);

afterAll(async () => {
  await browser?.close();
  server?.kill();
  await rm(folder, { recursive: true });
});

afterEach(async () => {
  await page.context().close();
  expect(errors).toEqual([]);
});

export async function visit(options?: BrowserContextOptions, address = url): Promise<void> {
  const context = await browser.newContext({ locale: 'en-US', ...options });
  context.setDefaultTimeout(100_000);
  [errors, requests] = [[], []];
  page = await context.newPage();
  page.on('pageerror', (error) => errors.push(error));
  context.on('request', (request) => requests.push(request.url()));
  await page.goto(address);
}

export const settled = () => page.locator('#progress').waitFor({ state: 'hidden' });

export async function give(content: Buffer | string, name = 'given.csv'): Promise<void> {
  await page.setInputFiles('#file', { name, mimeType: 'text/csv', buffer: Buffer.from(content) });
  await settled();
}

export async function open(content: Buffer | string, options?: BrowserContextOptions): Promise<void> {
  await visit(options);
  await give(content);
}

export const texts = (selector: string): Promise<string[]> => page.locator(selector).allTextContents();
export const press = (name: string) => page.getByRole('button', { name, exact: true }).click();

export async function facts(): Promise<Record<string, string>> {
  const values = await texts('dd');
  return Object.fromEntries((await texts('dt')).map((name, index) => [name, values[index]]));
}

export async function download(
  start: () => Promise<unknown> = () => press('Download clean CSV'),
): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent('download'), start()]);
  return readFile(await file.path(), 'utf8');
}

export async function setOption(label: string, value: boolean | string): Promise<void> {
  if (!(await page.locator('#options').isVisible())) await page.click('summary');
  const control = page.getByLabel(label, { exact: typeof value === 'string' });
  await (typeof value === 'string' ? control.selectOption(value) : control.setChecked(value));
  await settled();
}

/** Does something, and waits until the page shows its table anew. */
export async function change(step: () => Promise<unknown>): Promise<void> {
  const old = await page.locator('tbody').first().elementHandle();
  await step();
  await page.waitForFunction((section) => !section?.isConnected, old);
  await settled();
}

export const choose = (name: string) => change(() => press(name));

/** Types into the editor of some lines, such as `line 4`, and applies the text. */
export async function correct(lines: string, text: string): Promise<void> {
  await page.getByLabel(`Text of ${lines}`).fill(text);
  await change(() => page.keyboard.press('Enter'));
}

/** The lines of the clean download. */
export const downloaded = async (): Promise<string[]> => (await download()).split('\r\n').slice(0, -1);

export const LONG_ROW = 'item,qty,price\nBolt,4,0.20\nNut,9,0.10\nPin, steel,2,0.05\nRod,1,3.00\n';
