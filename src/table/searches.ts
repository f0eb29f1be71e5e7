import type { RepairCode } from '../support/codes.js';
import type { RuleSettings } from './options.js';

/** What is looked for round a table. */
export interface Searches {
  title: boolean;
  /** Set if the caller has left the file's start to us, so that the title may be long, or hold a table. */
  preamble: boolean;
  headerRows: boolean;
  shortHeader: boolean;
  /** Whether a first row that the caller takes for the header looks like data. */
  noHeader: boolean;
  rulers: boolean;
  emptyRows: boolean;
  repeatedHeader: boolean;
  sectionTitles: boolean;
  tables: boolean;
  totals: boolean;
  notes: boolean;
  /** Whether the rows have a say in the table's width, and empty fields past it are dropped. */
  width: boolean;
}

/**
 * What the options leave to be found out. Each one that says how the file starts or ends turns those searches off.
 * With `detect: false` a search needs its option, or if it has none, its code in `allow`.
 */
export function searchesOf(settings: RuleSettings): Searches {
  const { detect = true, allow, header, headerRows, fieldsPerRecord, isEager } = settings;
  const { skipLines, title, skipFooter, footer, totals, emptyRows, table, extraTables } = settings;
  const drops = (option: string | undefined, byDefault = true): boolean =>
    option === undefined ? detect && byDefault : option !== 'keep';
  const wants = (code: RepairCode): boolean => detect || allow?.includes(code) === true;

  const isAnyWidth = fieldsPerRecord === 'any';
  const isStartOpen = !skipLines && title !== 'keep' && !Array.isArray(header) && !isAnyWidth && !isEager;
  const isEndOpen = skipFooter === undefined && !isAnyWidth;
  const mayHaveHeader = isStartOpen && header !== false;
  const repeatedHeader = extraTables !== 'keep' && wants('REPEATED_HEADER');
  return {
    title: drops(title, !skipLines),
    preamble: detect ? isStartOpen && drops(title) : title === 'drop' && !skipLines && !isAnyWidth,
    headerRows: mayHaveHeader && headerRows === undefined && wants('HEADER_ROW'),
    shortHeader: mayHaveHeader && wants('SHORT_HEADER'),
    noHeader: detect && header === true && !headerRows && !isEager,
    rulers: isStartOpen && wants('RULER'),
    emptyRows: drops(emptyRows),
    repeatedHeader,
    sectionTitles: repeatedHeader && isStartOpen && drops(title),
    tables: table !== undefined || drops(extraTables),
    totals: drops(totals, isEndOpen),
    notes: drops(footer, isEndOpen),
    width: !isAnyWidth && (wants('TRAILING_DELIMITER') || wants('PADDED')),
  };
}
