import type { CoreOptions } from './options.js';
import type { RepairCode } from './support/codes.js';

/** The repairs that each option asks for, so that `allow` need not name them again. */
function declaredRepairs(options: CoreOptions): RepairCode[] {
  const { dialect, skipLines, title, headerRows, skipFooter, footer, totals } = options;
  const { table, extraTables, shortRows, longRows, garbledText } = options;
  const asked: [unknown, ...RepairCode[]][] = [
    // Blank lines are skipped by default. Other empty rows are dropped only if `emptyRows` says so.
    [true, 'BOM', 'ENCODING', 'EMPTY_ROW'],
    [dialect, 'DIALECT', 'COMMENT'],
    [skipLines || title === 'drop', 'TITLE'],
    [headerRows, 'HEADER_ROW'],
    [skipFooter || footer === 'drop', 'FOOTER'],
    [totals === 'drop', 'TOTAL_ROW'],
    [table !== undefined || extraTables === 'drop', 'EXTRA_TABLE'],
    [shortRows === 'pad', 'PADDED'],
    [shortRows === 'mend', 'PADDED', 'STRAY_LINE_BREAK'],
    [longRows === 'truncate', 'TRUNCATED'],
    [longRows === 'mend', 'STRAY_DELIMITER'],
    [garbledText === 'mend', 'GARBLED_TEXT'],
  ];
  return asked.flatMap(([isAsked, ...codes]) => (isAsked ? codes : []));
}

/** With `detect: false`, the options with the defaults that then hold. Else they are as given. */
export function withUndetected<Options extends CoreOptions>(options: Options): Options {
  if (options.detect !== false) return options;
  const { encoding = 'utf-8', allow } = options;
  return { ...options, encoding, allow: allow && [...new Set([...allow, ...declaredRepairs(options)])] };
}
