import { type DialectOption, RFC4180, resolveDialect } from '../dialects/dialect.js';
import { syntaxOf } from '../dialects/syntax-of.js';
import type { StageOptions } from '../engine/contract.js';
import { oversizeMessage, quoteProblem } from '../engine/faults.js';
import { rejectWithPlaceholder } from '../engine/placeholder.js';
import { passThrough, type RecordHandlers, recordwise, WAIT } from '../engine/recordwise.js';
import { type StageContext, type StageDefinition, stageOf } from '../engine/stage.js';
import { commonestWidth } from '../head/width.js';
import { type Field, mended, needsMending } from '../repair/field.js';
import { type RecordAhead, recordsAhead } from '../repair/records-ahead.js';
import { Region } from '../repair/region.js';
import type { Reading } from '../repair/search.js';
import {
  bestReadings,
  CUT_OFF,
  type Doubt,
  doubtAbout,
  isUnclosed,
  type RecordFacts,
} from '../repair/verdict.js';
import { type FaultyFrame, Framer } from '../scan/framer.js';
import { readLeniently } from '../scan/lenient.js';
import { beforeLineEnd, findLineEnd, nextLine } from '../scan/lines.js';
import { HAS_QUOTE, isRow, type Run } from '../scan/run.js';
import { hasAt, isLineEnd } from '../scan/syntax.js';
import { BY_HAND } from '../support/advice.js';
import { KEPT_QUOTE } from '../support/changes.js';
import type { RepairCode } from '../support/codes.js';
import type { Width } from '../support/options.js';
import { Cell, type Profile, readsAsProse } from '../table/profile.js';
import { PROFILE_ROWS } from '../table/rule.js';
import { Sample } from '../table/sample.js';
import { WEIGHTS } from '../table/weights.js';
import { evenRuns } from './ordinary-table.js';

/** The options of `repairQuotes`. */
export interface RepairQuotesOptions extends StageOptions {
  /** The dialect of the input, which the output keeps. By default, the detected one, or else RFC 4180. */
  dialect?: DialectOption;
  /** The table's width. By default, it is taken from the first rows. */
  fieldsPerRecord?: Width;
}

export function repairQuotesStage(
  options: Omit<RepairQuotesOptions, 'dialect'>,
  dialect?: DialectOption,
): StageDefinition {
  const given = dialect === undefined ? undefined : resolveDialect(dialect);
  return stageOf(options, 'repair', (output) => {
    const known = given ?? output.dialect ?? RFC4180;
    const syntax = syntaxOf(known);
    if (!syntax.quote) return passThrough(output);
    const { maxRecordBytes, fieldsPerRecord = 'first' } = options;
    const framer = new Framer(syntax, maxRecordBytes, output.downstream.reader?.listsFields);
    const width = evenRuns(output, framer)?.[0].width;
    if (width !== undefined && (typeof fieldsPerRecord !== 'number' || width === fieldsPerRecord))
      return passThrough(output);
    const isTerminated = known.terminator !== undefined;
    return recordwise(
      output,
      framer,
      new QuoteMender(output, framer, syntax.quote, fieldsPerRecord, isTerminated),
    );
  });
}

const SAMPLE_BYTES = 128 * 1024;

/** With fewer rows seen than this, the first repair looks ahead for more. */
const ENOUGH_ROWS = 30;

const MESSAGES = {
  STRAY_QUOTE: KEPT_QUOTE.message,
  UNCLOSED_QUOTE: 'Kept a quote that is never closed as part of its value.',
  SPACED_QUOTE: 'Dropped spaces between a quote and a delimiter.',
  EXCEL_TEXT: 'Read a formula of the form ="…" as its text.',
} satisfies Partial<Record<RepairCode, string>>;

class QuoteMender implements RecordHandlers {
  private readonly sample: Sample;
  /** The width of the first row, or 0 before it. `framer.width` is that of most rows. */
  private firstWidth = 0;
  private hasSurveyed: boolean;
  private hasMended = false;
  private followsOdd = false;

  constructor(
    private readonly output: StageContext,
    private readonly framer: Framer,
    private readonly quote: Buffer,
    private readonly given: Width,
    /** With a terminator, no well-formed record is in doubt, and a faulty one is a single line. */
    private readonly isTerminated: boolean,
  ) {
    this.sample = new Sample(framer.syntax, SAMPLE_BYTES, true);
    this.hasSurveyed = given !== 'first';
    if (typeof given === 'number') framer.width = given;
  }

  private get isSampling(): boolean {
    return this.sample.room > 0 && this.sample.count < PROFILE_ROWS;
  }

  fits(run: Run): boolean {
    return !this.isSampling && (this.given === 'any' || (run.width > 0 && run.width === this.framer.width));
  }

