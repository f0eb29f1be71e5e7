// The playground's model, without a browser: what the page keeps, and what its worker makes of that.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  type Correction,
  type Draft,
  type Entry,
  holds,
  isBad,
  overlap,
  rowsOf,
  type Settings,
  type Summary,
  type View,
} from '../../playground/src/model.js';
import { Edits } from '../../playground/src/page/edits.js';
import { Sheet } from '../../playground/src/worker/sheet.js';
import { writeText } from '../../src/index.js';
import { check } from '../laws/observe.js';
import { fixture } from '../support/reading.js';
import { FILES } from './chromium.js';

/** Each `@` becomes a word that only its line has. */
const ROW = 'Acme @,Leeds,10.50';
const PIECES = [
  ROW,
  ROW,
  'Pins, Nuts @,York,2.25',
  'Brook @,7.25',
  'Northern @\nand Wire @,York,22.50',
  'Clay @,Upper\n\nBath @,3.10',
  'Dale @,Ely,1.00\nand more @',
  '"Mill @\nYard @\nEast @",Hull,4.00',
  '30" Screens @,Ely,9.00',
  '"Ida @,Hull,3.00',
  '',
  'Total,@,99.00',
  '\nSource: @',
  '\ntown @,river,land\nBern @,Aare,CH\nGraz @,Mur,AT\nLyon @,Rhone,FR',
  '\nsku @,item,qty,price\nA1 @,Lamp,4,2.50\nA2 @,Desk,1,7.50\nA3 @,Fan,9,1.50',
];

const wordOf = (line: number): string => `zq${line}x`;
const wordsIn = (text: string): string[] => text.match(/zq\d+x/g) ?? [];

const source = fc
  .tuple(
    fc.constantFrom('', 'Report @\n\n'),
    // The longer start puts the trouble where a page ends.
    fc.constantFrom(3, 3, 95),
    fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 8 }),
    fc.constantFrom('\n', '\r\n'),
  )
  .map(([title, rows, pieces, end]) =>
    [`${title}company @,city,amount`, ...Array(rows).fill(ROW), ...pieces, '']
      .join('\n')
      .split('\n')
      .map((line, index) => line.replace('@', wordOf(index + 1)))
      .join(end),
  );

const settings = fc.record(
  {
    encoding: fc.constantFrom('koi8-r', 'utf-8', undefined, undefined, 'utf-16le'),
    dialect: fc.constantFrom({ delimiter: ',' }, undefined, { delimiter: ';' }),
    table: fc.constantFrom(1, 2, undefined),
    skipLines: fc.constantFrom(1, 6, undefined),
    headerRows: fc.constantFrom(1, 2),
    title: fc.constant('keep'),
    totals: fc.constant('keep'),
    footer: fc.constant('keep'),
    longRows: fc.constant('mend'),
    shortRows: fc.constant('mend'),
  },
  { requiredKeys: [] },
);

/** `at` counts entries from the end, where the trouble is. */
const step = fc.oneof(
  { weight: 1, arbitrary: fc.record({ settings }) },
  {
    weight: 3,
    arbitrary: fc.record({
      action: fc.constantFrom('settle', 'settle', 'leave out', 'edit', 'type', 'apply', 'undo'),
      at: fc.nat(20),
      sides: fc.array(fc.constantFrom('above', 'below'), { maxLength: 2 }),
    }),
  },
);

const entriesOf = (sheet: Sheet, { pages }: Summary, view: View): Entry[] =>
  Array.from({ length: pages[view] }, (_, index) => sheet.page(view, index)).flat();

/** Gives what a call gives, or nothing if the page would show a refusal. */
function unlessRefused<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if ((error as Error).constructor !== Error) throw error;
    return undefined;
  }
}

/** A visitor with one file open. `made` is what they would say that they have corrected. */
class Visit {
  readonly edits = new Edits();
  made: Correction[] = [];
  sheet = new Sheet();
  summary!: Summary;
  settings: Settings = {};
  private typed?: Draft;

  constructor(readonly text: string) {}

  /** Options that the file can't be read with are taken back. */
  async read(settings: Settings): Promise<void> {
    const sheet = new Sheet();
    try {
      await sheet.open(new Blob([this.text]), settings);
      Object.assign(this, { sheet, settings });
    } catch (error) {
      if (!['EXTRA_TABLE', 'INVALID_ENCODING', 'NOT_CSV'].includes((error as { code: string }).code))
        throw error;
    }
  }

