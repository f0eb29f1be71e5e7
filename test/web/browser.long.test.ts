import { buffer } from 'node:stream/consumers';
import iconv from 'iconv-lite';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as forNode from '../../src/index.js';
import { ROOT } from '../package/scratch.js';
import { fixture } from '../support/reading.js';
import { FILES, launch, serve } from './chromium.js';
import { observe } from './observe.js';

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let page: Page;

/** A page whose global `web` is the built entry. `first` runs before it loads. */
async function openPage(first = ''): Promise<Page> {
  const opened = await browser.newPage();
  await opened.goto(server.url);
  await opened.evaluate(`(async () => {
    ${first};
    globalThis.web = await import('/dist/web.js');
    globalThis.observe = (await import('/test/web/observe.js')).observe;
  })()`);
  return opened;
}

beforeAll(async () => {
  [browser, server] = await Promise.all([launch(), serve(ROOT)]);
  page = await openPage();
}, 120_000);

afterAll(async () => {
  await browser?.close();
  server?.close();
});

async function inBrowser(bytes: Buffer, options?: object, where = page) {
  const json = await where.evaluate(
    ([base64, given]) => {
      const pipe = async (input, stream) => {
        const chunks = [];
        await new Blob([input])
          .stream()
          .pipeThrough(stream)
          .pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
        return new Blob(chunks).text();
      };
      return globalThis.observe(
        globalThis.web,
        pipe,
        Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
        given,
      );
    },
    [bytes.toString('base64'), options] as const,
  );
  return JSON.parse(json);
}

async function inNode(bytes: Buffer, options?: object) {
  const pipe = async (input: Buffer, stream: forNode.Normalizer) => String(await buffer(stream.end(input)));
  return JSON.parse(await observe(forNode, pipe, bytes, options));
}

const MEND_ALL = { longRows: 'mend', shortRows: 'mend', garbledText: 'mend' };

const CASES = ['cases.json', 'exports.json'].flatMap((name) => JSON.parse(fixture(name).toString()));

describe('Chromium says all that Node says', () => {
  test.each(FILES)('of %s', async (name) => {
    for (const options of [{}, MEND_ALL])
      expect(await inBrowser(fixture(name), options)).toEqual(await inNode(fixture(name), options));
  });

  test.each(CASES)('of the case $id', async ({ text, encoding, options }) => {
    const bytes = iconv.encode(text, encoding, { addBOM: false });
    expect(await inBrowser(bytes, options)).toEqual(await inNode(bytes, options));
  });

  test('of a file of many chunks', async () => {
    const row = (id: number): string => `${id};"Łódź ""${id}""";${id % 97 ? 'plain' : '3" nail'}\r\n`;
    const bytes = Buffer.from(`id;town;item\r\n${Array.from({ length: 8000 }, (_, id) => row(id)).join('')}`);
    const seen = await inBrowser(bytes);
    expect(seen.read.records).toHaveLength(8001);
    expect(seen).toEqual(await inNode(bytes));
  });
});

