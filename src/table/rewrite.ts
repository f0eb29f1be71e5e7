import { EMPTY } from '../engine/backlog.js';
import type { StageContext } from '../engine/stage.js';
import { spellField } from '../scan/cells.js';
import { beforeLineEnd } from '../scan/lines.js';
import { readRecord } from '../scan/record.js';
import type { Syntax } from '../scan/syntax.js';
import { CsvError } from '../support/errors.js';
import { show } from '../support/wording.js';
import type { QueuedRow } from './row.js';

/** A stretch of the chunk. */
type Span = [start: number, end: number];
type Edit = [start: number, end: number, text: string];

/** Where each field of a row is in the chunk. A faulty row has no fields to go by. */
export function spansOf({ outline }: QueuedRow, output: StageContext, syntax: Syntax): Span[] {
  const spans: Span[] = [];
  if (outline.kind !== 'faulty')
    readRecord(output.chunk.bytes, outline.start - output.offset, syntax, true, (from, to) =>
      spans.push([from, to]),
    );
  return spans;
}

/** Carries out and reports what the rules want for a row. Fields that they left alone keep their bytes and places. */
export function rewrite(row: QueuedRow, output: StageContext, syntax: Syntax): void {
  const { fate, actions, fields } = row.revision;
  const start = row.outline.start - output.offset;
  const end = row.revision.end - output.offset;
  if (fate === 'taken') return;
  if (fate === 'dropped') {
    const { marker, why } = actions[actions.length - 1];
    marker.repair({ code: why.code, message: why.message, start, end, became: null });
    output.replace(start, end, EMPTY);
    return;
  }
  if (actions.length > 0) {
    const needsSpans = fields !== row.outline.values || actions.some(({ column }) => column !== undefined);
    const spans = needsSpans ? spansOf(row, output, syntax) : [];
    const whole: Span = [start, beforeLineEnd(output.chunk.bytes, start, end)];
    const edits =
      fields === row.outline.values
        ? []
        : editsOf(row, spans, whole, syntax, output.format.fileDialect?.delimiter);
    for (const { kind, why, column, marker } of actions) {
      const { code, message, advice, readings, readingEndLines } = why;
      const at = spans[column ?? -1]?.[0] ?? (kind === 'change' ? edits[0]?.[0] : undefined) ?? start;
      if (kind === 'reject')
        marker.reject(
          {
            code,
            message,
            start,
            end,
            at,
            advice,
            readings,
            readingEndLines,
            field: why.column,
          },
          why.explain?.bind(why),
        );
      else if (fate) continue;
      else if (kind === 'warn') marker.warn({ code, message, start, end, at, advice });
      else marker.repair({ code, message, start, end, at });
    }
    for (const edit of edits) output.replace(edit[0], edit[1], edit[2]);
  }
  output.keep(end);
}

function editsOf(row: QueuedRow, spans: Span[], whole: Span, syntax: Syntax, fileDelimiter?: string): Edit[] {
  const [old, fresh] = [row.outline.values, row.fields];
  const hasTaken = row.revision.end > row.outline.end;
  const { delimiter } = syntax.punctuation;
  const spell = (value: string): string => {
    // The file's own delimiter gets quotes even once it is converted, so that the text is the same either way.
    const prefersQuotes =
      (fresh.length === 1 && value === '') || (!!fileDelimiter && value.includes(fileDelimiter));
    const field = spellField(value, syntax, prefersQuotes);
    if (field !== undefined) return field;
    const message = `Line ${row.line}: A dialect without quotes can't hold ${show(value)}. Put convertDialect() in front of the rules.`;
    throw new CsvError('UNWRITABLE_VALUE', message, { ...row.locate(), column: 1 });
  };
  // One empty field would otherwise become a blank line.
  if (spans.length === 0 || (fresh.length === 1 && fresh[0] === ''))
    return [[...whole, fresh.map(spell).join(delimiter)]];

  // The fields that are the same at the start and at the end stay.
  const most = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === fresh[head]) head++;
  while (!hasTaken && Math.max(1, head) + tail < most && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const [oldEnd, freshEnd] = [old.length - tail, fresh.length - tail];

  // Between them, each value takes the place of as many old ones as it is made of, and so keeps its position.
  const edits: Edit[] = [];
  let [from, at] = [head, head];
  while (from < oldEnd && at < freshEnd) {
    const value = fresh[at++];
    let to = from + 1;
    for (let { length } = old[from]; length < value.length && oldEnd - to > freshEnd - at; to++)
      length += 1 + old[to].length;
    if (to > from + 1 || value !== old[from]) edits.push([spans[from][0], spans[to - 1][1], spell(value)]);
    from = to;
  }
  const added = fresh.slice(at, freshEnd).map((value) => delimiter + spell(value));
  const end = tail === 0 ? whole[1] : spans[oldEnd - 1][1];
  if (added.length > 0 || from < oldEnd || hasTaken) edits.push([spans[from - 1][1], end, added.join('')]);
  // If its first field went without a trace, the record would seem to start behind it, perhaps lines further down.
  const [first, second] = edits;
  if (first?.[0] === whole[0] && first[2] === '') {
    if (second?.[0] === first[1]) edits.splice(0, 2, [whole[0], second[1], second[2]]);
    else edits[0] = [whole[0], spans[1][0], delimiter];
  }
  return edits;
}
