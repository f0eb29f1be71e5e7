import { writeText } from 'csvmend/web';
import { type Entry, type Flavour, type Format, isBad, rowsOf, type Summary } from '../model.js';
import { withDecimalMark } from './formats.js';

/** Gives the text of a download for one page of entries after another. */
type Writer = (entries: Entry[]) => string;

/** `codeColumns` are those that a spreadsheet must keep as text. */
export function writerOf(
  format: Exclude<Format, 'options'>,
  summary: Summary,
  codeColumns: number[],
): [start: string, Writer] {
  if (format === 'csv') return ['', (entries) => writeText(entries.flatMap(rowsOf))];
  if (format !== 'bad-lines') return ['\ufeff', forExcel(format, summary, codeColumns)];
  const { header, dialect } = summary;
  const lineEnd = dialect.terminator ?? '\r\n';
  return [
    header ? writeText([header.fields], { dialect }) : '',
    (entries) => entries.map((entry) => (isBad(entry) ? entry.raw + lineEnd : '')).join(''),
  ];
}

function forExcel(dialect: Flavour, { header, formats }: Summary, textColumns: number[]): Writer {
  const mark = dialect === 'excel' ? '.' : ',';
  let needsHeader = header !== undefined;
  return (entries) => {
    const rows = entries.flatMap(rowsOf);
    // The header, and titles that were brought back above it, hold none of the columns' values.
    const at = needsHeader ? entries.findIndex(({ line }) => line === header?.line) : -1;
    const top = at >= 0 ? entries.slice(0, at).flatMap(rowsOf).length + 1 : needsHeader ? rows.length : 0;
    needsHeader &&= at < 0;
    const body = rows.slice(top).map((fields) => [...fields]);
    for (const [column, format] of formats.entries()) {
      if (textColumns.includes(column)) continue;
      const cells = withDecimalMark(
        body.map((fields) => fields[column] ?? ''),
        format,
        mark,
      );
      for (const [index, cell] of cells.entries()) body[index][column] = cell;
    }
    return (
      writeText(rows.slice(0, top), { dialect, bom: false }) +
      writeText(body, { dialect, bom: false, textColumns })
    );
  };
}
