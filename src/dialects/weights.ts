// Every number that dialect detection weighs with. A candidate scores regularity × cleanness × prior,
// each between 0 and 1.

/** A delimiter worth trying. */
export interface Delimiter {
  text: string;
  /** How readily it is believed, against the comma's 1. */
  prior: number;
  /** Whether it is at home in ordinary text too, so that only a very regular table speaks for it. */
  isDoubtful: boolean;
}

const usual = (text: string, prior: number): Delimiter => ({ text, prior, isDoubtful: false });
const doubtful = (text: string, prior: number): Delimiter => ({ text, prior, isDoubtful: true });

/** Tried first. Of equal scores the earlier wins. */
export const COMMON_DELIMITERS = [usual(',', 1), usual('\t', 1), usual(';', 0.96), usual('|', 0.92)];

/** Tried when no common delimiter is clearly right. */
export const RARE_DELIMITERS = [
  // Nobody types these into a cell.
  ...['\x01', '\x1f', '\x1c', '\x1e'].map((text) => usual(text, 1)),
  // Just above what their single character scores with the empty columns that it leaves.
  ...['||', '|~|', '~|~', '|^|', '^|^', '|||'].map((text) => usual(text, 0.9)),
  ...['::', '^^', '~~', '##', '@@', '$$', '¦', '§', '¬', '；', '，'].map((text) => doubtful(text, 0.76)),
  ...['^', '~', '#', ' '].map((text) => doubtful(text, 0.72)),
  // Times, prefixes and labels hold colons.
  doubtful(':', 0.6),
];

/** How much a cell looks like one whole value. */
export const CLEANNESS = {
  quoted: 1,
  number: 1,
  /** A date, a time, a URL, an address or a path. */
  formatted: 1,
  word: 1,
  /** `1,5` may be two numbers. */
  commaNumber: 0.95,
  /** A wrong delimiter makes empty cells easily. */
  empty: 0.9,
  /** Words, with punctuation as prose has it. */
  text: 0.85,
  /** JSON, markup or a call, with its brackets paired. */
  bracketed: 0.85,
  /** Quotes around it, and undoubled ones within. */
  carelesslyQuoted: 0.85,
  /** Numbers between commas: the usual reason to choose another delimiter. */
  vector: 0.8,
  /** Prose with a comma or a semicolon, which may be a delimiter with a space after it. */
  clauses: 0.7,
  /** Like items with a delimiter between them: `4 8 15`, `oak;ash`. */
  list: 0.6,
  /** Some other delimiter is left in it, between unlike items or at its edge. */
  unsplit: 0.35,
  /** Half of a quoted or bracketed value. */
  torn: 0.3,
  /** It holds a tab, a control character, a quoted field with its delimiter, or half an HTML entity. */
  misread: 0.08,
};

export const WEIGHTS = {
  /** A row's worst cell, against its mean: one leftover delimiter counts in a wide row too. */
  worstCell: 0.5,
  /** The first row, against all the others: a header has no lists or decimals to mislead. */
  firstRow: 0.2,
  /** A row with the delimiter but not the usual width, against a regular one. */
  raggedRow: 0.6,
  /** The same for a doubtful delimiter, unless numbers or quoted fields vouch for it. */
  doubtfulRaggedRow: 0.1,
  /** A row with one filled cell, as in `oak;`, against a regular one. */
  loneCell: 0.6,
  /** How much a line without the delimiter counts above the table, where titles are. */
  titleRow: 0.15,
  /** For a table whose first rows don't have the usual width. */
  unevenStart: 0.85,
  /** The same for a doubtful delimiter: the first line is more likely the header of a single column. */
  doubtfulUnevenStart: 0.6,
  /** For a doubtful delimiter that makes just two columns, or one row: that may be chance. */
  littleEvidence: 0.85,
  /** Below this score a doubtful delimiter is not believed, however badly the others do. */
  leastDoubtful: 0.33,
  /** For a delimiter that stands between a word and a space, as punctuation does. */
  punctuation: 0.85,
  /** For spaced text right under one word, which is more likely its header than a title. */
  clausesUnderName: 0.4,
  /** For backslash escapes and single spaces, so that they lose a tie to doubled quotes and to runs. */
  lessUsual: 0.99,
  /** What a delimiter must beat: the score of reading each line as one cell, times its cleanness. */
  oneColumn: 0.45,
  /** The same under a first line of one word, which would be its header. */
  oneNamedColumn: 0.56,
  /** The same for lines that are each one number, time, URL or path. */
  oneTypedColumn: 0.9,
  /** A common delimiter with this score on the first rows needs no second look. */
  clearlyRight: 0.72,
};

export const SHARES = {
  /** Of fields after a delimiter, those that follow a space, for `trim`. */
  spaced: 0.9,
  /** Of rows, those with a field in single quotes, for `'` to be the quote. */
  singleQuotedRows: 0.2,
  /** Fields with an apostrophe at one end only, against those with one at both, at most. */
  strayApostrophes: 0.34,
  /** Fields in double quotes, against those in single quotes, that keep `"` the quote. */
  doubleQuotes: 0.1,
  /** Of a column, the cells that must be of one kind for it to be a column of that kind. */
  column: 0.75,
  /** Of the gaps between words, those that are wider than one space in an aligned table. */
  alignedGaps: 0.6,
  /** Of the words in `oak 12`, `ash 9`, those that must differ for them to be keys and not units. */
  distinctKeys: 0.8,
  /** Of cells, those that must be numbers for a ragged table to be believed with a doubtful delimiter. */
  numericTable: 0.6,
  /** Of wrapped lines, those that must have the usual width. */
  regularWrapped: 0.9,
  /** Of the records between control characters, those that must have the usual width for these to be terminators. */
  regularTerminated: 0.75,
  /** Of the rows with quotes in disguise, those that must fit the table once the quotes are plain. */
  regularUndisguised: 0.8,
};
