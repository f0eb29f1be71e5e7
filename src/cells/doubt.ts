/** What a column knows about its cells that have two readings, such as `1.234` and `01/02/2024`. */
export interface Doubt {
  /** Whether the column has met such a cell. */
  readonly isRaised: boolean;
  /** Whether its own cells have decided, so that more rows would add nothing. */
  readonly isSettled: boolean;
}

/** What a reader is told about its column. */
export interface ColumnFacts {
  /** The file's name for it. */
  name?: string;
  /** Whether a cell with two readings may wait for the rows below it. */
  mayWait?(): boolean;
}
