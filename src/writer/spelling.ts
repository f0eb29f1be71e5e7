import { CURLY_QUOTES, type Dialect } from '../dialects/dialect.js';
import { show } from '../support/wording.js';
import type { Settings } from './options.js';
import { Unwritable } from './values.js';

/** How a dialect turns text into a field. */
export interface Spelling {
  /** Matches text that can't stand in the file as it is. */
  special: RegExp;
  /** Quotes or escapes text, whether it needs it or not. */
  protect(text: string): string;
  /** Protects the first field of a line that would pass for a blank, a comment or a directive. */
  protectStart(text: string): string;
}

const ADVICE = "Use a dialect with a quote, or with escape: 'backslash'.";
const LETTER_ESCAPES: Record<string, string> = { '\t': 't', '\n': 'n', '\r': 'r' };
const MYSQL_ESCAPES: Record<string, string> = { ...LETTER_ESCAPES, '\0': '0', '\x1a': 'Z' };

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A backslash before a letter or a digit means something else. */
const isEscapable = (character: string): boolean => !/[a-z0-9]/i.test(character);

/** The spelling that `settings` ask for. */
export function spellingOf(settings: Settings): Spelling {
  const { dialect } = settings;
  const hazards = hazardsOf(settings);
  if (dialect.quote === CURLY_QUOTES) return curly(dialect, hazards);
  if (dialect.quote !== null) return quoted(dialect, dialect.quote, hazards);
  return dialect.escape === 'backslash' ? escaped(settings, hazards) : bare(hazards);
}

/** Patterns for whatever a reader would take for punctuation, or strip, in an unprotected field. */
function hazardsOf({ dialect, terminator, quotesEmpty }: Settings): string[] {
  const { delimiter, trim } = dialect;
  const hazards = [...boundaryHazards(delimiter, terminator), '[\\r\\n\\0\\x1a]', '^\\ufeff'];
  // Under a terminator of its own, a dialect that can protect nothing can still hold line breaks.
  const isBare = dialect.quote === null && dialect.escape === 'double';
  if (isBare && !/^[\r\n]/.test(terminator)) hazards.splice(-2, 1, '[\\0\\x1a]', '^[\\r\\n]');
  if (trim) hazards.push('^[ \\t]', '[ \\t]$');
  // A run of spaces is one delimiter, so an empty field would vanish.
  if (quotesEmpty || (trim && delimiter === ' ')) hazards.push('^$');
  return hazards;
}

/** The delimiter and the terminator, and the text that makes one of them start early: `a|` before `||`. */
function boundaryHazards(delimiter: string, terminator: string): string[] {
  const tokens = /^[\r\n]+$/.test(terminator) ? [delimiter] : [delimiter, terminator];
  const hazards = tokens.map(literal);
  for (const token of tokens) {
    for (let length = 1; length < token.length; length++) {
      const [ending, rest] = [token.slice(0, length), token.slice(length)];
      if (tokens.some((next) => next.startsWith(rest) || rest.startsWith(next)))
        hazards.push(`${literal(ending)}$`);
    }
  }
  if (terminator.startsWith(delimiter)) {
    // Between the delimiters `|`, the field `$` would spell the terminator `|$|`.
    const [next] = terminator.slice(delimiter.length);
    hazards.push(delimiter.startsWith(next) ? '^$' : `^${literal(next)}`);
  }
  return hazards;
}

function quoted(dialect: Dialect, quote: string, hazards: string[]): Spelling {
  const usesBackslash = dialect.escape === 'backslash';
  const escapedQuote = usesBackslash && isEscapable(quote) ? `\\${quote}` : quote + quote;
  const protect = (text: string): string => {
    const inner = usesBackslash ? text.replaceAll('\\', '\\\\') : text;
    return quote + replaced(inner, quote, escapedQuote) + quote;
  };
  const marks = usesBackslash ? [literal(quote), '\\\\'] : [literal(quote)];
  // Where fields may be quoted, LOAD DATA takes the bare word for NULL.
  if (dialect.database === 'mysql') marks.push('^NULL$');
  return { special: new RegExp([...hazards, ...marks].join('|')), protect, protectStart: protect };
}

/** Curly quotes have no escape, so a value can't hold one. */
function curly(dialect: Dialect, hazards: string[]): Spelling {
  const usesBackslash = dialect.escape === 'backslash';
  const protect = (text: string): string => {
    if (/[“”„]/.test(text))
      throw new Unwritable(`${show(text)} can't stand between curly quotes.`, 'Use straight ones.');
    return `“${usesBackslash ? text.replaceAll('\\', '\\\\') : text}”`;
  };
  const marks = usesBackslash ? ['^[“”„]', '"', '\\\\'] : ['^[“”„]', '"'];
  return { special: new RegExp([...hazards, ...marks].join('|')), protect, protectStart: protect };
}

/** `replaceAll`, without its `$` patterns. */
function replaced(text: string, mark: string, replacement: string): string {
  let result = '';
  let from = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, from)) {
    result += text.slice(from, at) + replacement;
    from = at + mark.length;
  }
  return result + text.slice(from);
}

function escaped({ dialect, terminator }: Settings, hazards: string[]): Spelling {
  const letters = dialect.database === 'postgres' ? LETTER_ESCAPES : MYSQL_ESCAPES;
  const openers = [dialect.delimiter, terminator].map(([first]) => first);
  const marks = ['[\\\\\\r\\n\\0\\x1a]', '^\\ufeff'];
  if (dialect.trim) marks.push('^[ \\t]', '[ \\t]$');
  marks.push(...openers.filter(isEscapable).map(literal));
  const toEscape = new RegExp(marks.join('|'), 'g');
  const clash = openers.every(isEscapable)
    ? undefined
    : new RegExp(boundaryHazards(dialect.delimiter, terminator).join('|'));
  const special = new RegExp([...hazards, ...marks].join('|'));

  const protect = (text: string): string => {
    const field = text.replace(toEscape, (character) => `\\${letters[character] ?? character}`);
    if (clash?.test(field) || (text === '' && special.test(text))) throw needsQuotes(text);
    return field;
  };
  const protectStart = (text: string): string => {
    const field = protect(text).replace(/^(sep)=/i, '$1\\=');
    // In a database dump, a blank line is how a lone empty field is written.
    return field === '' || field[0] === '\\' || !isEscapable(field[0]) ? field : `\\${field}`;
  };
  return { special, protect, protectStart };
}

function bare(hazards: string[]): Spelling {
  const protect = (text: string): never => {
    throw needsQuotes(text, text === '' ? undefined : ADVICE);
  };
  return { special: new RegExp(hazards.join('|')), protect, protectStart: protect };
}

function needsQuotes(text: string, advice = 'Use a dialect with a quote.'): Unwritable {
  return new Unwritable(`${show(text)} would not be read back without quotes.`, advice);
}