describe('encodings', () => {
  const WESTERN = 'Müller, Société Générale, Köln, Crème brûlée, señor';
  const POLISH = 'Łódź, Wrocław, Gdańsk, Świętokrzyska, książka';
  const RUSSIAN = 'Москва, Новосибирск, улица Ленина, молоко, работа';
  const JAPANESE = '東京都, 大阪府, りんご, カタカナ, 山田さん';
  const TEXTS = {
    'windows-1252': WESTERN,
    macintosh: WESTERN,
    cp850: WESTERN,
    'windows-1250': POLISH,
    'iso-8859-2': POLISH,
    cp852: POLISH,
    'windows-1251': RUSSIAN,
    'koi8-r': RUSSIAN,
    cp866: RUSSIAN,
    'windows-1253': 'Αθήνα, Θεσσαλονίκη, οδός, προϊόν, τιμή',
    shift_jis: JAPANESE,
    'euc-jp': JAPANESE,
    gb18030: '北京市, 上海, 广东省, 订单编号, 苹果',
    big5: '臺北市, 高雄, 訂單編號, 蘋果, 電話',
    'euc-kr': '서울, 부산, 상품명, 김민수, 배송',
    'utf-16le': JAPANESE,
    'utf-16be': JAPANESE,
    'utf-32le': JAPANESE,
    'utf-32be': JAPANESE,
  };

  test.each(Object.entries(TEXTS))(
    '%s is detected, read, and written to a reject file',
    async (encoding, text) => {
      const rows = [['id', 'text'], ...text.split(', ').map((word, id) => [String(id), word])];
      const bytes = iconv.encode(forNode.writeText(rows), encoding);
      const seen = await inBrowser(bytes);
      expect(seen.strictly).toEqual(rows);
      expect(seen).toEqual(await inNode(bytes));

      const options = { encoding, header: true, types: { text: 'number' } };
      const rejected = await page.evaluate(
        ([input, given]) => {
          const rejectFile = globalThis.web.createRejectFile();
          globalThis.web.readText(Uint8Array.from(input), { ...given, rejectFile });
          return [...rejectFile.take()];
        },
        [[...bytes], options] as const,
      );
      expect(iconv.decode(Buffer.from(rejected), encoding)).toBe(forNode.writeText(rows));
    },
  );

  const range = (prefix: string, numbers: number[]): string[] => numbers.map((number) => prefix + number);

  test.each([
    ...range('windows-', [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258]),
    ...range('iso-8859-', [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16]),
    ...['cp437', 'cp850', 'cp852', 'cp866', 'koi8-r', 'latin1', 'latin2', 'ascii', 'CP1252', 'win1251'],
  ])('each byte of %s is read, or rejected, as in Node', async (encoding) => {
    const bytes = Buffer.from(
      Array.from({ length: 128 }, (_, index) => [0x61, 0x2c, 0x80 + index, 0x0a]).flat(),
    );
    const options = { encoding, dialect: 'rfc4180' };
    expect((await inBrowser(bytes, options)).read).toEqual((await inNode(bytes, options)).read);
  });

  test('writeText knows which characters an East Asian encoding holds', async () => {
    const holds = ([encoding, text]: string[]) => {
      try {
        return globalThis.web.writeText([[text]], { encoding }) === `${text}\r\n`;
      } catch (error) {
        return error.code;
      }
    };
    expect(await page.evaluate(holds, ['gb18030', '北ß😀'])).toBe(true);
    expect(await page.evaluate(holds, ['shift_jis', '東ｱ'])).toBe(true);
    expect(await page.evaluate(holds, ['shift_jis', '서'])).toBe('UNWRITABLE_VALUE');
    expect(await page.evaluate(holds, ['big5', '😀'])).toBe('UNWRITABLE_VALUE');
  });

  test.each(['cp737', 'utf-7', 'viscii'])('%s, which TextDecoder lacks, is refused', async (encoding) => {
    expect((await inBrowser(Buffer.from('a,b\n'), { encoding })).read).toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringMatching(`this browser's TextDecoder has.*not '${encoding}'`),
    });
  });
});

describe('the entry', () => {
  const catalog = fixture('catalog.csv');

  test('leaves the globals alone', async () => {
    const globals = `JSON.stringify([globalThis, Uint8Array, Uint8Array.prototype, ReadableStream.prototype, Symbol].map(Object.getOwnPropertyNames))`;
    const fresh = await openPage(
      `globalThis.web = globalThis.observe = globalThis.before = 0; before = ${globals}`,
    );
    await fresh.evaluate(`web.readAll(new Blob(['a;b\\n1;é']))`);
    const [before, after] = await fresh.evaluate<string[]>(`[before, ${globals}]`);
    expect(after).toBe(before);
    expect(await fresh.evaluate('typeof Buffer')).toBe('undefined');
  });

  test('runs the kernel', async () => {
    const fresh = await openPage(`globalThis.kernels = 0;
      WebAssembly.Instance = class extends WebAssembly.Instance { constructor(module) { super(module); kernels++; } }`);
    await inBrowser(catalog, {}, fresh);
    expect(await fresh.evaluate('kernels')).toBe(1);
  });

  test('needs neither WebAssembly nor streams that can be iterated', async () => {
    const fresh = await openPage(
      'delete globalThis.WebAssembly; delete ReadableStream.prototype[Symbol.asyncIterator]',
    );
    expect(await inBrowser(catalog, {}, fresh)).toEqual(await inNode(catalog));
  });

  test('reads a response', async () => {
    const rows = await page.evaluate(
      `fetch('/fixtures/catalog.csv').then((response) => web.readAll(response))`,
    );
    expect(rows).toEqual(forNode.readText(catalog));
  });

  test('reads memory that can be resized, which TextDecoder refuses', async () => {
    const rows = await page.evaluate(`{
      const bytes = new Uint8Array(new ArrayBuffer(500, { maxByteLength: 1000 }));
      bytes.set(new TextEncoder().encode('é,1\\n'.repeat(100)));
      web.readText(bytes);
    }`);
    expect(rows).toEqual(Array(100).fill(['é', '1']));
  });
});
