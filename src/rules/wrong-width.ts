import { asNote, footAfter } from '../foot/notes.js';
import { contrast, describe, firstChange } from '../ragged/findings.js';
import { countBreaks, type Line } from '../ragged/lines.js';
import { NewColumn } from '../ragged/new-column.js';
import { type Reading, RecordSearch, settingFor, type Verdict } from '../ragged/readings.js';
import { type Advice, advise, BY_HAND, Remedy } from '../support/advice.js';
import { seamAt } from '../support/seams.js';
import { counted, show } from '../support/wording.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, PROFILE_ROWS, type Row, type Rule, type Table, type Why } from '../table/rule.js';

/** What is found in a row, besides its width. */
interface Finding {
  text: string;
  advice?: Advice;
  readings?: Reading[];
  /** The record's other lines. */
  rest?: Row[];
}

const REST: Finding = { text: 'It looks like a part of the record above it.' };

/** After this many, a reject gets its readings only if they are quick to find. */
const THOROUGH_REJECTS = 1000;

/** After this many, the reject of a row above a sound one is explained only if someone reads it. */
const EAGER_REJECTS = 100;

/**
 * Rejects a row that no other rule has brought to the table's width, and says what seems to have happened to it.
 * It names an option only if that gives this row a plausible shape.
 */
export const wrongWidth = (settings: RuleSettings): Rule =>
  defineRule(
    (table) => {
      const { fieldsPerRecord, maxRecordBytes } = settings;
      const search = new RecordSearch(table, maxRecordBytes);
      /** What is known of the rows ahead from a row above them. */
      const known = new WeakMap<Row, Finding>();
      const newColumn = new NewColumn(table);
      let rejected = 0;

      function examine(row: Row): Finding {
        if (newColumn.goesOn(row)) return asNewColumn(row, search, table);
        const verdict = search.verdictOn(row);
        if (newColumn.startsAt(row, verdict.readings[0])) return asNewColumn(row, search, table);
        return (
          asRecord(verdict, table, settings, known) ??
          asFooter(row, table, settings, known) ??
          asRest(row, search, settings, known) ??
          asSurplus(row, search, table) ?? { text: '' }
        );
      }

      /** The columns have learned all they will, and no line below belongs to the row, so the time changes nothing. */
      function mayWait(row: Row): boolean {
        if (rejected < EAGER_REJECTS || table.count < PROFILE_ROWS || known.has(row) || row.fields.length < 2)
          return false;
        const { next } = row;
        if (next?.fields.length !== table.width || newColumn.isExpected(row)) return false;
        // A piece of prose may have that width by chance.
        return !search.fit.isOdd(next.fields[0], 0) && next.fields.every((field) => field[0] !== ' ');
      }

      function rejectUnexplained(row: Row): void {
        const line = copyOf(row, table);
        const explain = (): Why => {
          const patient = new RecordSearch(table, maxRecordBytes);
          patient.lines.lineEnd = search.lines.lineEnd;
          const finding =
            asRecord(patient.verdictOn(line), table, settings, known) ??
            asRest(line, patient, settings, known) ??
            asSurplus(line, patient, table);
          return whyOf(line, table.width, finding ?? { text: '' });
        };
        row.reject({ code: 'FIELD_COUNT', message: widthsOf(row, table.width), explain });
      }

      return (row) => {
        if (row.isFirst) search.lines.lineEnd = row.lineEnd;
        // A user's rule may have added a column.
        const width = typeof fieldsPerRecord === 'number' ? fieldsPerRecord : table.header.length;
        const found = row.fields.length;
        if (found === width || (row.isFirst && table.hasHeader !== false)) return;
        if (width === table.width && mayWait(row)) return rejectUnexplained(row);
        if (!known.has(row)) for (const line of search.lines.endlessRun(row)) known.set(line, { text: '' });
        const finding: Finding = known.get(row) ?? (width === table.width ? examine(row) : { text: '' });
        row.reject(whyOf(row, width, finding));
        // Left for their turn, the last lines of a file could be dropped as notes.
        for (const line of finding.rest ?? [])
          if (line.fields.length !== width)
            line.reject(whyOf(line, width, { text: REST.text, advice: finding.advice }));
        if (++rejected === THOROUGH_REJECTS) search.effort = 0.1;
      };
    },
    { rows: 'misfits', also: ['header'] },
  );

const widthsOf = ({ fields }: Line, width: number): string =>
  `The record has ${counted(fields.length, 'field')}, and the table has ${width}.`;

