import iconv from 'iconv-lite';

/** Each language with the code page that Windows saves it in. */
export const CODE_PAGES: Record<string, string> = {
  ...Object.fromEntries(['fr', 'de', 'es', 'pt', 'sv', 'da'].map((language) => [language, 'windows-1252'])),
  ...Object.fromEntries(['pl', 'cs', 'hu', 'hr'].map((language) => [language, 'windows-1250'])),
  ...{ ru: 'windows-1251', uk: 'windows-1251', el: 'windows-1253', tr: 'windows-1254', he: 'windows-1255' },
  ...{ ar: 'windows-1256', lt: 'windows-1257', lv: 'windows-1257', th: 'windows-874' },
  ...{ ja: 'shift_jis', zh: 'gbk', 'zh-Hant': 'big5', ko: 'euc-kr' },
};

export const LANGUAGES = Object.keys(CODE_PAGES);

const LETTERS = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ');

/** The names of the world's countries in a language, in the order of their codes. */
export function namesIn(language: string): string[] {
  const names = new Intl.DisplayNames(language, { type: 'region', fallback: 'none' });
  return [
    ...new Set(LETTERS.flatMap((first) => LETTERS.flatMap((second) => names.of(first + second) ?? []))),
  ];
}

/** Tables of ten names each, in the language's code page. Those that are all ASCII are left out. */
export function countryTables(language: string): { text: string; file: Buffer }[] {
  const encoding = CODE_PAGES[language];
  const names = namesIn(language).filter(
    (name) => iconv.decode(iconv.encode(name, encoding), encoding) === name,
  );
  return Array.from({ length: Math.floor(names.length / 10) }, (_, table) => {
    const rows = names.slice(10 * table, 10 * table + 10).map((name, row) => `${row + 1},${name}\n`);
    const text = `id,country\n${rows.join('')}`;
    return { text, file: iconv.encode(text, encoding) };
  }).filter(({ file }) => file.some((byte) => byte > 0x7f));
}
