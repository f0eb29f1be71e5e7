import type { Dialect } from '../dialects/dialect.js';
import { read } from '../node/read.js';
import { CsvError } from '../support/errors.js';
import { type Config, withoutRecordOptions } from './config.js';
import type { InputFile } from './input.js';

/** How a file's table starts. */
export interface TableStart {
  dialect: Dialect;
  /** The first row as the source has it, whether it is good or bad. */
  first?: { line: number; raw: string };
}

/** Reads ahead as far as the table's first row. */
export async function findTableStart(input: InputFile, config: Config): Promise<TableStart> {
  const records = read(input.peek(), {
    ...withoutRecordOptions(config),
    allow: undefined,
    rules: undefined,
    blankLines: 'skip',
    positions: true,
  });
  let first: TableStart['first'];
  try {
    for await (const { line, raw } of records) {
      first = { line, raw };
      break;
    }
  } catch (error) {
    // The real read comes upon it again.
    if (!(error instanceof CsvError)) throw error;
    first = { line: error.startLine, raw: error.raw };
  }
  return { dialect: records.report.dialect, first };
}

/** The line end that `normalize` would keep: LF if the first line ends in that alone. */
export async function findLineEnd(input: InputFile): Promise<'\n' | '\r\n'> {
  let size = 0;
  for await (const chunk of input.peek()) {
    const end = chunk.find((byte) => byte === 0x0a || byte === 0x0d);
    if (end !== undefined) return end === 0x0a ? '\n' : '\r\n';
    size += chunk.length;
    if (size > 1 << 20) break;
  }
  return '\r\n';
}
