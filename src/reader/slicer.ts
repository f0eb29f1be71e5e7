import { utf8ToText } from '../encodings/platform.js';
import { cellsOf } from '../scan/cells.js';
import { ENDS_IN_CRLF, FIELD_ESCAPED, FIELD_QUOTED } from '../scan/run.js';
import type { Window } from './target.js';

type Sliced = Pick<Window, 'bytes' | 'run' | 'text'>;

/** Makes one string of a window, and cuts the fields of its records out of that. */
export class Slicer {
  private window!: Sliced;
  private text = '';
  /** The record that `field` is the first field of. */
  private record = 0;
  private field = 0;

  open(window: Sliced): void {
    this.window = window;
    this.text = textOf(window);
    this.record = 0;
    this.field = 0;
  }

  /** Whether a field of record `index`, which is the one that was sliced last, has quotes round it. */
  isQuoted(index: number, column: number): boolean {
    const { bytes, run, text } = this.window;
    if (text === 'mixed')
      return cellsOf(bytes, run.startOf(index), run.options.syntax, column + 1).quoted[column];
    return column < run.widthOf(index) && (run.fields[this.field + column] & FIELD_QUOTED) !== 0;
  }

  /** The fields of record `index`, put `into` an array if that has the right length. Go left to right. */
  slice(index: number, into?: string[]): string[] {
    const { text, window } = this;
    const { run } = window;
    if (window.text === 'mixed')
      return cellsOf(window.bytes, run.startOf(index), run.options.syntax, Infinity).values;

    while (this.record < index) this.field += run.widthOf(this.record++);
    const entries = run.fields;
    const first = this.field;
    const width = run.widthOf(index);
    const values: string[] = into !== undefined && into.length === width ? into : new Array(width);
    let start = index === 0 ? 0 : (entries[first - 1] >> 2) + (run.has(index - 1, ENDS_IN_CRLF) ? 2 : 1);
    for (let column = 0; column < width; column++) {
      const entry = entries[first + column];
      const end = entry >> 2;
      if ((entry & FIELD_QUOTED) === 0)
        values[column] = end - start > 2 ? text.slice(start, end) : short(text, start, end);
      else if ((entry & FIELD_ESCAPED) === 0)
        values[column] = end - start > 4 ? text.slice(start + 1, end - 1) : short(text, start + 1, end - 1);
      else values[column] = undouble(text, start + 1, end - 1);
      start = end + 1;
    }
    return values;
  }
}

function textOf({ bytes, run: { start, end }, text }: Sliced): string {
  if (text === 'mixed') return '';
  if (text === 'ascii') return bytes.toString('latin1', start, end);
  return utf8ToText(bytes, start, end);
}

/** Every ASCII string of two characters that has come up. V8 would look each up in a hash table. */
const PAIRS = new Array<string | undefined>(128 * 128).fill(undefined);

function short(text: string, start: number, end: number): string {
  if (end === start) return '';
  const first = text.charCodeAt(start);
  if (end - start === 1) return String.fromCharCode(first);
  const last = text.charCodeAt(end - 1);
  if ((first | last) >= 128) return text.slice(start, end);
  const key = 128 * first + last;
  const known = PAIRS[key];
  if (known !== undefined) return known;
  PAIRS[key] = text.slice(start, end);
  return PAIRS[key];
}

/** Past this length, joining many small pieces takes more memory than `replaceAll` takes time. */
const LONG_FIELD = 4096;

/** The inside of a quoted field with each `""` made one. The closing quote stands at `end`. */
function undouble(text: string, start: number, end: number): string {
  if (end - start > LONG_FIELD) return text.slice(start, end).split('""').join('"');
  let value = '';
  let from = start;
  for (let quote = text.indexOf('"', from); quote < end; quote = text.indexOf('"', from)) {
    value += text.slice(from, quote + 1);
    from = quote + 2;
  }
  return value + text.slice(from, end);
}
