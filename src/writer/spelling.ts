import type { Dialect } from '../dialects/dialect.js';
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
  const hazards = hazardsOf(dialect);
  if (dialect.quote !== null) return quoted(dialect, dialect.quote, hazards);
  return dialect.escape === 'backslash' ? escaped(settings, hazards) : bare(hazards);
}

/** Patterns for whatever a reader would take for punctuation, or strip, in an unprotected field. */
function hazardsOf({ delimiter, trim }: Dialect): string[] {
  const hazards = [...delimiterHazards(delimiter), '[\\r\\n\\0\\x1a]', '^\\ufeff'];
  if (trim) hazards.push('^[ \\t]', '[ \\t]$');
  // A run of spaces is one delimiter, so an empty field would vanish.
  if (trim && delimiter === ' ') hazards.push('^$');
  return hazards;
}

/** The delimiter, and the endings that make it start early: `a|` before `||`. */
function delimiterHazards(delimiter: string): string[] {
  const hazards = [literal(delimiter)];
  for (let length = 1; length < delimiter.length; length++) {
    const ending = delimiter.slice(0, length);
    if ((ending + delimiter).startsWith(delimiter)) hazards.push(`${literal(ending)}$`);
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

function escaped({ dialect, isPostgres }: Settings, hazards: string[]): Spelling {
  const letters = isPostgres ? LETTER_ESCAPES : MYSQL_ESCAPES;
  const [opener] = dialect.delimiter;
  const marks = ['[\\\\\\r\\n\\0\\x1a]', '^\\ufeff'];
  if (dialect.trim) marks.push('^[ \\t]', '[ \\t]$');
  if (isEscapable(opener)) marks.push(literal(opener));
  const toEscape = new RegExp(marks.join('|'), 'g');
  const clash = isEscapable(opener) ? undefined : new RegExp(delimiterHazards(dialect.delimiter).join('|'));
  const special = new RegExp([...hazards, ...marks].join('|'));

  const protect = (text: string): string => {
    if (isPostgres && text.includes('\0')) {
      throw new Unwritable("PostgreSQL text can't hold a NUL character. Remove it.");
    }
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
  return new Unwritable(`${show(text)} would not be read back without quotes. ${advice}`);
}
