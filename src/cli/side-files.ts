import { createRejectFile, type RejectFile } from '../reject-file.js';
import type { CsvError, Repair, Warning } from '../support/errors.js';
import { escapeControls } from '../support/wording.js';
import { settle } from '../writer/options.js';
import { TableWriter } from '../writer/table-writer.js';
import { wordsOf } from './advice.js';
import type { Config } from './config.js';

/** The content of a file that `fix` writes beside the data. */
export interface SideFile {
  onRepair?(repair: Repair, input: string): void;
  onReject?(reject: CsvError, input: string): void;
  onWarning?(warning: Warning, input: string): void;
  /** Set if the read itself fills it. */
  rejectFile?: RejectFile;
  /** What has gathered since the last call. */
  take(): Buffer | string;
}

/** `--log`: a line of JSON for each repair and warning. */
export function repairLog(namesFiles: boolean): SideFile {
  const lines: string[] = [];
  const add = (told: Repair | Warning, input: string, warning?: true): void => {
    const entry = { file: namesFiles ? input : undefined, ...told, message: wordsOf(told), warning };
    lines.push(`${escapeControls(JSON.stringify(entry))}\n`);
  };
  return {
    onRepair: (repair, input) => add(repair, input),
    onWarning: (warning, input) => add(warning, input, true),
    take: () => lines.splice(0).join(''),
  };
}

/** `--rejects`: a table for a spreadsheet, in which no raw text can pass for a formula. */
export function rejectTable(namesFiles: boolean): SideFile {
  const table = new TableWriter(settle('fix', { dialect: 'excel' }));
  const add = (file: string, ...cells: string[]) => table.add(namesFiles ? [file, ...cells] : cells);
  add('file', 'line', 'code', 'message', 'raw');
  return {
    onReject(reject, input) {
      const { line, code, raw, truncated, startLine, endLine } = reject;
      const note = truncated ? ` Only the start of lines ${startLine} to ${endLine} is kept here.` : '';
      add(input, String(line), code, wordsOf(reject) + note, raw);
    },
    take: () => table.takeBytes(),
  };
}

/** `--raw-rejects`: a file like the source, with only its bad records, which the same options can read. */
export function rawRejects({ header }: Config): SideFile {
  // `normalize` takes no header option, so the file is told.
  const rejectFile = createRejectFile(header === false ? { header } : {});
  return { rejectFile, take: () => Buffer.from(rejectFile.take()) };
}
