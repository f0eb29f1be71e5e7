// A script writes its header as a literal, `id,name`, and leaves the rows to a library that follows the locale: `1;Oak`.
import { isFigure } from '../cells/kind.js';
import type { Dialect } from '../dialects/dialect.js';
import { cutRows, sampleOf } from '../dialects/sample.js';
import { syntaxOf } from '../dialects/syntax-of.js';
import { COMMON_DELIMITERS } from '../dialects/weights.js';
import type { StageOutput } from '../engine/contract.js';
import { findLineEnd } from '../scan/lines.js';
import { readRecord } from '../scan/record.js';
import { show } from '../support/wording.js';

const LONGEST_HEADER = 4096;

/** The rows that must all have as many fields as the header has names. */
const PROOF = { rows: 4, bytes: 16 * 1024 };

interface Name {
  text: string;
  end: number;
}

/** Gives a first line with another delimiter that of the rows. Gives false if more input must decide. */
export function mendHeaderDelimiter(
  output: StageOutput,
  bytes: Buffer,
  dialect: Dialect,
  isLast: boolean,
): boolean {
  if (dialect.wrapped || dialect.terminator !== undefined || dialect.quote !== '"') return true;
  const lineEnd = findLineEnd(bytes, 0);
  const line = bytes.subarray(0, Math.min(lineEnd, LONGEST_HEADER));
  if (lineEnd >= LONGEST_HEADER || line.includes(syntaxOf(dialect).delimiter)) return true;
  if (lineEnd === bytes.length) return isLast;

  for (const { text: delimiter } of COMMON_DELIMITERS) {
    const names = line.includes(delimiter) ? namesIn(line, { ...dialect, delimiter, trim: false }) : [];
    if (names.length < 2) continue;
    const rest = bytes.subarray(lineEnd, lineEnd + PROOF.bytes);
    const rows = cutRows(sampleOf(rest, true), dialect, { ...PROOF, rows: PROOF.rows + 1 });
    // The last one may be cut off.
    if (rows.length > PROOF.rows || rest.length === PROOF.bytes) rows.pop();
    else if (!isLast) return false;
    if (rows.length === 0 || rows.some(({ width }) => width !== names.length)) continue;
    // Two words may well be a title, if the next line can be the header.
    if (names.length === 2 && !rows[0].cells.some(({ text }) => isFigure(text))) continue;

    const message = `Read ${show(delimiter)} as the delimiter of the header, though the rows have ${show(dialect.delimiter)}.`;
    output.repair({ code: 'DIALECT', message, start: 0, end: lineEnd });
    for (const { end } of names.slice(0, -1)) output.replace(end, end + 1, dialect.delimiter);
    break;
  }
  return true;
}

/** The names that a dialect cuts `line` into. None if it reads as a title: `Sales, by region`, `Report,2024`. */
function namesIn(line: Buffer, dialect: Dialect): Name[] {
  const names: Name[] = [];
  const record = readRecord(line, 0, syntaxOf(dialect), true, (start, end) =>
    names.push({ text: line.toString('utf8', start, end), end }),
  );
  const areNames = names.every(({ text }) => /^\S/.test(text) && !isFigure(text));
  return record?.kind === 'sound' && areNames ? names : [];
}
