// Between the text of an editor and rows. Both ways go by the file's dialect.
import { CsvError, type Dialect, type ReadOptions, readText, writeText } from 'csvmend/web';
import type { Entry } from '../model.js';

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

const OPEN_QUOTE = 'A quote is opened and never closed. Close it, or take it out.';

export class Spelling {
  private readonly dialect: Dialect;

  /** A `width` of 0 stands for a table that has no rows yet. */
  constructor(
    { terminator: _, ...dialect }: Dialect,
    private readonly width: number,
  ) {
    this.dialect = { ...dialect, comment: null };
  }

  /** The rows of a text. Throws if it is bad. */
  parse(text: string, options?: Pick<ReadOptions, 'shortRows'>): string[][] {
    try {
      return this.read(text, {
        ...options,
        // Where the value ends is for the user to say.
        onRepair: ({ code }) => {
          if (code === 'UNCLOSED_QUOTE') throw new Error(OPEN_QUOTE);
        },
      });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      throw new Error(error.code === 'UNCLOSED_QUOTE' ? OPEN_QUOTE : error.problem);
    }
  }

  /** An entry's lines as the file has them, or near enough. */
  rawOf(entry: Entry): string {
    return entry.kind === 'row' ? (entry.raw ?? this.write([entry.fields])) : entry.raw;
  }

  /** An entry's text for an editor: as the file has it, unless that would undo a repair or a correction. */
  textOf(entry: Entry): string {
    if (entry.kind === 'corrected' && entry.rows.length > 0) return this.write(entry.rows);
    if (entry.kind !== 'row' || (entry.raw && this.gives(entry.raw, entry.fields))) return this.rawOf(entry);
    return this.write([entry.fields]);
  }

  write(rows: string[][]): string {
    try {
      return writeText(rows, { dialect: this.dialect, lineEnd: '\n' }).slice(0, -1);
    } catch {
      // A dialect without quotes can't hold all that a repair makes.
      return rows.map((fields) => fields.join(this.dialect.delimiter)).join('\n');
    }
  }

  private gives(text: string, fields: string[]): boolean {
    return JSON.stringify(this.read(text, { onReject() {} })) === JSON.stringify([fields]);
  }

  private read(text: string, options: Pick<ReadOptions, 'shortRows' | 'onRepair' | 'onReject'>): string[][] {
    const { dialect, width } = this;
    // Nothing typed is taken for a title or a total, nor, with its line end, for a file that was cut off.
    return readText(`${text}\n`, { ...options, detect: false, dialect, fieldsPerRecord: width || 'first' });
  }
}
