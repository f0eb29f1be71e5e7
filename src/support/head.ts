/** What the top of a table is. It is worked out once, from a fixed stretch of input, and never changed. */
export interface Head {
  /** How many rows stand above the header. */
  titleRows: number;
  /** How many small tables are among them. */
  tablesAbove: number;
  /** The header's rows as the file has them; the first row, if there is no header. */
  headerRows: readonly (readonly string[])[];
  /** The names that they give. */
  names: readonly string[];
  /** Whether they look like a header, whatever the caller takes them for. */
  hasHeader: boolean;
  /** Whether a line is drawn above or under them. */
  isRuled: boolean;
}
