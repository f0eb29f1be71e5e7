import { countWords } from '../cells/labels.js';
import { TableWalk } from '../foot/table-walk.js';
import { holdsText, textOf } from '../head/line.js';
import { type Given, type Plan, planHead } from '../head/plan.js';
import { TopSample } from '../head/top-sample.js';
import { advise, inCode } from '../support/advice.js';
import type { Head } from '../support/head.js';
import { counted } from '../support/wording.js';
import { mayMake, type RuleSettings, SIGHTINGS } from '../table/options.js';
import { defineRule, type Row, type Rule } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';
import { dropped, leaveOut, suspect } from './leave-out.js';

const NO_HEADER = {
  code: 'NO_HEADER',
  message: 'The first row was taken for the header, but looks like data.',
  advice: advise`If it is, set ${{ header: 'auto' }}, or ${inCode('give the names as a list', advise`${{ header: false }}`)}.`,
};

/** What the options say about the head. */
export function givenOf(settings: RuleSettings): Given {
  const { fieldsPerRecord, header, headerRows, extraTables } = settings;
  return {
    searches: searchesOf(settings),
    headerRows,
    width: typeof fieldsPerRecord === 'number' ? fieldsPerRecord : undefined,
    hasHeader: header === 'auto' || header === undefined ? undefined : header === true,
    keepsTables: extraTables !== undefined,
  };
}

/** Plans the head at the file's first row, carries the plan out, and hands the head on. */
export const head = (settings: RuleSettings, onHead: (head: Head) => void): Rule =>
  defineRule(
    () => {
      const given = givenOf(settings);
      // `chosenTable` has dropped all above the header.
      if (settings.table !== undefined) given.searches.title = false;
      let sample: TopSample | undefined;
      let isPlanned = false;
      return (first) => {
        if (isPlanned) return;
        const mayBeTitle = first.fields.length !== given.width || countWords(textOf(first.fields) ?? '') > 1;
        if (!settings.isEager || mayBeTitle || given.headerRows || SIGHTINGS in settings) {
          sample ??= new TopSample(first, Boolean(given.searches.title && given.searches.preamble));
          onHead(carryOut(sample.gather(), given, settings));
        }
        isPlanned = true;
        sample = undefined;
      };
    },
    { rows: 'top' },
  );

function carryOut(top: readonly Row[], given: Given, settings: RuleSettings): Head {
  let plan = planHead(top, given);
  if (plan.title.length > 0 && !mayMake(settings, 'TITLE')) {
    // A short title is rejected under its code, but a preamble stays.
    const { title, header } = plan;
    plan = planHead(top, { ...given, searches: { ...given.searches, preamble: false } });
    title[plan.title.length]?.warn(
      suspect('TITLE', advise`To start at the header, set ${{ skipLines: header[0].line - 1 }}.`),
    );
  }
  const { title, tableRows, rulers, header, doubts } = plan;
  const tablesAbove = tableRows ? numberOf(header[0], top, given) - 1 : 0;
  if (tableRows && tableRows > 1) header[0].warn(underTable(tableRows));
  for (const row of title) row.drop(dropped('TITLE'));
  for (const row of rulers) leaveOut(row, 'proved', 'RULER', settings);
  const isMerged = mergeHeader(plan, settings);
  if (doubts.title) {
    // An empty row that stayed under the title would become the header.
    const { line } = doubts.title;
    const next = top.find((row) => row.line > line && holdsText(row))?.line ?? line + 1;
    doubts.title.warn(suspect('TITLE', advise`If it is one, set ${{ skipLines: next - 1 }}.`));
  }
  doubts.headerRow?.warn(suspect('HEADER_ROW', advise`If it is, set ${{ headerRows: header.length + 1 }}.`));
  doubts.header?.warn(NO_HEADER);
  return { ...plan.head, tablesAbove, headerRows: plan.head.headerRows.slice(0, isMerged ? undefined : 1) };
}

/** Makes one row of the header's, if that is allowed. With a list of names, all that the caller has counted go. */
function mergeHeader({ head: { names }, header, naming }: Plan<Row>, settings: RuleSettings): boolean {
  const { length } = header;
  if (settings.headerRows === undefined && !mayMake(settings, 'HEADER_ROW')) {
    for (const row of header.slice(1))
      row.warn(suspect('HEADER_ROW', advise`If it is, set ${{ headerRows: length }}.`));
    return false;
  }
  const kept =
    settings.headerRows && Array.isArray(settings.header) ? undefined : header[Math.max(0, naming)];
  const message =
    naming < 0
      ? `Joined the names of a header of ${counted(length, 'row')}.`
      : 'Dropped the # before the names.';
  if (kept && kept.fields !== names) kept.replace(names, { code: 'HEADER_ROW', message });
  for (const row of header) if (row !== kept) row.drop(dropped('HEADER_ROW'));
  return true;
}

function numberOf(header: Row, top: readonly Row[], given: Given): number {
  const walk = new TableWalk();
  let place = walk.start(top, given);
  for (const row of top.slice(1, top.indexOf(header) + 1)) place = walk.step(row);
  return place.table.number;
}

const underTable = (rows: number) => ({
  code: 'TITLE',
  message: `A table of ${counted(rows, 'row')} above this header was dropped as metadata.`,
  advice: advise`To read it instead, set ${{ table: 1 }}.`,
});