  sound(bytes: Buffer, run: Run, isLast: boolean): number {
    const { framer, sample } = this;
    for (let index = 0; index < run.count; index++) {
      index = this.sampleEven(bytes, run, index);
      const { isSampling } = this;
      if (!isSampling) index = this.given === 'any' ? run.count : run.nextOfOtherWidth(index, framer.width);
      if (index === run.count || !isRow(bytes, run, index)) continue;
      const [start, end, width] = [run.startOf(index), run.endOf(index), run.widthOf(index)];
      const isOdd =
        framer.width > 0 && width !== framer.width && (this.given !== 'first' || width !== this.firstWidth);
      if (isOdd && run.has(index, HAS_QUOTE) && !this.isTerminated) {
        this.output.keep(start);
        const reached = this.examine(bytes, start, isLast, { end, width });
        if (reached !== end || this.output.mustPause()) return reached;
      } else {
        this.sawRow(width);
        // Beside a ragged line, a sound one may be a piece of the same long field.
        if (isSampling && !this.followsOdd && !(isOdd && this.hasMended)) sample.add(bytes, start, end);
        this.followsOdd = isOdd && this.hasMended;
      }
    }
    return run.end;
  }

  /** Samples the rows of the table's width from `from` on in one go, if they fit. Gives the first that is left. */
  private sampleEven(bytes: Buffer, run: Run, from: number): number {
    const { sample, framer } = this;
    if (!this.isSampling || this.followsOdd || this.firstWidth === 0 || framer.width < 2) return from;
    const to = run.nextOfOtherWidth(
      from,
      framer.width,
      Math.min(run.count, from + PROFILE_ROWS - sample.count),
    );
    if (to === from || run.startOf(to) - run.startOf(from) > sample.room) return from;
    sample.add(bytes, run.startOf(from), run.startOf(to), to - from);
    return to;
  }

  faulty(bytes: Buffer, start: number, frame: FaultyFrame, isLast: boolean): number {
    return this.examine(bytes, start, isLast, frame);
  }

  /** Mends, rejects or leaves the record at `start`, and gives its end. */
  private examine(
    bytes: Buffer,
    start: number,
    isLast: boolean,
    found: FaultyFrame | { end: number; width: number },
  ): number {
    const { framer } = this;
    if (!this.hasSurveyed && !this.survey(bytes, found.end, isLast)) return WAIT;
    const { syntax, width, limit } = framer;
    const facts: RecordFacts = { width, isHeader: this.firstWidth === 0 };
    if ('width' in found) {
      if (found.width === width) return found.end;
      facts.soundLines = nextLine(bytes, start, true) === found.end ? 'one' : 'several';
    }
    // No record runs past a terminator, nor a well-formed header past the rows that were merged into it.
    const staysPut = this.isTerminated || (facts.isHeader && facts.soundLines === 'one');
    const region = new Region(
      bytes,
      start,
      isLast,
      syntax,
      this.quote,
      this.sample.profile(width),
      width,
      staysPut ? beforeLineEnd(bytes, start, found.end) - start : limit,
    );
    const readings = bestReadings(region, facts);
    const doubt = doubtAbout(region, readings);
    if (region.halt === 'needs input') return WAIT;
    if (!doubt && readings.length > 0) return this.mend(region, readings[0]);
    // A well-formed line stays as it is, unless two readings of the right width compete for it.
    if (doubt && (!('width' in found) || readings.length > 1)) return this.refuse(bytes, doubt);
    if ('width' in found) return found.end;

    const problem = quoteProblem(start, found, BY_HAND);
    if (
      found.fault === 'UNCLOSED_QUOTE' &&
      found.end === bytes.length &&
      !isLineEnd(bytes[found.end - 1]) &&
      isLast
    )
      return this.refuse(bytes, {
        ...problem,
        message: `${problem.message} The file looks cut off.`,
        advice: CUT_OFF,
      });
    const finding = region.halt
      ? 'The record has too many quotes to work out which are data.'
      : `No reading of its quotes gives the record ${width > 0 ? `the table's ${width} fields` : 'a clear end'}.`;
    return this.refuse(bytes, { ...problem, message: `${problem.message} ${finding}` });
  }

