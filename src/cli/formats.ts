import { BadValue } from '../records/bad-value.js';
import { chooseColumns } from '../records/columns.js';
import { jsonOf } from '../rows/values.js';
import { CsvError, halvesOf } from '../support/errors.js';
import { oneOf } from '../support/options.js';
import { show } from '../support/wording.js';
import { settle, WRITE_CHECKS, type WriteOptions } from '../writer/options.js';
import { TableWriter } from '../writer/table-writer.js';
import { asUsage, type Config, checkFlags, type Flags, pick } from './config.js';
import { Failure } from './failure.js';
import { flagOf } from './flags.js';

const FORMATS = [
  'csv',
  'tsv',
  'excel',
  'excel-semicolon',
  'excel-utf16',
  'postgres-csv',
  'json',
  'jsonl',
] as const;

/** What `fix` can write. */
export type Format = (typeof FORMATS)[number];

/** A format, and what the flags change about it. */
export interface Target {
  format: Format;
  options: WriteOptions;
}

/** Turns records into the bytes of a format. */
export interface Formatter {
  /** Gets the names of the file's columns, if it has any, before the first row. */
  onHeader(names: string[]): void;
  /** Tells of a value that the format can't hold, and then adds nothing. */
  add(row: unknown): BadValue | undefined;
  /** JSON that is cut short is left open, so that no program takes it for the whole. */
  end(isWhole: boolean): void;
  /** What has gathered since the last call. */
  take(): Buffer | string;
  /** How many rows there have been, a header that is written as one included. */
  rows: number;
}

/** Whether the format is one of the two kinds of JSON. */
export const isJson = (format: Format): boolean => format === 'json' || format === 'jsonl';

const WORKBOOK = /\.(xls[xmb]?|ods|numbers)$/i;
const NAMES_FORMAT = /\.(tsv|json|jsonl|ndjson)(?=(\.gz)?$)/i;

/** The name under `--out-dir` of the input `name`: its own, unless the ending would belie the content. */
export function nameFor(name: string, to: string | undefined): string {
  const [, plain, packing = ''] = /^(.+?)(\.gz)?$/is.exec(name) ?? ['', name];
  if (to === undefined && !WORKBOOK.test(plain) && !/\.(json|jsonl|ndjson)$/i.test(plain)) return name;
  const ending = to === 'tsv' || isJson(to as Format) ? to : 'csv';
  return `${plain.replace(/(?<=.)\.[a-z]\w{0,6}$/i, '')}.${ending}${packing}`;
}

/** What the flags of `fix` and the name of its output ask for, checked. */
export function targetOf(flags: Flags, output: string): Target {
  const given = pick(flags, ['toEncoding', 'lineEnd', 'quoting', 'bom', 'guardFormulas', 'textColumns']);
  checkFlags(
    { to: flags.to, ...given },
    { ...WRITE_CHECKS, to: oneOf(...FORMATS), toEncoding: WRITE_CHECKS.encoding },
  );
  const workbook = WORKBOOK.exec(output)?.[0];
  if (workbook) {
    throw new Failure(
      `can't write ${output}: fix makes no ${workbook} workbooks. For a CSV file that Excel opens right, use --to excel and a name that ends in .csv.`,
    );
  }
  const extension = NAMES_FORMAT.exec(output)?.[1].toLowerCase();
  const format = (flags.to ?? (extension === 'ndjson' ? 'jsonl' : extension) ?? 'csv') as Format;
  const [first] = Object.keys(given);
  if (isJson(format) && first) throw new Failure(`${flagOf(first)} doesn't apply to ${format}.`);
  const { toEncoding, ...options } = given;
  const target = { format, options: toEncoding ? { ...options, encoding: String(toEncoding) } : options };
  if (!isJson(format)) asUsage(() => settingsOf(target));
  return target;
}

/**
 * Whether `""` and an empty field are written apart, as a database needs them. They are in the plain copy of a
 * file, so choosing columns or another delimiter must not merge them.
 */
export const keepsNulls = ({ format, options }: Target): boolean =>
  format === 'postgres-csv' || ((format === 'csv' || format === 'tsv') && options.quoting !== 'always');

/** The formatter for the rows that `config` gives. */
export function createFormatter(target: Target, config: Config): Formatter {
  return isJson(target.format)
    ? jsonFormatter(target.format === 'json', config)
    : csvFormatter(target, config);
}

