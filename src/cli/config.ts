import { readFileSync } from 'node:fs';
import { givenDialect, RFC4180 } from '../dialects/dialect.js';
import { anyCodes } from '../engine/stage-options.js';
import { checked, READ_CHECKS, type ReadOptions } from '../node/options.js';
import { RECORD_CHECKS } from '../records/index.js';
import { sourcesOf } from '../records/options.js';
import { REPAIR_CODES } from '../support/codes.js';
import { type Check, checkOptions, isObject } from '../support/options.js';
import { show, suggestion } from '../support/wording.js';
import { wordsOf } from './advice.js';
import { Failure, ioFailure } from './failure.js';
import { flagOf } from './flags.js';
import { loadRules } from './rule-files.js';

/** The flags that were given, as commander names them. */
export interface Flags {
  config?: string;
  rule?: string[];
  [name: string]: unknown;
}

/** The keys of a config file. It is a stored format: add to them, but never take one away. */
const CONFIG_KEYS = [
  'detect',
  'encoding',
  'garbledText',
  'dialect',
  'skipLines',
  'skipFooter',
  'title',
  'headerRows',
  'table',
  'footer',
  'totals',
  'emptyRows',
  'blankLines',
  'extraTables',
  'shortRows',
  'longRows',
  'fieldsPerRecord',
  'maxRecordBytes',
  'allow',
  'header',
  'expectColumns',
  'duplicateNames',
  'columns',
  'types',
  'decimal',
  'thousands',
  'dateOrder',
  'twoDigitYearsFrom',
  'timeZone',
  'nulls',
] as const;

/** The options of `read` that JSON can hold, and the rules of `--rule`. */
export type Config = Pick<ReadOptions, (typeof CONFIG_KEYS)[number] | 'rules'>;

/** What `--mend-all` stands for. */
const MEND_ALL: Config = { shortRows: 'mend', longRows: 'mend', garbledText: 'mend' };

const DIALECT_KEYS = [...Object.keys(RFC4180), 'terminator', 'database'];
const CONFIG_CHECKS = Object.fromEntries(CONFIG_KEYS.map((key) => [key, READ_CHECKS[key]]));
const CONFIG_POINTERS = Object.fromEntries([
  ...['rule', 'rules'].map((key) => [key, 'A config runs no code; give --rule as a flag.']),
  ...DIALECT_KEYS.map((key) => [key, `It belongs in the dialect: "dialect": { "${key}": … }.`]),
  ...['to', 'output', 'outDir', 'rejects', 'rawRejects', 'log', 'lineEnd', 'quoting', 'bom'].map((key) => [
    key,
    `A config says how to read; give ${flagOf(key)} as a flag.`,
  ]),
]);

/** The options that `--config` and the flags add up to, checked. A flag wins. */
export async function configOf(flags: Flags): Promise<Config> {
  const rules = flags.rule && (await loadRules(flags.rule));
  // A rule may make up its codes.
  const ownChecks = rules && { allow: anyCodes };
  const stored = flags.config === undefined ? {} : load(flags.config, { ...CONFIG_CHECKS, ...ownChecks });
  const given: Config = pick(flags, CONFIG_KEYS);
  if (flags.headerAuto) given.header = 'auto';
  if (!rules) checkCodes(given.allow);
  checkFlags(
    { ...given, headerNames: flags.headerNames },
    { ...READ_CHECKS, ...ownChecks, headerNames: READ_CHECKS.header },
  );
  const config = { ...stored, ...(flags.mendAll ? MEND_ALL : {}), ...given, ...(rules && { rules }) };
  if (flags.headerNames) config.header = flags.headerNames as string[];
  if (config.header === undefined && (config.duplicateNames || picksByName(config))) config.header = true;

  const parts = pick(flags, DIALECT_KEYS);
  for (const key of ['quote', 'comment']) if (parts[key] === false) parts[key] = null;
  asUsage(() => {
    if (Object.keys(parts).length > 0) config.dialect = { ...givenDialect(config.dialect), ...parts };
    checked('', config);
  });
  return config;
}

/** Fails, by the flag's name, on a value that its check refuses. */
export function checkFlags(values: object, checks: Record<string, Check>): void {
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined || checks[name].test(value)) continue;
    const expects = checks[name].typed || checks[name].expects;
    throw new Failure(`${flagOf(name)} must be ${expects}, not ${show(value)}.`);
  }
}

/** Runs one of the library's checks of options, and words its complaint for the command line. */
export function asUsage<Result>(check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw new Failure(wordsOf(error as Error));
  }
}

/** Whether the options name or convert columns, which bytes alone can't do. */
export function needsRecords({ header, columns, types, nulls, expectColumns }: Config): boolean {
  return Boolean(header || columns || types || nulls || expectColumns);
}

/** The options about the file's bytes and rows, without those that name and convert columns. */
export function withoutRecordOptions(config: Config): Config {
  const { header, fieldsPerRecord = 'first' } = config;
  const { expectColumns: _, ...rest } = config;
  for (const key of Object.keys(RECORD_CHECKS)) delete rest[key as keyof typeof rest];
  // Given names also say how wide the table is.
  if (Array.isArray(header) && fieldsPerRecord === 'first') rest.fieldsPerRecord = header.length;
  return rest;
}

/** Those of `keys` that were given. */
export function pick(flags: Flags, keys: readonly string[]): Record<string, unknown> {
  return Object.fromEntries(keys.filter((key) => flags[key] !== undefined).map((key) => [key, flags[key]]));
}

function picksByName({ columns, types = {} }: Config): boolean {
  if (
    Object.values(columns ?? [])
      .flatMap(sourcesOf)
      .some((column) => typeof column === 'string')
  )
    return true;
  if (types === 'auto') return !isObject(columns);
  return !isObject(columns) && Object.keys(types).some((key) => !/^\d+$/.test(key));
}

function checkCodes(codes: unknown): void {
  const known: readonly string[] = REPAIR_CODES;
  const unknown = Array.isArray(codes) ? codes.find((code) => !known.includes(code)) : undefined;
  if (unknown === undefined) return;
  const advice = suggestion(String(unknown), known) || ` The repairs are ${known.join(', ')}.`;
  throw new Failure(`--allow: ${show(unknown)} is not a repair.${advice}`);
}

function load(path: string, checks: Record<string, Check>): Config {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw ioFailure('read', path, error);
  }
  try {
    // `sniff --json > feed.json` gives UTF-16 in Windows PowerShell.
    const config = JSON.parse(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
    checkOptions('the config', config, checks, CONFIG_POINTERS);
    givenDialect(config.dialect);
    return config;
  } catch (error) {
    const { message } = error as Error;
    if (error instanceof SyntaxError) throw new Failure(`${path} is not JSON: ${message}.`);
    throw new Failure(`${path}: ${message.replace(/^the config: /, '')}`);
  }
}
