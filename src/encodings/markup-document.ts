/** A comment, a declaration or a tag. Each may be cut off by the end of the sample. */
const MARKUP =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<![^<>[]*(?:\[[^\]]*\]?)?>?|<\?[^<>]*>?|<(\/?)([\p{L}_][\p{L}\d_:.-]*)(?:\s[^<>]*|\/)?(?:>|$)/gu;

/** Elements of HTML that have no end tag. */
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const OF_A_PAGE = /^(?:html|head|body|title|meta|script|style|table|div|h1|p|center|form)$/;
const DELIMITERS = [',', ';', '\t', '|'];

/** A stretch of text, or a piece of markup. */
interface Token {
  text: string;
  kind: 'text' | 'start' | 'end' | 'empty' | 'other';
  name: string;
}

function* tokensOf(text: string): Generator<Token> {
  const markup = new RegExp(MARKUP);
  for (let at = 0; at < text.length; ) {
    markup.lastIndex = at;
    const match = markup.exec(text);
    const start = match?.index ?? text.length;
    if (start > at) yield { text: text.slice(at, start), kind: 'text', name: '' };
    if (!match) return;
    const [whole, slash, name = ''] = match;
    const isEmpty = whole.endsWith('/>');
    const kind = name === '' ? 'other' : slash ? 'end' : isEmpty ? 'empty' : 'start';
    yield { text: whole, kind, name: name.toLowerCase() };
    at = start + whole.length;
    // Code may hold anything but its end tag.
    if (kind === 'start' && /^(?:script|style)$/i.test(name)) {
      const length = text.slice(at).search(new RegExp(`</${name}|$`, 'i'));
      yield { text: text.slice(at, at + length), kind: 'other', name: '' };
      at += length;
    }
  }
}

/** Whether the first lines have the same number of one delimiter outside their tags, as rows have. */
function hasRows(tokens: Token[]): boolean {
  const bare = tokens.map(({ kind, text }) => (kind === 'text' ? text : '_')).join('');
  const lines = bare
    .split(/[\r\n]+/, 20)
    .flatMap((line) => line.trim() || [])
    .slice(0, 3);
  return DELIMITERS.some((delimiter) => {
    const widths = lines.map((line) => line.split(delimiter).length);
    return widths.length > 1 && widths.every((width) => width > 1 && width === widths[0]);
  });
}

/**
 * Whether `text` is HTML or XML, or the start of it; `'no'` if no further text could make it so.
 * A document has all its text inside elements, and a table has its delimiters between them:
 *
 *     <!DOCTYPE html>⏎<html>…          HTML
 *     <rows><row>1,2</row></rows>      XML
 *     <b>id</b>,<b>name</b>            no: text outside every element
 *     <?xml version="1.0"?>⏎id,name    no: the same; that is a table with a title
 *     <DATE>,<OPEN>⏎20240105,31.5      open: the lines are rows, and nothing is ever closed
 *     <p>one</p>⏎<p>two</p>            open: an element on each line is a column
 */
export function judgeMarkup(text: string): 'HTML' | 'XML' | 'no' | 'open' {
  const tokens = [...tokensOf(text)];
  const first = tokens.find(({ name }) => name !== '')?.name ?? '';
  const prolog = tokens.slice(0, first ? tokens.findIndex(({ name }) => name !== '') : undefined);
  const hasDoctype = prolog.some(({ text }) => /^<!doctype\s+html/i.test(text));
  const isDeclared = prolog.some(({ text }) => /^<(?:\?xml|!doctype)\s/i.test(text));
  const isPage = hasDoctype || OF_A_PAGE.test(first) || VOID.test(first);

  const open: string[] = [];
  let hasEnd = false;
  let spansLines = false;
  for (const { text, kind, name } of tokens) {
    if (kind === 'start' && !(isPage && VOID.test(name))) open.push(name);
    hasEnd ||= kind === 'end' || kind === 'empty';
    // An end tag closes what was left open inside its element. Looking further than this would take long.
    const depth = kind === 'end' ? open.slice(-64).reverse().indexOf(name) + 1 : 0;
    open.length -= depth;
    if (open.length > 0) spansLines ||= /[\r\n]/.test(text);
    else if (kind === 'text' && text.trim() !== '' && !(hasDoctype && /^\s*[\r\n]/.test(text))) return 'no';
  }
  if (hasRows(tokens)) return 'open';
  const isOneLine = !/[\r\n]/.test(text.trim());
  const isDocument =
    (isDeclared && (first !== '' || hasDoctype) && (spansLines || !isColumnOfDocuments(text))) ||
    (first === 'html' && spansLines) ||
    (hasEnd && (spansLines || (isOneLine && tokens.filter(({ name }) => name).length > 2)));
  return isDocument ? (isPage ? 'HTML' : 'XML') : 'open';
}

const isColumnOfDocuments = (text: string): boolean => /^\s*(<(?:\?xml|!doctype)\s).*[\r\n]+\1/i.test(text);
