import { type Advice, advise, inCode, option as named } from '../support/advice.js';
import {
  aBoolean,
  anObject,
  type Checks,
  check,
  checkOptions,
  either,
  oneOf,
  optionError,
} from '../support/options.js';

/** How a file spells its fields. A plain value: edit what `sniff` found and pass it back. */
export interface Dialect {
  /** One or more characters between fields. With `trim`, a space stands for a run of spaces. */
  delimiter: string;
  /** The character around fields; `null` if quotes are ordinary text; `'""'` if every quote is doubled; `'“”'` if they are curly. */
  quote: string | null;
  /** How a special character is written inside a field: `""`, or `\"`, `\t` and `\n`. */
  escape: 'double' | 'backslash';
  /** What a comment line starts with, or `null`. */
  comment: string | null;
  /** Whether spaces around fields are padding. */
  trim: boolean;
  /** Whether each line is one quoted cell that holds the real line. */
  wrapped: boolean;
  /** What ends a record, if not any line end. Other line ends are then part of a value. */
  terminator?: string;
  /** The database whose spelling of NULL, and whose escapes, the file has. */
  database?: 'mysql' | 'postgres';
}

/** The dialects that have a name. */
export type DialectName =
  | 'rfc4180'
  | 'excel'
  | 'excel-semicolon'
  | 'excel-utf16'
  | 'tsv'
  | 'mysql'
  | 'postgres-text'
  | 'postgres-csv';

/** A preset's name, or as much of a dialect as is known. */
export type DialectOption = DialectName | Partial<Dialect>;

export const RFC4180: Readonly<Dialect> = {
  delimiter: ',',
  quote: '"',
  escape: 'double',
  comment: null,
  trim: false,
  wrapped: false,
};

const DATABASE_DUMP: Dialect = { ...RFC4180, delimiter: '\t', quote: null, escape: 'backslash' };

export const PRESETS: Readonly<Record<DialectName, Readonly<Dialect>>> = {
  rfc4180: RFC4180,
  excel: RFC4180,
  'excel-semicolon': { ...RFC4180, delimiter: ';' },
  'excel-utf16': { ...RFC4180, delimiter: '\t' },
  tsv: { ...RFC4180, delimiter: '\t' },
  // MySQL escapes the LF in a value, but not the CR.
  mysql: { ...DATABASE_DUMP, terminator: '\n', database: 'mysql' },
  'postgres-text': { ...DATABASE_DUMP, database: 'postgres' },
  'postgres-csv': { ...RFC4180, database: 'postgres' },
};

/** The two values of `quote` that stand for `"` in disguise. */
export const DOUBLED_QUOTES = '""';
export const CURLY_QUOTES = '“”';

export const isDisguised = (quote: string | null | undefined): boolean =>
  quote === DOUBLED_QUOTES || quote === CURLY_QUOTES;

/** The dialect once records end at line ends and quotes are single characters, which is all that a scanner knows. */
export function innerDialect(dialect: Dialect): Dialect {
  if (dialect.terminator === undefined && !isDisguised(dialect.quote)) return dialect;
  const { terminator: _, ...rest } = dialect;
  // A line break in a value needs a quote or an escape.
  const needsQuote = dialect.quote === null && dialect.escape === 'double';
  return { ...rest, quote: needsQuote || isDisguised(dialect.quote) ? '"' : dialect.quote };
}

const aToken = check(
  'a non-empty string without line ends',
  (value) => typeof value === 'string' && /^[^\r\n]+$/.test(value),
);

const DIALECT_CHECKS: Checks<Dialect> = {
  delimiter: aToken,
  quote: either(
    check('one visible character', (value) => typeof value === 'string' && /^\S$/u.test(value)),
    oneOf(DOUBLED_QUOTES, CURLY_QUOTES, null),
  ),
  escape: oneOf('double', 'backslash'),
  comment: either(aToken, oneOf(null)),
  trim: aBoolean,
  wrapped: aBoolean,
  terminator: check('a non-empty string', (value) => typeof value === 'string' && value !== ''),
  database: oneOf('mysql', 'postgres'),
};

export const aDialect = either(oneOf(...Object.keys(PRESETS)), anObject);

/** The parts of a dialect that `option` settles, checked. */
export function givenDialect(option?: DialectOption): Partial<Dialect> {
  if (option === undefined) return {};
  if (typeof option === 'string') return { ...PRESETS[option] };
  checkOptions('dialect', option, DIALECT_CHECKS);
  const given: Partial<Dialect> = Object.fromEntries(
    Object.entries(option).filter(([, value]) => value !== undefined),
  );
  const conflict = findConflict(given);
  if (conflict) throw optionError(advise`${inCode('dialect: ')}${conflict}.`);
  return given;
}

function findConflict(given: Partial<Dialect>): Advice | string | undefined {
  const dialect = { ...RFC4180, ...given };
  const { delimiter, comment, terminator } = dialect;
  const quotes = isDisguised(dialect.quote) ? [...`"${dialect.quote}`] : [...(dialect.quote ?? '')];
  const hasQuote = (token: string): boolean => quotes.some((quote) => token.includes(quote));
  const usesBackslash = dialect.escape === 'backslash';
  if (hasQuote(delimiter)) return 'the delimiter must not contain the quote';
  if (usesBackslash && (delimiter.includes('\\') || dialect.quote === '\\'))
    return advise`with ${{ escape: 'backslash' }}, neither delimiter nor quote can be a backslash`;
  if (comment !== null && (comment === given.delimiter || quotes.includes(comment)))
    return advise`${named('comment')} must differ from the delimiter and the quote`;
  if (dialect.wrapped && isDisguised(dialect.quote)) return 'wrapped lines need a quote of one character';
  if (terminator === undefined) return undefined;
  if (given.delimiter?.includes(terminator)) return 'the terminator must not be part of the delimiter';
  if (hasQuote(terminator) || (usesBackslash && terminator.includes('\\')))
    return 'the terminator must not contain the quote or the escape';
  return undefined;
}

/** A whole dialect, with RFC 4180 for what `option` leaves open. */
export function resolveDialect(option?: DialectOption): Dialect {
  return { ...RFC4180, ...givenDialect(option) };
}
