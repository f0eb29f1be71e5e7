const FOREIGN_OPTIONS: [names: string, advice: string][] = [
  ['delimiter separator sep', 'Use read(source, { dialect: { delimiter } }), or leave it to be detected.'],
  ['quote quoteChar', 'Use read(source, { dialect: { quote } }).'],
  ['escape escapeChar', "Use read(source, { dialect: { escape: 'backslash' } })."],
  ['comment comments', 'Use read(source, { dialect: { comment } }).'],
  ['trim ltrim rtrim', 'Use read(source, { dialect: { trim: true } }).'],
  ['relax relax_quotes relaxQuotes lazyQuotes', 'read() and the repairQuotes() stage mend stray quotes.'],
  ['bom', 'read() and the stripBom() stage drop a byte-order mark.'],
  ['headers', 'Use header: true, or header: [names].'],
  [
    'newline record_delimiter recordDelimiter',
    'LF, CRLF and CR are all read, mixed or not. For another, use read(source, { dialect: { terminator } }).',
  ],
  ['skip_empty_lines skipEmptyLines', "Blank lines are skipped unless you set blankLines: 'keep'."],
  ['from_line fromLine skipFirstNLines', 'Use read(source, { skipLines }).'],
  ['to to_line toLine preview', 'Use .take(n) on the stream, or break out of the loop.'],
  ['cast cast_date dynamicTyping', "Use types: { qty: 'integer' }."],
  ['relax_column_count relaxColumnCount', "Use fieldsPerRecord: 'any', or read()'s shortRows and longRows."],
  ['skip_records_with_error skipRecordsWithError on_skip', 'Use onReject.'],
  ['max_record_size maxRecordSize', 'Use maxRecordBytes.'],
  ['info raw', 'Use positions: true.'],
  ['step complete on_record', 'Use forEachRecord(source, fn) or readAll(source).'],
  ['transformHeader', 'Rename columns with columns: { newName: oldName }.'],
  ['transform', 'Convert values with types: { name: fn }.'],
  ['from', 'Use .drop(n) on the stream.'],
  ['download', 'Pass await fetch(url) as the source.'],
  ['relax_column_count_less', "Use read(source, { shortRows: 'pad' })."],
  ['relax_column_count_more', "Use read(source, { longRows: 'truncate' })."],
  ['skip_records_with_empty_values', "read() drops empty rows unless you set emptyRows: 'keep'."],
  ['reuse', 'Only forEachRecord() can reuse a record.'],
];

/** Our way, for each option that people bring from other parsers. */
export const POINTERS: Record<string, string> = Object.fromEntries(
  FOREIGN_OPTIONS.flatMap(([names, advice]) => names.split(' ').map((name) => [name, advice])),
);
