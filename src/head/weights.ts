/** What shows that a line is no row of the table. It is dropped if its signs come to `PROOF`. */
export const SIGNS = {
  /** It has another width than the table. */
  width: 1,
  /** A blank line or an empty row sets it off, in a file that has few. */
  gap: 1,
  /** It says what it is, in a whole cell or before a colon: `Total`, `Source: …`, `Units`, `# …`. */
  label: 1,
  /** It leaves empty what the table's rows fill. */
  blanks: 1,
  /** Its numbers were checked, and are the columns' sums. */
  sums: 1,
  /** It is a sentence or a lone phrase, where the table has none. */
  prose: 1,
  /** It has units or types over the columns of figures. */
  units: 1,
  /** It is a header, or stands above one, by the header score. */
  header: 1,
  /** It names columns that the rows above it leave unnamed; or it can't be names, and stands above well-known ones. */
  names: 1,
  /** It is one of several lines with words in a column of figures, or a total's label in one. */
  misplaced: 1,
  /** It goes on from a line of its kind that is proved. */
  sequel: 1,
  /** A tool has drawn or written it, or it repeats the header. No data looks so, and that is proof alone. */
  tool: 2,
  /** It holds a value like the others in its column. Then it takes a third sign. */
  alike: -0.5,
} as const;

export const PROOF = 2;

/** What each cell of a row says for that row being the header. */
export const VOTES = {
  /** A word over figures. */
  overFigures: 2,
  /** A name such as `id` over values that are none. */
  columnWord: 2,
  /** A noun such as `price`, which may be a value too. */
  commonName: 1,
  /** A year, a date or a running number over other numbers. It takes two to make a header. */
  period: 1,
  /** A plain word over codes or addresses. */
  overCodes: 2,
  /** A spelling unlike the few that the column has. */
  otherShape: 1,
  /** None of the few values that the column repeats. */
  otherValue: 0.5,
  /** `n/a` names nothing. */
  placeholder: -1,
  /** A value that comes again under it, or a code spelled like those under it. */
  value: -1.5,
  /** A figure over figures. */
  figure: -2,
} as const;

/** The votes that make a header. As many against it make the row plainly data. */
export const HEADER_SCORE = 2;

/** The share of a column's values that makes it one of figures. The rest may be words such as `free`. */
export const MOSTLY = 0.75;

/** The share of rows that stands for all, so that one odd row changes nothing. */
export const NEARLY_ALL = 0.9;

/** The share of the columns that a header under a title must name. */
export const NAMED_SHARE = 0.6;

/** How many rows each question takes. */
export const ROWS = {
  /** To see that a file starts in the usual way: a header, and enough rows to pass a small table of metadata. */
  glance: 5,
  /** To see what the columns hold. */
  body: 40,
  /** The most that a header has. */
  header: 10,
  /** To find a title. As many again are taken for as long as no table is in sight. */
  title: 80,
  /** The most for that, and the most where all have one width and may as well be a narrow table. */
  preamble: 4000,
  evenPreamble: 960,
  /** To vote on the width, if the first two rows disagree. */
  width: 1000,
  /** The most title lines of a further table. */
  laterTitle: 3,
  /** The most that are held back as notes. */
  foot: 200,
  /** The most that are added up for a total above them. */
  underTotal: 4000,
} as const;

/** The most text that a preamble has. The dialect was detected from little more. */
export const PREAMBLE_CHARACTERS = 56 * 1024;

/** A small table above another is metadata if the other has this many times its rows, or 3 under a single row. */
export const DWARFING = 10;