  act({ action, at, sides }): void {
    const { sheet, typed } = this;
    const entries = entriesOf(sheet, this.summary, 'all');
    const entry = entries[entries.length - 1 - (at % entries.length)];
    if (action === 'undo') {
      this.edits.undo(entry);
      this.made = this.made.filter(({ line }) => line !== entry.line);
    } else if (action === 'leave out') this.correct(() => ({ ...entry, rows: [] }));
    else if (action === 'settle') {
      const readings = entries.flatMap((other) => (other.kind === 'bad' ? other.readings : []));
      if (entry.kind === 'dropped') this.correct(() => sheet.bringBack(entry));
      else if (readings.length > 0) this.correct(() => readings[at % readings.length]);
    } else if (action === 'apply') {
      if (typed) this.correct(() => sheet.parse(typed));
    } else {
      let draft = (entry.kind === 'bad' && entry.draft) || sheet.draft(entry);
      for (const side of sides) draft = unlessRefused(() => sheet.widen(draft, side)) ?? draft;
      // The visitor makes one row of all that the editor shows.
      const cells = [`${wordsIn(draft.text).join(' ')} typed`, ...Array(this.summary.width).fill('1')];
      const text = cells.slice(0, this.summary.width || 1).join(this.summary.dialect.delimiter);
      if (action === 'type') this.typed = { ...draft, text };
      else this.correct(() => sheet.parse({ ...draft, text }));
    }
  }

  private correct(make: () => Correction): void {
    unlessRefused(() => {
      const correction = make();
      this.edits.correct(correction);
      this.made = [...this.made.filter((other) => !holds(correction, other)), correction];
    });
  }
}

test('after any edits and options, each line is in the download at most once, and each correction is there', async () => {
  const states = new Set<string>();
  await check(
    fc.asyncProperty(source, fc.array(step, { minLength: 4, maxLength: 14 }), async (text, steps) => {
      const visit = new Visit(text);
      for (const next of [{ settings: {} }, ...steps]) {
        if ('settings' in next) await visit.read(next.settings as Settings);
        else visit.act(next);
        const { sheet, made } = visit;
        const summary = await sheet.correct(visit.edits.corrections);
        visit.summary = summary;
        const entries = entriesOf(sheet, summary, 'all');
        const clean = await (await sheet.download('csv')).text();

        // A merged cell of the header counts for several columns, so it is rows that are compared.
        const rows = entries.flatMap(rowsOf);
        expect(clean).toBe(writeText(rows));
        const words = rows.flatMap((fields) => [...new Set(wordsIn(fields.join()))]);
        expect(words).toEqual([...new Set(words)]);
        expect(
          entries.filter((entry, index) => index > 0 && entry.line <= entries[index - 1].endLine),
        ).toEqual([]);
        if (summary.encoding !== 'utf-16le') {
          const shown = entries.map((entry) => entry.raw ?? rowsOf(entry).join());
          expect(wordsIn(shown.join())).toEqual(wordsIn(text));
        }

        const corrected = entries.filter((entry) => entry.kind === 'corrected');
        expect(corrected).toHaveLength(made.length);
        for (const { line, endLine, rows: own } of made) {
          const entry = corrected.find((other) => overlap(other, { line, endLine }));
          expect(entry).toMatchObject({ line, endLine, rows: own });
          const fits = own.every(({ length }) => length === summary.width);
          if (fits && !entry?.isOutside) expect(clean).toContain(writeText(own));
          // Nothing else that the read made of these lines is left.
          const others = entries
            .filter((other) => other !== entry)
            .flatMap(rowsOf)
            .join();
          for (let number = line; number <= endLine; number++) expect(others).not.toContain(wordOf(number));
          states.add(`${entry?.state}${endLine > line ? ' range' : ''}`);
        }

        expect(summary.counts.rows + Number(summary.header !== undefined)).toBe(rows.length);
        expect(summary.counts.bad).toBe(entries.filter(isBad).length);
        expect(entriesOf(sheet, summary, 'bad').filter(isBad)).toEqual(entries.filter(isBad));
        for (const entry of entries) if (entry.kind === 'bad') states.add(entry.notes[0].code);
      }
    }),
    200,
  );
  expect([...states]).toEqual(expect.arrayContaining(['applied range', 'misfit', 'aside', 'LEFT_OVER']));
});

test("a row's editor holds text that gives the row again", async () => {
  for (const name of FILES.filter((file) => !/\.(gz|json)$/.test(file))) {
    const sheet = new Sheet();
    await sheet.open(new Blob([fixture(name)]), { longRows: 'mend', shortRows: 'mend', garbledText: 'mend' });
    await sheet.correct([]);
    for (const entry of sheet.page('all', 0)) {
      if (entry.kind !== 'row' || entry.notes?.some(({ code }) => code === 'UNCLOSED_QUOTE')) continue;
      expect(sheet.parse(sheet.draft(entry)).rows, `${name}:${entry.line}`).toEqual([entry.fields]);
    }
  }
});
