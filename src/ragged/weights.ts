/** What each oddity costs a reading of a record of the wrong width, on the scale of those for quotes. */
export const WIDTH_WEIGHTS = {
  /** A delimiter or a line break inside a value, in a column that has had none of its kind: the first, and each further one. */
  seams: {
    spaced: [0, 0],
    thousands: [1, 1],
    lakhs: [4, 0],
    decimal: [2, 2],
    tight: [4.5, 4],
    loose: [7, 4],
    break: [2.5, 0.2],
  },
  /** The most that the first costs more, once the column has gone long without. */
  newSeam: 1.5,
  /** The most for `1,234` in a column that has `1234`, or `1,5` in one that has `1.5`. */
  otherNotation: 6,

  /** The most that a value costs for each trait that is new to its column. */
  traits: { kind: 4, shape: 4, text: 2.5, start: 2, end: 2, first: 2, last: 1.5, length: 2.5 },
  /** The same for being empty, or for not being so. */
  emptiness: 6,
  /** Signs that a value is a piece of one, unless the column's values show them too. */
  flaws: { leadingSpace: 5, leadingZero: 4, openBracket: 3 },

  /** The first cell that a row lacks, and each further one. */
  missingCell: [3, 0.5],
  /** What one costs more before the row's end; and if most rows are short, so that the exporter leaves ends off. */
  missingInside: [1, 4],
  /** Empty fields past the table's width, unless most rows have them. */
  trailingDelimiter: 4,
  /** Leaving a line over that can be no record. */
  orphanLine: 10,
  /** Ending a record with another line end than the file's. */
  oddLineEnd: 6,
  /** Joining two lines that look alike, where they start with figures or no whole row shows what the columns hold. */
  alikeLines: 6,

  /** A value that is put together from pieces is not plausible if it costs more than this. */
  plausible: 15,
  /** Two readings closer than this are about as good, and the record is rejected. */
  margin: 1.5,
  /** The same for where a cell is missing, which only the columns can say. */
  paddingMargin: 2.2,
} as const;

/** How far the search for a record of the wrong width goes: in lines, and in characters that it weighs. */
export const WIDTH_LIMIT = { lines: 100, base: 20_000, perCharacter: 200, most: 4_000_000 } as const;
