import { finished } from 'node:stream/promises';
import { type Dialect, givenDialect, RFC4180 } from '../dialects/dialect.js';
import { syntaxOf } from '../dialects/syntax-of.js';
import type { Detected } from '../engine/repair-faults.js';
import { normalize } from '../node/normalize.js';
import { parse } from '../node/parse.js';
import { read } from '../node/read.js';
import { decode } from '../node/stages.js';
import { Chunk } from '../scan/chunk.js';
import { Framer } from '../scan/framer.js';
import { type ErrorCode, REPAIR_CODES } from '../support/codes.js';
import { CsvError, type Repair, type Warning } from '../support/errors.js';
import { ONLY_WARNS } from '../table/options.js';
import { withUndetected } from '../undetected.js';
import { wordsOf } from './advice.js';
import { type Config, needsRecords, withoutRecordOptions } from './config.js';
import { Failure } from './failure.js';
import {
  type Finding,
  findingOfError,
  findingOfRepair,
  isAboutOptions,
  type Notice,
  noticeOf,
} from './finding.js';
import { feed, type InputFile } from './input.js';
import { findTableStart } from './table-start.js';

/** `fix` drops or joins such rows. Where they are valid CSV, that is worth a warning. */
const ABOUT_CONTENT = new Set<ErrorCode>(['FOOTER', 'TOTAL_ROW', 'HEADER_ROW', 'RULER']);

/** `fix` tidies such rows away, but they are valid CSV if they are well-formed and as wide as the header. */
const ABOUT_LAYOUT = new Set<ErrorCode>([
  ...ABOUT_CONTENT,
  'TITLE',
  'COMMENT',
  'EMPTY_ROW',
  'REPEATED_HEADER',
  'EXTRA_TABLE',
  'TRAILING_DELIMITER',
  'FIELD_COUNT',
]);

/** The strict reader can't vouch for these: it sees decoded text, takes NUL for data, and converts nothing. */
const BEYOND_SYNTAX = new Set<ErrorCode>([
  'BOM',
  'ENCODING',
  'ENCODING_GUESSED',
  'CONTROL_BYTES',
  'INVALID_VALUE',
  'DUPLICATE_COLUMN',
  'GARBLED_TEXT',
]);

/** Any other code is made up by a rule of the user's, of which the strict reader knows nothing either. */
const OUR_CODES = new Set<ErrorCode>([
  ...REPAIR_CODES,
  'BARE_QUOTE',
  'INVALID_CLOSING_QUOTE',
  'AMBIGUOUS_QUOTES',
  'FIELD_COUNT',
  'INVALID_ENCODING',
  'RECORD_TOO_LARGE',
]);

const EMPTY_FILE: Notice = {
  code: 'EMPTY_FILE',
  message: 'The file is empty: it has no rows.',
  line: 1,
  raw: '',
};

/** What an inspection tells its caller while it runs. */
export interface Observer {
  onFinding(finding: Finding): void;
  onNotice(notice: Notice): void;
  /** Gets the code of each repair that `fix` would make, whether or not it is a finding. */
  onNeed(code: string): void;
  /** Runs after each chunk of input, and holds back the next. */
  afterChunk(): Promise<void>;
}

/**
 * Finds where a file is not strict RFC 4180 in UTF-8, or within `allow`. A run with all repairs says what
 * is wrong and where. Beside it the strict reader has the last word on whether anything is. Tells whether it
 * got to the file's end.
 */
