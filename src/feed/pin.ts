import { type Dialect, RFC4180 } from '../dialects/dialect.js';
import { guessEncoding } from '../encodings/guess.js';
import type { Input } from '../engine/pump.js';
import { CORE_CHECKS, type CoreOptions } from '../options.js';
import { advise } from '../support/advice.js';
import type { RepairCode } from '../support/codes.js';
import { CsvError } from '../support/errors.js';
import { type Checks, optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import { withUndetected } from '../undetected.js';
import { type Difference, feedChanged } from './alarm.js';
import { columnChanges, judge } from './changes.js';
import { legacySample } from './found-encoding.js';
import { type PinnedTypes, pinTypes, typeConflicts } from './pin-types.js';
import { examine, finish, type Specimen } from './specimen.js';

const NOT_FOR_PINNING = [
  'onReject',
  'onRepair',
  'onWarning',
  'onHeader',
  'rejectFile',
  'schema',
  'positions',
  'expectColumns',
] as const;

/** The options of `pinFeed`: how to read the files. What JSON can hold is passed on to the feed. */
export interface PinOptions extends Omit<CoreOptions, (typeof NOT_FOR_PINNING)[number]> {}

export const PIN_CHECKS = Object.fromEntries(
  Object.entries(CORE_CHECKS).filter(([name]) => !(NOT_FOR_PINNING as readonly string[]).includes(name)),
) as Checks<PinOptions>;

/** The options that read a sender's files without a guess, and fail on one that has changed. They are plain JSON. */
export interface Feed<Header = true | string[]>
  extends Omit<PinOptions, 'header' | 'columns' | 'rules' | 'signal'> {
  detect: false;
  /** `true`, or the names for a file without a header. */
  header: Header;
  encoding: string;
  dialect: Dialect;
  expectColumns: string[];
  /** The format of each column that isn't text. */
  types: PinnedTypes;
  allow: RepairCode[];
}

/** What `pinFeed` gives for these options. */
export type FeedOf<Options> = Options extends { header: false } ? Feed<false> : Feed;

/** To name a column in `types` or `columns` is to say that the files have a header. */
export function withImpliedHeader<Options extends PinOptions>(
  options: Options | undefined,
): Options | undefined {
  if (!options || options.header !== undefined) return options;
  return options.columns || typeof options.types === 'object' ? { ...options, header: true } : options;
}

/** The option that has each of these looked for. Other repairs are asked for by their place in `allow`. */
const SEARCHES = [
  ['TITLE', 'title', 'skipLines'],
  ['EMPTY_ROW', 'emptyRows'],
  ['TOTAL_ROW', 'totals'],
  ['FOOTER', 'footer', 'skipFooter'],
] as const;

/** The work of `pinFeed`. `options` are checked already. */
export async function pinSources<Source>(
  sources: readonly Source[],
  open: (source: Source) => Input,
  options: PinOptions,
  nameOf: (source: Source) => unknown = (source) => (source as { name?: string })?.name ?? source,
): Promise<Feed<boolean | string[]>> {
  if (!Array.isArray(sources) || sources.length === 0)
    throw optionError("pinFeed takes an array of the files to learn from, such as ['january.csv'].");
  if (Object.values(options.types ?? {}).some((type) => typeof type === 'function'))
    throw optionError(
      "pinFeed: JSON can't hold a function in types. Add it to the feed's types when you read.",
    );
  const labels = sources
    .map(nameOf)
    .map((name, at) => (typeof name === 'string' ? show(name) : `File ${at + 1}`));

  const specimens: Specimen[] = [];
  for (const [at, source] of sources.entries()) {
    const specimen = await examine(open(source), options).catch((error) => {
      throw sources.length > 1 ? labelled(error, labels[at]) : error;
    });
    if (specimen.names.length === 0)
      throw new CsvError('UNKNOWN_COLUMN', `${labels[at]} is empty, so there is nothing to learn from it.`);
    specimens.push(specimen);
  }

  const [first] = specimens;
  const alike = specimens.filter(({ names }) => columnChanges(first.names, names).length === 0);
  const feed = feedOf(alike, options);
  const conflicts = alike.length > 1 ? typeConflicts(alike, feed) : [];
  for (const [at, specimen] of specimens.entries()) {
    const { changes } = await finish(judge(specimen.sample, { ...feed, rules: options.rules }), options);
    const more = [
      ...encodingConflict(specimen, feed.encoding),
      ...(conflicts[alike.indexOf(specimen)] ?? []),
    ];
    changes.push(...more.filter((change) => !changes.some((known) => isAboutSame(known, change))));
    if (changes.length === 0) continue;
    if (sources.length > 1)
      throw feedChanged(
        changes,
        `${labels[at]} is not like the other files.`,
        advise`Pin only files of one kind.`,
      );
    throw feedChanged(
      changes,
      `${labels[at]} doesn't fit the options.`,
      advise`Leave out those that don't describe it.`,
    );
  }
  return feed;
}

function labelled(error: unknown, label: string): unknown {
  if (error instanceof CsvError) error.message = `${label}: ${error.message}`;
  return error;
}

const isAboutSame = (a: Difference, b: Difference): boolean => a.what === b.what && a.column === b.column;

/** A later file may get away with one line in another encoding, but a file to learn from may not. */
function encodingConflict({ report, isAscii }: Specimen, expected: string): Difference[] {
  const isOtherGuess = report.repairs.ENCODING_GUESSED && !expected.startsWith('utf');
  const isOther = !isAscii && report.encoding !== expected && !isOtherGuess;
  return isOther ? [{ what: 'encoding', expected, found: report.encoding }] : [];
}

function feedOf(specimens: Specimen[], options: PinOptions): Feed<boolean | string[]> {
  const { rules: _rules, signal: _signal, ...said } = options;
  const [{ hasHeader, names }] = specimens;
  const header = options.header === false ? false : hasHeader || names;
  const needed = new Set(specimens.flatMap(({ report }) => Object.keys(report.repairs)));
  const searches: PinOptions = {};
  for (const [code, name, instead] of SEARCHES)
    if (needed.has(code) && !(instead && options[instead])) searches[name] = 'drop';
  if (specimens.some(({ report }) => report.rejects.EXTRA_TABLE)) {
    searches.extraTables = 'reject';
    needed.add('EXTRA_TABLE');
  }

  const pinned = {
    detect: false as const,
    encoding: encodingOf(specimens),
    dialect: dialectOf(specimens),
    header,
    expectColumns: names,
    types: pinTypes(specimens, { ...options, header }),
  };
  const feed = { ...pinned, ...searches, ...JSON.parse(JSON.stringify(said)), ...pinned };
  const declared = ['ENCODING_GUESSED', ...(withUndetected({ ...feed, allow: [] }).allow ?? [])];
  const allow = [...new Set([...(options.allow ?? []), ...needed])].filter(
    (code) => !declared.includes(code),
  );
  return { ...feed, allow: allow.sort() };
}

/** That of the first file that has one. Where guesses differ, all the files together make a better one. */
function encodingOf(specimens: Specimen[]): string {
  const telling = specimens.filter(({ isAscii, report }) => !isAscii || report.encoding !== 'utf-8');
  const { encoding, repairs } = (telling[0] ?? specimens[0]).report;
  const guessed = telling.filter(({ report }) => report.repairs.ENCODING_GUESSED);
  if (!repairs.ENCODING_GUESSED || guessed.every(({ report }) => report.encoding === encoding))
    return encoding;
  const text = Buffer.concat(
    guessed.flatMap(({ sample }) => [legacySample(sample.bytes), Buffer.from('\n')]),
  );
  return guessEncoding(text, false);
}

/** A file that has no comment or no escape says nothing against one that has. */
function dialectOf(specimens: Specimen[]): Dialect {
  const [first, ...others] = specimens.map(({ report }) => report.dialect);
  const traits = others
    .filter(({ delimiter }) => delimiter === first.delimiter)
    .concat(first)
    .flatMap((dialect) =>
      Object.entries(dialect).filter(([part, value]) => value !== RFC4180[part as keyof Dialect]),
    );
  return { ...first, ...Object.fromEntries(traits) };
}
