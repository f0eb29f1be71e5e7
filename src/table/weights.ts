/**
 * What each oddity costs a reading of a damaged record; the cheapest reading wins.
 * A point is about a factor of e: a reading that costs 3 more is taken to be 20 times less likely.
 */
export const WEIGHTS = {
  // Quotes that a reading takes as data.

  /** `said "fragile" twice`: what most stray quotes are. */
  pair: 0.5,
  /** `said" fragile "twice`: a pair, but with a space on the wrong side. */
  sloppyPair: 2,
  /** `30" Television`, `48°51'24"N`. */
  inchMark: 1,
  /** What one costs more right before a delimiter, where it could as well end the field. */
  inchAtDelimiter: 1.5,
  /** A quote with no partner and no digit before it. Any wrong cut leaves one or two of these. */
  loneQuote: 6,
  /** `""Hi""`: a phrase that opens twice over is more likely one phrase inside field quotes. */
  doubleOpening: 2,
  /** An unquoted value that is all one quoted phrase looks too much like a quoted one. */
  wholeWrap: 3,

  // Ways to spell a field.

  /** `, "Ridge"`: spaces between a delimiter and a quote. */
  spacedQuote: 1,
  /** `="00123"` is hardly ever anything but Excel's way to keep text. */
  excelText: 0.2,
  /** `{"a":1,"b":2}` with no quotes round it. Pieces of JSON hardly join up by chance. */
  bareJson: 0.5,
  /** Every inner quote has a backslash before it. */
  backslashEscapes: 0.4,
  /** `""` as an escape, beside a stray quote in the same field. */
  mixedEscapes: 1.5,
  /** `""` as an escape, from an exporter that has been seen to escape nothing. */
  unlikelyEscapes: 8,
  /** A field that needs its quotes and lacks the second. Such a reading is offered, but never delivered. */
  lostClosingQuote: 7,

  // Lines.

  /** A line break inside a field, in a column that hasn't had one. */
  firstLineBreak: 1.5,
  /** Any other line break: enough to end the search, too little to count against a long text. */
  lineBreak: 0.02,
  /** Swallowing a line that is a sound record by itself. */
  soundLine: 9,
  /** How much of that each point of the line's misfit with the columns takes off: prose has commas too. */
  misfitDiscount: 1.5,
  /** Swallowing a line that could be a damaged record by itself. */
  damagedLine: 7,
  /** Swallowing a line that could be the first of a longer record. */
  startingLine: 4,
  /** Running on past a line at which the record could end, with a likely record after it. */
  passedEnd: 6,
  /** Ending the record before a line that can't be one; for each such line in a row. */
  orphanLine: 5,
  /** Ending it with a lone quote, when a line a little further on holds nothing but the partner. */
  closedLater: 9,

  // What the rest of the table shows. These are ceilings; with few rows seen, they count for less.

  /** Quotes round a value that needs none, in a column that has none. */
  needlessQuotes: 3.5,
  /** The same for a value that holds quotes, which some exporters take for a need. */
  quotedForQuotes: 2,
  /** No quotes round a value, in a column that has them. */
  missingQuotes: 5,
  /** Text among numbers, a blank among values, a space in front where no cell has one. */
  oddCell: 3.5,
  /** A new value in a column that repeats a few. */
  newCategory: 1.5,

  // The verdict.

  /** How much worse its quotes may be before a reading of the right width loses to one of another. */
  wrongWidth: 10,
  /** The same for a line that is well-formed as it stands: one lone quote is already too much. */
  wellFormedWrongWidth: 5,
  /** A field is obvious if its quotes cost no more than this, and any other way to read it this much more. */
  obviousDamage: 2,
  obviousMargin: 4,
  /** Two readings closer than this are about as good, and the record is rejected. */
  margin: 0.7,
} as const;

/** The steps that the search may take for one record: a fixed stock, and more for each byte of its first line. */
export const WORK_LIMIT = { base: 4000, perByte: 40, most: 400_000 } as const;
