import { cellsOf, roughCellsOf } from '../scan/cells.js';
import { beforeLineEnd } from '../scan/lines.js';
import { HAS_DIGIT, HAS_QUOTE, IS_COMMENT, type Run } from '../scan/run.js';
import { CR, type Syntax } from '../scan/syntax.js';
import type { Outline } from './row.js';

const LINE_ENDS = ['', '\n', '\r\n'];
const SPACES = /^[ \t]*$/;

const lineEndOf = (bytes: Buffer, textEnd: number, end: number): string =>
  end > textEnd && bytes[end - 1] === CR ? '\r' : LINE_ENDS[end - textEnd];

/** Record `index` of a run. `bytes` start at `offset` in the stream; `previous` is the byte before the record. */
export function outlineOf(bytes: Buffer, offset: number, run: Run, index: number, previous: number): Outline {
  const { syntax } = run.options;
  const start = run.startOf(index);
  const end = run.endOf(index);
  const textEnd = beforeLineEnd(bytes, start, end);
  const hasDigit = run.has(index, HAS_DIGIT);
  const cells =
    syntax.isPlain && !run.has(index, HAS_QUOTE) ? undefined : cellsOf(bytes, start, syntax, Infinity);
  const values =
    cells?.values ??
    (textEnd === start ? [''] : bytes.toString('utf8', start, textEnd).split(syntax.punctuation.delimiter));

  let kind: Outline['kind'] = 'filled';
  if (run.has(index, IS_COMMENT)) kind = 'comment';
  else if (textEnd === start) kind = previous === CR && end - start === 2 ? 'doubled CR' : 'blank';
  else if (
    !hasDigit &&
    values.every((value, at) => value === '' || (!cells?.quoted[at] && SPACES.test(value)))
  )
    kind = 'empty';
  return {
    kind,
    start: offset + start,
    end: offset + end,
    hasDigit,
    empty: run.emptyOf(index),
    values,
    lineEnd: lineEndOf(bytes, textEnd, end),
  };
}

export function faultyOutline(
  bytes: Buffer,
  offset: number,
  start: number,
  end: number,
  syntax: Syntax,
): Outline {
  return {
    kind: 'faulty',
    start: offset + start,
    end: offset + end,
    hasDigit: false,
    empty: 0,
    values: roughCellsOf(bytes, start, syntax),
    lineEnd: lineEndOf(bytes, beforeLineEnd(bytes, start, end), end),
  };
}
