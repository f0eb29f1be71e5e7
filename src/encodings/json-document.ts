const STRING = '"(?:[^"\\\\\\r\\n]|\\\\.)*';
const TOKEN = new RegExp(
  `(\\s*)([[\\]{}:,]|${STRING}"|-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?|true|false|null|NaN)`,
  'y',
);

/** What is left where a sample, or a download, stops in the middle of a token. */
const CUT_TOKEN = new RegExp(`^\\s*(?:${STRING}\\\\?|[-+.\\w]{0,5})$`);

/** What may come next. A list or an object that has just opened may also close. */
type Expected = 'value' | 'key' | ':' | ',' | 'line';

/**
 * Whether `text` is JSON or JSON Lines, or the start of it; `'no'` if no further text could make it so. It follows
 * the grammar, as a table gives itself away by what stands between values at the top:
 *
 *     {"a": [1, 2]}            JSON
 *     {"a": 1}⏎{"a": 2}        JSON Lines
 *     {"a": 1},5               no: a delimiter follows the value
 *     [id],[name]              no: a bare word
 *     [1]⏎[2]                  open: with no key and no comma, this is a column of footnote marks
 */
export function judgeJson(text: string): 'JSON' | 'JSON Lines' | 'no' | 'open' {
  const closers: string[] = [];
  let expected: Expected = 'value';
  let previous = '';
  let values = 0;
  let isStructured = false;
  let at = 0;
  for (;;) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (!match) break;
    at = TOKEN.lastIndex;
    const [, space, token] = match;
    const opens = token === '{' || token === '[';
    if (expected === 'line' && opens && /[\r\n]/.test(space)) expected = 'value';
    if (token === closers.at(-1) && (expected === ',' || previous === '{' || previous === '[')) {
      closers.pop();
      expected = closers.length > 0 ? ',' : 'line';
    } else if (token === expected) {
      isStructured = true;
      expected = token === ',' && closers.at(-1) === '}' ? 'key' : 'value';
    } else if (expected === 'key' && token[0] === '"') {
      expected = ':';
    } else if (expected === 'value' && opens) {
      if (closers.push(token === '{' ? '}' : ']') === 1) values++;
      expected = token === '{' ? 'key' : 'value';
    } else if (expected === 'value' && closers.length > 0 && !':,]}'.includes(token)) {
      expected = ',';
    } else {
      return 'no';
    }
    previous = token;
  }
  const rest = text.slice(at);
  if (closers.length > 0 ? !CUT_TOKEN.test(rest) : rest.trim() !== '') return 'no';
  if (!isStructured) return values === 1 && /^\s*(?:\[\s*]|{\s*})\s*$/.test(text) ? 'JSON' : 'open';
  return values > 1 ? 'JSON Lines' : 'JSON';
}
