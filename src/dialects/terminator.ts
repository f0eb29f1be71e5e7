import { bestCandidate } from './candidates.js';
import type { Dialect } from './dialect.js';
import { asLatin1, sampleOf, share, type TextSample, usualWidth } from './sample.js';
import { SHARES } from './weights.js';

/** STX, as in feeds whose delimiter is SOH, and ASCII's record separator. */
const TERMINATORS = ['\x02', '\x1e'];

const LINE_END = /\r\n?|\n/g;

/** The text between terminators. A line end right behind one belongs to it. */
function recordsOf({ text }: TextSample, terminator: string): string[] {
  const records = text.split(asLatin1(terminator));
  return /[\r\n]$/.test(terminator) ? records : records.map((record) => record.replace(/^(?:\r\n?|\n)/, ''));
}

/** `sample` with a record on each line, near enough for detection: line breaks in values become spaces. */
export function withLineEnds(sample: TextSample, terminator: string): TextSample {
  const lines = recordsOf(sample, terminator).map((record) => record.replace(LINE_END, ' '));
  return sampleOf(Buffer.from(lines.join('\n'), 'latin1'), sample.isWhole);
}

/** The control character that ends each record of `sample`, if one does. */
export function findTerminator(sample: TextSample, given: Partial<Dialect>): string | undefined {
  return TERMINATORS.find(
    (mark) =>
      sample.text.includes(mark) && !given.delimiter?.includes(mark) && endsRecords(sample, mark, given),
  );
}

function endsRecords(sample: TextSample, mark: string, given: Partial<Dialect>): boolean {
  const records = recordsOf(sample, mark);
  const rest = records.pop() as string;
  const isOneLine = (record: string): boolean => !/[\r\n]/.test(record);
  // A stray mark comes after some lines, or leaves most of the file behind it.
  if (records[0] === '' || !isOneLine(records[0])) return false;
  if (records.length < 2 && rest.trim() !== '') return false;
  if (!isOneLine(rest.trim()) && rest.length > sample.text.length / 2) return false;

  const lines = sample.text.split(LINE_END).filter((line) => line !== '');
  if (!sample.isWhole) lines.pop();
  if (lines.length > 1 && lines.every((line) => line.indexOf(mark) === line.length - 1)) return true;
  // As a delimiter, it would stand in every line equally often, and not beside ASCII's unit separator.
  const isInEveryLine = lines.length > 1 && new Set(lines.map((line) => line.split(mark).length)).size === 1;
  if (isInEveryLine && !sample.text.includes('\x1f')) return false;

  const whole = sample.isWhole
    ? sample
    : sampleOf(sample.bytes.subarray(0, sample.text.lastIndexOf(mark)), true);
  const { rows } = bestCandidate(withLineEnds(whole, mark), { ...given, terminator: mark });
  const table = rows.filter((row) => !row.cells[0].text.startsWith('#'));
  const width = usualWidth(table);
  return width > 1 && share(table, (row) => row.width === width) >= SHARES.regularTerminated;
}
