import {
  aDialect,
  type Dialect,
  type DialectOption,
  DOUBLED_QUOTES,
  resolveDialect,
} from '../dialects/dialect.js';
import { anEncoding, canonicalEncoding } from '../encodings/names.js';
import { type Advice, advise, inCode, option } from '../support/advice.js';
import {
  aBoolean,
  aString,
  type Checks,
  check,
  checkOptions,
  either,
  listOf,
  oneOf,
  optionError,
  wholeNumber,
} from '../support/options.js';
import { counted, show } from '../support/wording.js';
import { type Charset, charsetOf } from './charset.js';

/** How `stringify` and `writeText` spell rows. */
export interface WriteOptions {
  /** A preset, or what differs from RFC 4180. The Excel presets change other defaults too. */
  dialect?: DialectOption;
  /** UTF-8 by default. A character that it can't hold is an error. */
  encoding?: string;
  /** Whether to write the columns' names, or the names to write. By default they are written if known. */
  header?: boolean | readonly string[];
  /** The keys to write, in order: missing ones are empty, others ignored. For arrays, the fields' names. */
  columns?: readonly string[];
  /** CRLF by default; LF for the database presets. Any other `terminator` of the dialect takes its place. */
  lineEnd?: '\r\n' | '\n';
  /** Whether to start with a byte order mark. On for the Excel presets. */
  bom?: boolean;
  /** Which fields get quotes; by default those that need them. */
  quoting?: 'needed' | 'always';
  /** The decimal mark of numbers; strings are left alone. A comma for `excel-semicolon`. */
  decimal?: '.' | ',';
  /** Whether text that a spreadsheet would run as a formula gets a leading `'`. On for the Excel presets. */
  guardFormulas?: boolean;
  /** Columns, by name or index from 0, to write as `="00123"`, which a spreadsheet keeps as text. */
  textColumns?: readonly (string | number)[];
}

/** The options, checked, with every default filled in. */
export interface Settings
  extends Required<Omit<WriteOptions, 'dialect' | 'encoding' | 'header' | 'columns' | 'lineEnd'>>,
    Pick<WriteOptions, 'header' | 'columns'> {
  /** Doubled quotes are written as `"`, and doubled afterwards. */
  dialect: Dialect;
  doublesQuotes: boolean;
  charset: Charset;
  /** What follows each record. */
  terminator: string;
  /** Whether `''` is written as `""`, which leaves the empty field to `null`. */
  quotesEmpty: boolean;
  /** Whether the file is meant for a spreadsheet, with or without the guard. */
  isForSpreadsheet: boolean;
  /** Whether the dialect is one of the Excel presets. */
  isExcel: boolean;
}

const someNames = check(
  'a non-empty array of strings',
  (value) => listOf(aString).test(value) && (value as string[]).length > 0,
);

export const WRITE_CHECKS: Checks<WriteOptions> = {
  dialect: aDialect,
  encoding: anEncoding,
  header: either(aBoolean, someNames),
  columns: someNames,
  lineEnd: oneOf('\r\n', '\n'),
  bom: aBoolean,
  quoting: oneOf('needed', 'always'),
  decimal: oneOf('.', ','),
  guardFormulas: aBoolean,
  textColumns: listOf(either(aString, wholeNumber(0))),
};

const POINTERS: Record<string, string> = {
  delimiter: "Use dialect: { delimiter: ';' }.",
  quote: `Use dialect: { quote: "'" }.`,
  escape: "Use dialect: { escape: 'backslash' }.",
  quoted: "Use quoting: 'always'.",
  quotes: "Use quoting: 'always'.",
  newline: 'Use lineEnd.',
  record_delimiter: "Use lineEnd, or dialect: { terminator: '|$|' }.",
  escape_formulas: 'Use guardFormulas.',
  escapeFormulae: 'Use guardFormulas.',
};

/** What a preset means for writing, beyond its punctuation. */
const PRESET_DEFAULTS: Record<string, WriteOptions | undefined> = {
  excel: { bom: true, guardFormulas: true },
  'excel-semicolon': { bom: true, guardFormulas: true, decimal: ',' },
  'excel-utf16': { bom: true, guardFormulas: true, encoding: 'utf-16le' },
};

/** Checks the options of `call` and fills in the defaults. */
export function settle(call: string, options: WriteOptions, checks = WRITE_CHECKS): Settings {
  checkOptions(call, options, checks, POINTERS);
  const preset = (typeof options.dialect === 'string' && PRESET_DEFAULTS[options.dialect]) || {};
  const charset = charsetOf(canonicalEncoding(options.encoding ?? preset.encoding ?? 'utf-8'));
  const dialect = resolveDialect(options.dialect);
  const doublesQuotes = dialect.quote === DOUBLED_QUOTES;
  const settings: Settings = {
    dialect: doublesQuotes ? { ...dialect, quote: '"' } : dialect,
    doublesQuotes,
    charset,
    terminator: terminatorOf(dialect, options),
    quotesEmpty: dialect.database === 'postgres' && dialect.escape === 'double' && dialect.quote !== null,
    isForSpreadsheet: Boolean(options.guardFormulas || preset.guardFormulas),
    isExcel: preset.guardFormulas === true,
    header: options.header,
    columns: options.columns,
    bom: options.bom ?? (charset.needsBom || (preset.bom === true && charset.hasBom)),
    quoting: options.quoting ?? 'needed',
    decimal: options.decimal ?? preset.decimal ?? '.',
    guardFormulas: options.guardFormulas ?? preset.guardFormulas ?? false,
    textColumns: options.textColumns ?? [],
  };
  const conflict = findConflict(settings);
  if (conflict) throw optionError(advise`${inCode(`${call}: `)}${conflict}.`);
  return settings;
}

function terminatorOf({ terminator, database }: Dialect, { lineEnd }: WriteOptions): string {
  if (terminator !== undefined && terminator !== '\n' && terminator !== '\r\n') return terminator;
  return lineEnd ?? terminator ?? (database ? '\n' : '\r\n');
}

function findConflict(settings: Settings): Advice | string | undefined {
  const { dialect, charset, header, columns, terminator } = settings;
  const { delimiter, quote } = dialect;
  const character = charset.findUnencodable(delimiter + (quote ?? '') + terminator);
  if (character)
    return `the dialect uses ${show(character)}, which encoding ${show(charset.name)} can't hold`;
  if (delimiter.includes(terminator)) return 'the terminator must not be part of the delimiter';
  if (settings.bom && !charset.hasBom)
    return advise`${option('bom')} needs a Unicode encoding, not ${show(charset.name)}`;
  if (settings.quoting === 'always' && quote === null)
    return advise`${{ quoting: 'always' }} needs a dialect with a quote`;
  if (typeof header === 'object' && columns && header.length !== columns.length) {
    return `header has ${counted(header.length, 'name')}, but columns has ${columns.length}`;
  }
  const suitsSpreadsheets = quote === '"' && dialect.escape === 'double' && !delimiter.includes('=');
  if (settings.textColumns.length > 0 && !suitsSpreadsheets) {
    return advise`${option('textColumns')} needs a dialect with quote '"', escape 'double' and no '=' in its delimiter`;
  }
  return undefined;
}