function whyOf(row: Line, width: number, { text, advice = BY_HAND, readings }: Finding): Why {
  return {
    code: 'FIELD_COUNT',
    message: `${widthsOf(row, width)} ${text}`.trim(),
    advice,
    readings: readings?.map(({ values }) => values),
    readingEndLines: readings?.map(({ taken }) => endLineOf(taken.at(-1) ?? row)),
  };
}

const endLineOf = ({ line, raw }: Line): number => line + countBreaks(raw);

/** All that a search needs of a row, which outlasts the input. */
function copyOf(row: Row, { dialect: { quote } }: Table): Line {
  const { fields, lineEnd, gap, line, raw } = row;
  const quoted =
    quote !== null && (quote.length > 1 || raw.includes(quote))
      ? fields.map((_, index) => row.isQuoted(index))
      : [];
  return {
    fields,
    lineEnd,
    gap,
    line,
    raw,
    isBad: false,
    isQuoted: (index) => quoted[index] === true,
    next: undefined,
  };
}

/** Advises the options that give a reading, unless they are set and have not given it. */
function adviceFor(reading: Reading, settings: RuleSettings): Advice | undefined {
  const setting = settingFor(reading);
  const isSet = Object.entries(setting).every(
    ([name, value]) => settings[name as keyof typeof setting] === value,
  );
  return isSet ? undefined : advise`Set ${new Remedy(setting, reading.values)}.`;
}

function asRecord(
  { sure, readings }: Verdict,
  table: Table,
  settings: RuleSettings,
  known: WeakMap<Row, Finding>,
): Finding | undefined {
  const [best] = readings;
  if (!best) return undefined;
  const advice = sure && adviceFor(sure, settings);
  if (!sure) {
    for (const line of best.taken) known.set(line, REST);
    const padded = readings.find(({ takes, pieces }) => takes.indexOf(0) === pieces.length);
    const remedy = padded && new Remedy({ shortRows: 'pad' }, padded.values);
    const ifAtEnd = remedy && advise`If it is the end that such rows lack, set ${remedy}.`;
    return { text: contrast(readings, table), advice: ifAtEnd, readings };
  }
  return {
    text: firstChange(sure) < 0 ? 'The surplus fields are empty.' : describe(sure, table),
    advice,
    readings,
    rest: sure.taken,
  };
}

/** A short line at the end of the file, with nothing but notes under it. */
function asFooter(
  row: Row,
  table: Table,
  settings: RuleSettings,
  known: WeakMap<Row, Finding>,
): Finding | undefined {
  const note = table.count > 0 ? asNote(row, table) : undefined;
  if (!note || (!note.label && !row.gap && table.columns[table.width - 1].holds === 'text')) return undefined;
  const foot = footAfter(row, table, true);
  if (foot?.end !== 'file') return undefined;
  const below: Row[] = [];
  for (let line = row.next; line; line = line.next) below.push(line);
  const skipFooter = 1 + below.length + (settings.skipFooter ?? 0);
  const finding = { text: 'It looks like a note under the table.', advice: advise`Set ${{ skipFooter }}.` };
  for (const line of below) known.set(line, finding);
  return finding;
}

/** After a line break in the last column, the record's first line looks complete and has gone on. */
function asRest(
  row: Line,
  search: RecordSearch,
  settings: RuleSettings,
  known: WeakMap<Row, Finding>,
): Finding | undefined {
  const reading = search.asRest(row);
  if (!reading) return undefined;
  const setting = settingFor(reading);
  const isSet = settings.shortRows === 'mend' && (!setting.longRows || settings.longRows === 'mend');
  const text = 'It may be the rest of the last value of the row above it.';
  const finding = { text, advice: isSet ? undefined : advise`Set ${setting}.` };
  for (const line of reading.taken) known.set(line, finding);
  return finding;
}

/** A whole row with fields after it that are no part of its last value. */
function asSurplus(row: Line, search: RecordSearch, table: Table): Finding | undefined {
  const { width, dialect } = table;
  const fields = row.fields.slice(0, width);
  if (row.fields.length < width || !search.fit.isSound({ fields })) return undefined;
  const [last, surplus] = [fields[width - 1], row.fields[width]];
  const seam = seamAt(last + dialect.delimiter + surplus, last.length, dialect.delimiter);
  if (surplus === '' || (seam !== 'tight' && last !== '' && !row.isQuoted(width - 1))) return undefined;
  const advice = advise`To drop what is past the last column, set ${new Remedy({ longRows: 'truncate' }, fields)}.`;
  return { text: `${show(surplus)} belongs to no column.`, advice };
}

function asNewColumn(row: Line, search: RecordSearch, table: Table): Finding {
  const text = 'The rows from here on seem to have a column more.';
  return asSurplus(row, search, table) ?? { text };
}
