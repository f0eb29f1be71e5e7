/** A row with named columns. */
export type Row = Record<string, unknown>;

/** Makes a function that gives `{ [keys[0]]: values[0], … }`. It needs a value for each key. */
export function createObjectMaker(
  keys: readonly string[],
  reuse: boolean,
): (values: readonly unknown[]) => Row {
  const template: Row = Object.fromEntries(keys.map((key) => [key, '']));
  return (values) => {
    const row = reuse ? template : { ...template };
    for (let at = 0; at < keys.length; at++) row[keys[at]] = values[at];
    return row;
  };
}