export async function inspect(
  input: InputFile,
  { allow: listed, ...given }: Config,
  { onFinding, onNotice, onNeed, afterChunk }: Observer,
): Promise<boolean> {
  const { allow = [] } = withUndetected({ ...given, allow: listed ?? [] });
  // Without detection, `allow` also says what to look for.
  const isPinned = given.detect === false;
  const config = {
    ...given,
    ...(isPinned && { allow: listed }),
    [ONLY_WARNS]: !isPinned && onlyWarns(given, allow),
  };
  const { dialect, first } = await findTableStart(input, config);
  if (!first) onNotice(EMPTY_FILE);
  // To the strict reader, a file with semicolons is a fine table of one column.
  const isForeign =
    dialect.delimiter !== ',' || dialect.wrapped || hasOwnTerminator(givenDialect(given.dialect));
  const strict = isForeign ? undefined : new StrictRun(config);
  const fitsTable = rowTest(isForeign ? dialect : RFC4180, config, first?.raw ?? '');
  let detected: Detected;
  /** Findings wait here for as long as the strict reader has no complaint. */
  const held: Finding[] = [];
  let isExplained = false;
  /** The header always fits its own width, but may be why the other rows don't. */
  let inHeader: Finding | undefined;

  const release = (): void => {
    for (const finding of held.splice(0)) onFinding(finding);
  };
  const add = (finding: Finding): void => {
    const isHeader = finding.startLine === first?.line;
    if (isHeader) inHeader ??= finding;
    const isBadHeader = isHeader && finding.code === 'FIELD_COUNT';
    if (ABOUT_LAYOUT.has(finding.code) && !isBadHeader && fitsTable(finding.raw)) {
      const isAsked = finding.code === 'FOOTER' && config.skipFooter !== undefined;
      if (ABOUT_CONTENT.has(finding.code) && finding.fix !== 'reject' && !isAsked)
        onNotice({ ...finding, message: `${finding.message} csvmend fix takes it out.` });
      return;
    }
    isExplained = true;
    if (!strict || strict.refusal) release();
    else if (OUR_CODES.has(finding.code) && !BEYOND_SYNTAX.has(finding.code)) return void held.push(finding);
    onFinding(finding);
  };
  const onRepair = (repair: Repair): void => {
    onNeed(repair.code);
    if (isAboutLineEnds(repair)) return;
    if (!allow.includes(repair.code)) add(findingOfRepair(repair, detected));
    // The strict reader gets decoded text, so an allowed encoding doesn't account for a complaint.
    else if (!/^ENCODING/.test(repair.code) && (repair.code !== 'BOM' || repair.line > 1)) isExplained = true;
  };
  let lastReject: CsvError | undefined;
  const onReject = (reject: CsvError): void => {
    lastReject = reject;
    add(findingOfError(reject));
  };

  const chunks = strict ? strict.watch(input.chunks(afterChunk)) : input.chunks(afterChunk);
  const onWarning = (warning: Warning): void => {
    if (config[ONLY_WARNS]) onNeed(warning.code);
    onNotice(noticeOf(warning));
  };
  const options = { ...config, onRepair, onReject, onWarning };
  try {
    const run = needsRecords(config)
      ? read(chunks, options)
      : feed(chunks, normalize(withoutRecordOptions(options)));
    detected = run.report;
    await finished(run.resume());
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // An empty file has no value of the wrong type, and has had its warning.
    if (isAboutOptions(error) && !first && !config.columns) return true;
    if (isAboutOptions(error)) throw new Failure(`${input.name}: ${wordsOf(error)}`);
    release();
    // A bad header is rejected, and then ends the read.
    if (error !== lastReject) onFinding(findingOfError(error));
    return false;
  }
  if (!strict?.refusal) {
    // The file is valid as it stands, but `fix` reads other records in it.
    const isDisguised = hasOwnTerminator(dialect) || (dialect.quote?.length ?? 0) > 1;
    for (const finding of held) {
      if (finding.fix === 'reject' || (isDisguised && finding.code === 'DIALECT')) onNotice(finding);
    }
    return true;
  }
  release();
  if (!isExplained) onFinding(inHeader ?? { ...findingOfError(strict.refusal), fix: 'mend' });
  return true;
}

/**
 * With `allow` or typed columns, dropping a note or a total could turn a file that fails into one that passes.
 * So those rules then only warn, unless an option or an allowed code asks for them.
 */
function onlyWarns(config: Config, allow: readonly string[]): boolean {
  const { footer, totals, headerRows, table } = config;
  const asks =
    (footer ?? totals ?? headerRows ?? table) !== undefined ||
    allow.some((code) => ['TOTAL_ROW', 'HEADER_ROW', 'RULER', 'SHORT_HEADER'].includes(code));
  return !asks && (allow.length > 0 || needsRecords(config));
}

const hasOwnTerminator = ({ terminator = '\n' }: Partial<Dialect>): boolean => !/^[\r\n]+$/.test(terminator);

/** Any line ends will do: mixed ones, CR CR LF, and blank lines, which the strict reader skips. */
function isAboutLineEnds({ code, raw }: Repair): boolean {
  if (code === 'CONTROL_BYTES') return !raw.includes('\0') && !raw.includes('\x1a');
  return code === 'LINE_END' || (code === 'EMPTY_ROW' && raw === '');
}

/** A test of whether some text is a well-formed record of the table's width. */
function rowTest(dialect: Dialect, config: Config, header: string): (raw: string) => boolean {
  const syntax = syntaxOf({ ...dialect, comment: null });
  const widthOf = (raw: string): number | undefined => {
    const frame = new Framer(syntax).next(new Chunk(Buffer.from(raw)), 0, true);
    return frame?.kind === 'sound' && frame.run.count === 1 ? frame.run.widthOf(0) : undefined;
  };
  const { fieldsPerRecord = 'first' } = withoutRecordOptions(config);
  const wanted = fieldsPerRecord === 'first' ? widthOf(header) : fieldsPerRecord;
  return (raw) => {
    const width = widthOf(raw);
    return width !== undefined && (wanted === 'any' || width === wanted);
  };
}

/** The strict reader, reading along up to its first complaint. */
class StrictRun {
  refusal: CsvError | undefined;
  private readonly decoder;
  private readonly ended: Promise<void>;

  constructor(config: Config) {
    const { encoding, fieldsPerRecord, maxRecordBytes } = withoutRecordOptions(config);
    this.decoder = decode({ encoding, maxRecordBytes });
    const parser = this.decoder.pipe(parse({ fieldsPerRecord, maxRecordBytes }));
    this.decoder.on('error', (error) => parser.destroy(error));
    this.ended = finished(parser.resume()).catch((error) => {
      this.refusal = error;
      this.decoder.destroy();
    });
  }

  /** Passes `chunks` on, each once it has been read here. */
  async *watch(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    const { decoder } = this;
    for await (const chunk of chunks) {
      if (!this.refusal) {
        await new Promise<void>((resolve) => {
          decoder.once('close', resolve).write(chunk, () => {
            decoder.off('close', resolve);
            resolve();
          });
        });
      }
      yield chunk;
    }
    decoder.end();
    await this.ended;
  }
}