  /** Learns the table's width and quoting, from the rows ahead if too few have passed. */
  private survey(bytes: Buffer, from: number, isLast: boolean): boolean {
    const { sample, framer } = this;
    const ahead = sample.count >= ENOUGH_ROWS ? [] : recordsAhead(bytes, from, framer, isLast, 200);
    if (!ahead) return false;
    const { width, count } = commonestWidth(
      [...sample.records(), ...ahead.filter((row) => row.isSound)].map((row) => row.width),
    );
    if (count >= 3 || framer.width === 0) framer.width = width;
    const profile = sample.profile(framer.width);
    const isGood = (row?: RecordAhead): boolean => row?.isSound === true && row.width === framer.width;
    // A line inside a damaged record can look sound by chance, but hardly three in a row.
    const sure = ahead.filter(
      (row, index) => isGood(row) && isGood(ahead[index - 1]) && isGood(ahead[index + 1]),
    );
    for (const row of sure.length >= 10 ? sure : ahead.filter(isGood)) profile.learnRecord(bytes, row.start);
    if (profile.rows === 0)
      for (const { start } of ahead.slice(0, ENOUGH_ROWS)) learnBareLine(bytes, start, profile);
    this.hasSurveyed = true;
    return true;
  }

  private mend(region: Region, { fields, end, damage }: Reading): number {
    const { bytes, start, syntax, profile } = region;
    const edits = fields.filter(needsMending).map((field) => ({ field, text: mended(bytes, field, syntax) }));
    const growth = edits.reduce((sum, { field, text }) => sum + text.length - (field.end - field.start), 0);
    // Later stages would lose sight of its closing quote, and cut it into several records.
    if (beforeLineEnd(bytes, start, end) - start + growth > this.framer.limit) {
      this.output.discard(start, end, oversizeMessage(this.framer.limit), true);
      return end;
    }
    const reported = new Set<RepairCode>();
    for (const { field, text } of edits) {
      for (const code of this.codesOf(region, field)) {
        if (reported.has(code)) continue;
        reported.add(code);
        const isInside = code === 'STRAY_QUOTE' || code === 'UNCLOSED_QUOTE';
        const at = isInside ? bytes.indexOf(this.quote, field.from) : field.start;
        this.output.repair({ code, message: MESSAGES[code], start, end, at });
      }
      this.output.replace(field.start, field.end, text);
      if (field.isQuoted && field.spelling === 'literal') profile.unescapedFields++;
    }
    // Where most rows are damaged, the few sound ones are no fair sample.
    const isSure = damage < WEIGHTS.loneQuote && !this.followsOdd;
    if (isSure && this.firstWidth > 0 && fields.length === this.framer.width && profile.rows < PROFILE_ROWS) {
      const cells = fields.map(({ from, to }) => new Cell(bytes, from, to, syntax));
      if (!readsAsProse(cells))
        for (const [index, cell] of cells.entries()) profile.learn(index, cell, fields[index].isQuoted);
    }
    this.hasMended = true;
    this.followsOdd = damage >= WEIGHTS.loneQuote + WEIGHTS.orphanLine;
    this.sawRow(fields.length);
    return end;
  }

  private codesOf(region: Region, field: Field): (keyof typeof MESSAGES)[] {
    const codes: (keyof typeof MESSAGES)[] = [];
    if (field.extra) codes.push(field.extra === 'equals' ? 'EXCEL_TEXT' : 'SPACED_QUOTE');
    if (field.spelling !== 'sound') codes.push(isUnclosed(region, field) ? 'UNCLOSED_QUOTE' : 'STRAY_QUOTE');
    return codes;
  }

  private refuse(bytes: Buffer, { ends, ...problem }: Doubt): number {
    const { syntax } = this.framer;
    const { start, end } = problem;
    const width =
      this.framer.width || readLeniently(bytes, start, findLineEnd(bytes, start), syntax, 'close').width;
    const spelling = { width, quote: this.quote.toString(), delimiter: syntax.delimiter.toString() };
    const readingEndLines = ends?.map((to) => this.output.lineAt(to - 1));
    rejectWithPlaceholder(this.output, bytes, { ...problem, readingEndLines }, spelling);
    this.sawRow(width);
    return end;
  }

  private sawRow(width: number): void {
    this.firstWidth ||= width;
    if (this.given === 'first') this.framer.width ||= width;
  }
}

/** With no sound row to go by, a line such as `a,30" pipe,b` still shows an exporter that puts quotes round nothing. */
function learnBareLine(bytes: Buffer, start: number, profile: Profile): void {
  const { syntax } = profile;
  const end = findLineEnd(bytes, start);
  const starts = [start];
  readLeniently(bytes, start, end, syntax, 'close', undefined, (cut) =>
    starts.push(cut + syntax.delimiter.length),
  );
  if (!syntax.quote || !bytes.subarray(start, end).includes(syntax.quote)) return;
  if (starts.length < 2 || starts.some((at) => hasAt(bytes, at, syntax.quote))) return;
  for (const [index, from] of starts.entries())
    profile.learn(
      -1,
      new Cell(
        bytes,
        from,
        (starts[index + 1] ?? end + syntax.delimiter.length) - syntax.delimiter.length,
        syntax,
      ),
      false,
    );
}