function settingsOf({ format, options }: Target) {
  return settle('fix', { dialect: format === 'csv' ? 'rfc4180' : (format as 'tsv'), ...options });
}

type Row = Record<string, unknown>;

/** The keys of the rows, in order. An object can't tell: it lists keys such as `2024` first. */
const keysOf = (config: Config, names?: string[]): string[] =>
  chooseColumns(config, names).map(({ field }) => String(field));

/** `keys`, and those that `--fields-per-record any` has added to this row. */
function withSurplus(keys: string[], row: Row, config: Config): string[] {
  return config.fieldsPerRecord === 'any' ? [...new Set([...keys, ...Object.keys(row)])] : keys;
}

function csvFormatter(target: Target, config: Config): Formatter {
  const isRenamed = config.columns !== undefined && !Array.isArray(config.columns);
  // The writer has to know of a header only to leave it out of `textColumns`.
  const header = target.options.textColumns !== undefined && (config.header !== false || isRenamed);
  const settings = settingsOf({ ...target, options: { ...target.options, header } });
  const table = new TableWriter({ ...settings, quotesEmpty: keepsNulls(target) });
  let keys: string[] = [];
  /** For each key, the index of its field in the file's record. */
  let indexes: number[] = [];
  /** What to call the columns in a message: the first row, whether or not an option says that it is the header. */
  let titles: unknown[] | undefined;
  const formatter: Formatter = {
    rows: 0,
    onHeader: (names) => name(names),
    add(row) {
      const named = row as Row;
      const values = Array.isArray(row) ? row : withSurplus(keys, named, config).map((key) => named[key]);
      // A lone NULL is a blank line, which only PostgreSQL takes for a row.
      const wouldVanish = values.length === 1 && values[0] === null && target.format !== 'postgres-csv';
      try {
        table.add(wouldVanish ? [''] : values);
      } catch (error) {
        if (!(error instanceof CsvError) || error.code !== 'UNWRITABLE_VALUE') throw error;
        const at = typeof error.field === 'number' ? error.field : (titles?.indexOf(error.field) ?? -1);
        const field = titles?.[at] ? String(titles[at]) : at;
        const { problem, advice } = halvesOf(error);
        const told = `${show(values[at])} in column ${show(field)} can't be written: ${problem}`;
        return new BadValue([{ index: indexes[at] ?? at, field, problem: told, advice }], 'UNWRITABLE_VALUE');
      }
      titles ??= config.header === false && keys.length === 0 ? [] : values;
      formatter.rows++;
    },
    end: () => table.end(),
    take: () => table.takeBytes(),
  };
  function name(names?: string[]): void {
    keys = keysOf(config, names);
    indexes = chooseColumns(config, names).map(({ index }) => index);
    const bad = keys.length > 0 && formatter.add(keys);
    if (bad) throw new CsvError(bad.code, `The header's ${bad.message}`, { field: bad.field });
  }
  if (isRenamed && !config.header) name();
  return formatter;
}

/** JSON has no infinity, and would write null for it. As a string, it is not lost. */
const jsonWithInfinity = (value: unknown): string =>
  JSON.stringify(value, (_, item) =>
    typeof item === 'bigint' || item === Infinity || item === -Infinity ? String(item) : item,
  );

function jsonFormatter(isArray: boolean, config: Config): Formatter {
  let text = '';
  const json = Object.values(config.types ?? {}).includes('number') ? jsonWithInfinity : jsonOf;
  let spell: (row: unknown) => string = json;
  const formatter: Formatter = {
    rows: 0,
    onHeader(names) {
      const keys = keysOf(config, names);
      if (!keys.some((key) => /^\d+$/.test(key))) return;
      spell = (row) => {
        const pair = (key: string) => `${json(key)}:${json((row as Row)[key])}`;
        return `{${withSurplus(keys, row as Row, config)
          .map(pair)
          .join()}}`;
      };
    },
    add(row) {
      text += isArray ? `${formatter.rows === 0 ? '[' : ','}\n${spell(row)}` : `${spell(row)}\n`;
      formatter.rows++;
      return undefined;
    },
    end(isWhole) {
      if (isArray && formatter.rows > 0) text += '\n';
      if (isArray && isWhole) text += formatter.rows === 0 ? '[]\n' : ']\n';
    },
    take() {
      const taken = text;
      text = '';
      return taken;
    },
  };
  return formatter;
}
