import { createRequire } from 'node:module';

// Loaded on first use, so that UTF-8 pays for neither; with `require`, because cores are synchronous.
const load = (name: string): unknown => createRequire(import.meta.url)(name);

let iconvLite: typeof import('iconv-lite') | undefined;

export function iconv(): typeof import('iconv-lite') {
  iconvLite ??= load('iconv-lite') as typeof import('iconv-lite');
  return iconvLite;
}

export function chardet(): typeof import('chardet') {
  return load('chardet') as typeof import('chardet');
}
