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
  const { fate, actions, fields } = row.outcome;
  const start = row.outline.start - output.offset;
  const end = row.outcome.end - output.offset;
  if (fate === 'taken') return;
  if (fate === 'dropped') {
    const { marker, why } = actions[actions.length - 1];
    marker.repair({ code: why.code, message: why.message, start, end, became: null });
    output.replace(start, end, EMPTY);
    return;
  }
  if (actions.length > 0) {
    const spans = spansOf(row, output, syntax);
    const whole: Span = [start, beforeLineEnd(output.chunk.bytes, start, end)];
    const edits = fields === row.outline.values ? [] : editsOf(row, spans, whole, syntax);
    for (const { kind, why, column, marker } of actions) {
      const { code, message, advice, readings } = why;
      const at = spans[column ?? -1]?.[0] ?? (kind === 'change' ? edits[0]?.[0] : undefined) ?? start;
      if (kind === 'reject')
        marker.reject({ code, message, start, end, at, advice, readings, field: why.column });
      else if (fate) continue;
      else if (kind === 'warn') marker.warn({ code, message, start, end, at, advice });
      else marker.repair({ code, message, start, end, at });
    }
    for (const edit of edits) output.replace(edit[0], edit[1], edit[2]);
  }
  output.keep(end);
}

function editsOf(row: QueuedRow, spans: Span[], whole: Span, syntax: Syntax): Edit[] {
  const [old, fresh] = [row.outline.values, row.fields];
  const hasTaken = row.outcome.end > row.outline.end;
  const { delimiter } = syntax.punctuation;
  const spell = (value: string): string => {
    const field = spellField(value, syntax, fresh.length === 1);
    if (field !== undefined) return field;
    const message = `Line ${row.line}: A dialect without quotes can't hold ${show(value)}. Put convertDialect() in front of the rules.`;
    throw new CsvError('UNWRITABLE_VALUE', message, { ...row.locate(), column: 1 });
  };
  // One empty field would otherwise become a blank line.
  if (spans.length === 0 || (fresh.length === 1 && fresh[0] === ''))
    return [[...whole, fresh.map(spell).join(delimiter)]];
  if (fresh.length === old.length && !hasTaken)
    return fresh.flatMap((value, at): Edit[] => (value === old[at] ? [] : [[...spans[at], spell(value)]]));

  // The fields that are the same at the start and at the end stay, and all between them is written anew.
  const most = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === fresh[head]) head++;
  while (!hasTaken && Math.max(1, head) + tail < most && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const middle = fresh.slice(head, fresh.length - tail).map(spell);
  const end = tail === 0 ? whole[1] : spans[old.length - 1 - tail][1];
  if (head === 0) return [[whole[0], end, middle.join(delimiter)]];
  return [[spans[head - 1][1], end, middle.map((field) => delimiter + field).join('')]];
}
