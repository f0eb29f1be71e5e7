import { NewColumn } from '../ragged/new-column.js';
import { type Reading, RecordSearch, settingFor } from '../ragged/readings.js';
import { evidentValues } from '../support/seams.js';
import { counted } from '../support/wording.js';
import type { RuleSettings } from '../table/options.js';
import { defineRule, type Row, type Rule, type Table, type Why } from '../table/rule.js';

/** Mends what an exporter leaves that never quotes, and puts missing cells in. A row in doubt stays as it is. */
export const mendRow = ({ shortRows, longRows, blankLines, maxRecordBytes }: RuleSettings): Rule =>
  defineRule(
    (table) => {
      const search = new RecordSearch(table, maxRecordBytes);
      const newColumn = new NewColumn(table);
      /** Lines that may belong to a record above them, which was not mended. */
      const disputed = new WeakSet<Row>();
      /** Once a last value has had a line break, a blank line under a record is taken for the end of another. */
      let hasLastBreaks = false;
      /** Whether a blank line follows the header, as it then may any record. */
      let isSpaced = false;
      const isAllowed = (reading: Reading): boolean => {
        const needed = settingFor(reading);
        return (!needed.longRows || longRows === 'mend') && (!needed.shortRows || shortRows === 'mend');
      };

      return (row) => {
        const { width } = table;
        const found = row.fields.length;
        if (row.isFirst)
          [search.lines.lineEnd, isSpaced] = [row.lineEnd, shortRows === 'mend' && Boolean(row.next?.gap)];
        if (row.isFirst && longRows === 'mend') mendFirst(row, table);
        if (disputed.has(row) || (row.isFirst && table.hasHeader !== false) || row.fields.length !== found)
          return;
        if (found === width && (shortRows !== 'mend' || !mayGoOn(row, search.lines.lineEnd))) return;

        if (newColumn.goesOn(row)) return;
        const { sure, readings } = search.verdictOn(row);
        if (newColumn.startsAt(row, readings[0])) return;
        if (!sure || !isAllowed(sure)) {
          for (const line of search.lines.endlessRun(row)) disputed.add(line);
          for (const { taken } of readings.slice(0, 2)) for (const line of taken) disputed.add(line);
          return;
        }
        const blanks = blankLines === 'keep' ? '' : search.blanksAfter(sure.taken.at(-1) ?? row);
        const value = sure.values[width - 1];
        hasLastBreaks ||= sure.taken.length > 0 && /[\r\n]/.test(value);
        mend(row, sure);
        if (blanks && hasLastBreaks && !isSpaced && row.fields.length === width)
          row.set(width - 1, value + blanks, ENDS_IN_BREAK);
      };
    },
    { rows: shortRows === 'mend' ? 'all' : 'misfits', also: ['header'] },
  );

const ENDS_IN_BREAK = { code: 'STRAY_LINE_BREAK', message: 'Kept a blank line as the end of a value.' };

/** The first row may be a header, of which the columns say nothing. */
function mendFirst(row: Row, { width, dialect }: Table): void {
  const values = evidentValues(row.fields, dialect.delimiter);
  if (row.fields.length > width && values.length === width)
    row.replace(values, keptDelimiters(row.fields.length - width));
}

const keptDelimiters = (count: number): Why => ({
  code: 'STRAY_DELIMITER',
  message: `Kept ${counted(count, 'unquoted delimiter')} as part of a value.`,
});

/** Whether a row of the right width shows any sign of being the start of a longer record. */
function mayGoOn({ fields, next, lineEnd }: Row, usualEnd: string): boolean {
  if (!next) return false;
  return (
    next.fields.length !== fields.length ||
    lineEnd !== usualEnd ||
    next.gap !== '' ||
    next.fields.some((field) => field[0] === ' ')
  );
}

function mend(row: Row, { values, takes, taken, pieces }: Reading): void {
  const last = taken.at(-1);
  if (last) {
    const message = `Joined ${counted(taken.length + 1, 'line')} into one record.`;
    row.take(last, pieces, { code: 'STRAY_LINE_BREAK', message, column: row.fields.length - 1 });
  }
  const [joined, missing] = [takes.findIndex((take) => take > 1), takes.indexOf(0)];
  if (joined >= 0) {
    const count = takes.reduce((sum, take) => sum + take - 1, 0);
    row.replace(values, { ...keptDelimiters(count), column: joined });
  } else if (missing >= 0) {
    const message = `Added ${counted(values.length - pieces.length, 'empty field')}.`;
    row.replace(values, { code: 'PADDED', message, column: missing });
  }
}
