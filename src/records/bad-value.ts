/** Why a record can't become a row. The reader adds the place, and rejects it as `INVALID_VALUE`. */
export class BadValue {
  constructor(
    /** The field's index in the file's record, or -1 for the whole row. A short record may not reach it. */
    readonly index: number,
    /** The column's name, or else its index. */
    readonly field: string | number | undefined,
    /** What was found and what would help, without the place. */
    readonly message: string,
    /** What a function threw, or a schema's issues. */
    readonly cause?: unknown,
  ) {}
}

/** Why a cell has no value. Returned and not thrown, since a file may hold millions. */
export class Refusal {
  constructor(
    /** The rest of a sentence that starts with the cell's text. */
    readonly reason: string,
    readonly cause?: unknown,
  ) {}
}

/** The refusal of text that is nothing like `wanted`. */
export function notA(wanted: string): Refusal {
  return new Refusal(
    `is not ${wanted}. If it stands for no value, list it in nulls; to read it your way, give types a function.`,
  );
}
