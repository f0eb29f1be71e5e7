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
  /** The character around fields, or `null` if quotes are ordinary text. */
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

/** NULL, in a dialect with backslash escapes. */
export const NULL_ESCAPE = '\\N';

const aToken = check(
  'a non-empty string without line ends',
  (value) => typeof value === 'string' && /^[^\r\n]+$/.test(value),
);

const DIALECT_CHECKS: Checks<Dialect> = {
  delimiter: aToken,
  quote: either(
    check('one visible character', (value) => typeof value === 'string' && /^\S$/u.test(value)),
    oneOf(null),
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
export function givenDialect(option: DialectOption = {}): Partial<Dialect> {
  if (typeof option === 'string') return { ...PRESETS[option] };
  checkOptions('dialect', option, DIALECT_CHECKS);
  const given: Partial<Dialect> = Object.fromEntries(
    Object.entries(option).filter(([, value]) => value !== undefined),
  );
  const { delimiter, quote, escape: escaping, comment, terminator } = { ...RFC4180, ...given };
  if (quote !== null && delimiter.includes(quote)) {
    throw optionError('dialect: the delimiter must not contain the quote.');
  }
  if (escaping === 'backslash' && (delimiter.includes('\\') || quote === '\\')) {
    throw optionError("dialect: with escape: 'backslash', neither delimiter nor quote can be a backslash.");
  }
  if (comment !== null && (comment === given.delimiter || comment === quote)) {
    throw optionError('dialect: comment must differ from the delimiter and the quote.');
  }
  if (terminator !== undefined) {
    const marks = [quote, escaping === 'backslash' ? '\\' : null];
    if (given.delimiter?.includes(terminator) || marks.some((mark) => mark && terminator.includes(mark))) {
      throw optionError(
        'dialect: the terminator must not be part of the delimiter, or contain the quote or the escape.',
      );
    }
  }
  return given;
}

/** A whole dialect, with RFC 4180 for what `option` leaves open. */
export function resolveDialect(option?: DialectOption): Dialect {
  return { ...RFC4180, ...givenDialect(option) };
}
