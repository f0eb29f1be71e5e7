import { canonicalEncoding } from '../encodings/names.js';
import { encodeAs } from '../encodings/platform.js';
import type { CsvError, Repair } from '../support/errors.js';
import { escapeControls } from '../support/wording.js';
import { settle } from '../writer/options.js';
import { TableWriter } from '../writer/table-writer.js';
import { forTerminal, withoutPlace } from './advice.js';
import type { Config } from './config.js';
import type { TableStart } from './table-start.js';

/** The content of a file that `fix` writes beside the data. */
export interface SideFile {
  onRepair?(repair: Repair): void;
  onReject?(reject: CsvError): void;
  /** What has gathered since the last call. */
  take(): Buffer | string;
}

/** `--log`: a line of JSON for each repair. */
export function repairLog(): SideFile {
  const lines: string[] = [];
  return {
    onRepair(repair) {
      lines.push(`${escapeControls(JSON.stringify({ ...repair, message: forTerminal(repair.message) }))}\n`);
    },
    take: () => lines.splice(0).join(''),
  };
}

/** `--rejects`: a table for a spreadsheet, in which no raw text can pass for a formula. */
export function rejectTable(): SideFile {
  const table = new TableWriter(settle('fix', { dialect: 'excel' }));
  table.add(['line', 'code', 'message', 'raw']);
  return {
    onReject({ line, code, message, raw, truncated, startLine, endLine }) {
      const note = truncated ? ` Only the start of lines ${startLine} to ${endLine} is kept here.` : '';
      table.add([line, code, withoutPlace(message) + note, raw]);
    },
    take: () => table.takeBytes(),
  };
}

/** `--raw-rejects`: a file like the source, with only its bad records, which the same options can read. */
export function rawRejects(start: TableStart, config: Config, lineEnd: string): SideFile {
  const hasHeader = config.header === undefined || config.header === true;
  const header = hasHeader ? start.first : undefined;
  const lines = header ? [...start.above, header.raw] : [...start.above];
  // Only a given encoding is kept. A guess from these few lines could go wrong where UTF-8 can't.
  const encoding = config.encoding ? start.encoding : 'utf-8';
  const isOverruled = canonicalEncoding(config.encoding ?? 'utf-8') !== encoding;
  let bom = isOverruled || /^utf-(16|32)/.test(encoding) ? '\ufeff' : '';
  return {
    onReject({ startLine, raw }) {
      if (startLine !== header?.line) lines.push(raw);
    },
    onRepair({ code, raw }) {
      if (code === 'FOOTER') lines.push(raw);
    },
    take() {
      const text = bom + [...lines.splice(0), ''].join(lineEnd);
      bom = '';
      return encoding === 'utf-8' ? text : encodeAs(text, encoding);
    },
  };
}
