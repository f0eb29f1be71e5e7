// What browsers do each in their own way: sources, realms, streams and the event loop.
import { buffer } from 'node:stream/consumers';
import iconv from 'iconv-lite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as forNode from '../../src/index.js';
import { ROOT } from '../package/scratch.js';
import { fixture } from '../support/reading.js';
import { FILES, launch, serve } from './chromium.js';
import { openFirefox } from './firefox.js';
import { observe } from './observe.js';

async function openChromium(folder: string) {
  const [browser, server] = await Promise.all([launch(), serve(folder)]);
  const page = await browser.newPage();
  await page.goto(server.url);
  return {
    evaluate: (expression: string) => page.evaluate(expression),
    close: () => browser.close().then(server.close),
  };
}

const ROWS = [
  ['town', 'rain'],
  ['Łódź', '5'],
];

describe.each([
  ['Chromium', openChromium],
  ['Firefox', openFirefox],
])('%s', (name, open) => {
  let page: Awaited<ReturnType<typeof open>>;
  const run = (body: string) => page.evaluate(`(async () => { ${body} })()`);

  beforeAll(async () => {
    page = await open(ROOT);
    await run(`
      globalThis.web = await import('/dist/web.js');
      globalThis.observe = (await import('/test/web/observe.js')).observe;
      globalThis.frame = document.body.appendChild(document.createElement('iframe')).contentWindow;
      globalThis.text = 'town,rain\\nŁódź,5\\n';
      globalThis.pipe = async (input, stream) => {
        const chunks = [];
        await new Blob([input]).stream().pipeThrough(stream).pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
        return new Blob(chunks).text();
      };`);
  }, 120_000);
  afterAll(() => page?.close());

  test.each([
    `new Request('/', { method: 'POST', body: text })`,
    'new Response(text)',
    `new frame.File([text], 'rain.csv')`,
    'new frame.Response(text)',
    'new frame.Blob([text]).stream()',
    'await new frame.Blob([text]).arrayBuffer()',
    '[await new Blob([text]).arrayBuffer()]',
  ])('reads %s', async (source) => {
    expect(await run(`return web.readAll(${source})`)).toEqual(ROWS);
  });

  test.each(['new frame.TextEncoder().encode(text)', 'await new frame.Blob([text]).arrayBuffer()'])(
    'readText reads %s',
    async (input) => expect(await run(`return web.readText(${input})`)).toEqual(ROWS),
  );

  test.each([
    'const source = new Blob([text]).stream(); await source.pipeTo(new WritableStream())',
    'const source = new Blob([text]).stream(); await source.cancel()',
    `const source = new Request('/', { method: 'POST', body: text }); await source.text()`,
  ])('refuses what has been drained: %s', async (draining) => {
    const outcome = await run(`${draining}; return web.readAll(source).catch((error) => error.message)`);
    expect(outcome).toMatch('has already been read');
  });

  test.each([
    'new ReadableStream({ start: (stream) => stream.close() })',
    `new Request('/')`,
    'new Blob([])',
  ])('reads %s as empty', async (source) => expect(await run(`return web.readAll(${source})`)).toEqual([]));

  test('lets a timer abort a read from memory', async () => {
    const outcome = await run(`
      const bytes = new TextEncoder().encode('a,b,c\\n1,2,3\\n' + '1,2\\n'.repeat(1e6));
      return web.readAll(bytes, { onReject() {}, signal: AbortSignal.timeout(20) }).then(() => 'done', ({ name }) => name);`);
    expect(outcome).toBe('AbortError');
  });

  // browser.long.test.ts does this and more in Chromium.
  if (name === 'Chromium') return;
  const cases = ['cases.json', 'exports.json'].flatMap((file) => JSON.parse(fixture(file).toString()));
  test.each([
    ...FILES.map((file) => [file, fixture(file), {}]),
    ...cases.map(({ id, text, encoding, options = {} }) => [
      id,
      iconv.encode(text, encoding, { addBOM: false }),
      options,
    ]),
  ])('says all that Node says of %s', async (_, bytes, options) => {
    const pipe = async (input: Buffer, stream: forNode.Normalizer) => String(await buffer(stream.end(input)));
    const given = `Uint8Array.from(atob('${bytes.toString('base64')}'), (byte) => byte.charCodeAt(0))`;
    const seen = await run(`return observe(web, pipe, ${given}, ${JSON.stringify(options)})`);
    expect(JSON.parse(seen)).toEqual(JSON.parse(await observe(forNode, pipe, bytes, options)));
  });
});
