import { isUtf8 } from 'node:buffer';
import type { Transform } from 'node:stream';
import type { Work } from '../engine/work.js';
import { WorkStream } from '../node/work-stream.js';
import type { ErrorCode } from '../support/codes.js';
import { CsvError, type ErrorDetails } from '../support/errors.js';
import { checkOptions, isObject, wholeNumber } from '../support/options.js';
import { escapeControls, show } from '../support/wording.js';
import type { AnyRow } from './row.js';
import { type RowStage, textStage } from './row-transform.js';
import { jsonOf, numberIn } from './values.js';

/** Options of `fromJsonLines`. */
export interface JsonLinesOptions {
  /** The longest line to accept; 16 MiB by default. */
  maxRecordBytes?: number;
}

const LINE_FEED = 0x0a;
const BYTES_BETWEEN_PAUSES = 64 * 1024;
const RAW_BYTES_SHOWN = 1024;
const MAYBE_TOO_LARGE = /\d{16}|\d[eE]\+?\d{3}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Writes rows as one JSON array, a row to a line. */
export function toJsonArray(): Transform {
  let isEmpty = true;
  return textStage('toJsonArray', {
    each(row, rowNumber) {
      isEmpty = false;
      return `${rowNumber === 1 ? '[' : ','}\n${writeJson(row, { call: 'toJsonArray', row: rowNumber })}`;
    },
    end: () => [isEmpty ? '[]\n' : '\n]\n'],
  });
}

/** Writes rows as JSON lines. */
export function toJsonLines(): Transform {
  return textStage('toJsonLines', {
    each: (row, rowNumber) => `${writeJson(row, { call: 'toJsonLines', row: rowNumber })}\n`,
  });
}

/** Reads UTF-8 JSON lines, an object on each, as rows. Blank lines are skipped. */
export function fromJsonLines<Row extends object = AnyRow>(options: JsonLinesOptions = {}): RowStage<Row> {
  checkOptions('fromJsonLines', options, { maxRecordBytes: wholeNumber(1) });
  const { maxRecordBytes = 16 * 1024 * 1024 } = options;
  let pieces: Buffer[] = [];
  let length = 0;
  let line = 1;

  function hold(piece: Buffer): void {
    pieces.push(piece);
    length += piece.length;
    if (length <= maxRecordBytes) return;
    const raw = Buffer.concat(pieces, Math.min(maxRecordBytes, RAW_BYTES_SHOWN)).toString();
    const problem = `is longer than ${maxRecordBytes} bytes. If that is right, raise maxRecordBytes.`;
    throw lineError('RECORD_TOO_LARGE', problem, { line, raw, truncated: true });
  }

  function* write(chunk: Buffer): Work {
    let start = 0;
    let pauseAt = BYTES_BETWEEN_PAUSES;
    for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, start)) {
      hold(chunk.subarray(start, end));
      const row = rowOn(pieces.length === 1 ? pieces[0] : Buffer.concat(pieces), line++);
      [pieces, length, start] = [[], 0, end + 1];
      if (row) stage.give(row);
      if (start < pauseAt) continue;
      pauseAt = start + BYTES_BETWEEN_PAUSES;
      yield;
    }
    // Copied, because the source may reuse its buffer.
    if (start < chunk.length) hold(Buffer.from(chunk.subarray(start)));
  }

  const stage = new WorkStream(
    { write, end: () => write(Buffer.of(LINE_FEED)) },
    { readableObjectMode: true },
  );
  return stage;
}

function rowOn(bytes: Buffer, line: number): AnyRow | undefined {
  const raw = bytes.toString().replace(/^\ufeff|\r$/g, '');
  if (!isUtf8(bytes)) {
    throw lineError('INVALID_ENCODING', 'is not UTF-8. Put decode() in front.', { line, raw });
  }
  if (raw.trim() === '') return undefined;
  let value: unknown;
  try {
    value = parseJson(raw);
  } catch (cause) {
    throw lineError('INVALID_VALUE', `is not JSON: ${show(raw)}. Each line must hold one whole object.`, {
      line,
      raw,
      cause,
    });
  }
  if (isObject(value)) return value;
  throw lineError('INVALID_VALUE', `holds ${show(value)}. Each line must hold one object.`, { line, raw });
}

function lineError(code: ErrorCode, problem: string, details: ErrorDetails): CsvError {
  return new CsvError(code, `fromJsonLines: line ${details.line} ${problem}`, { column: 1, ...details });
}

/** `JSON.parse`, except that an integer too long for a number, or a number too large, stays text. */
export function parseJson(text: string): unknown {
  const value = JSON.parse(text);
  if (!MAYBE_TOO_LARGE.test(text)) return value;
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) =>
      token[0] === '"' || typeof numberIn(token) === 'number' ? token : `"${token}"`,
    ),
  );
}

/** A value as JSON, or an error that says where the one that can't be written is. */
export function writeJson(
  value: unknown,
  { call, row, field }: { call: string; row: number; field?: string },
): string {
  try {
    return jsonOf(value);
  } catch (cause) {
    const reason = escapeControls(String(cause).split('\n')[0]);
    throw new CsvError('UNWRITABLE_VALUE', `${call}: row ${row} can't be written as JSON (${reason}).`, {
      row,
      field,
      cause,
    });
  }
}
