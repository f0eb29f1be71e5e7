/**
 * Under this, a stream of objects tells their keys in order, once it knows them. The rows can't:
 * there may be none, and JavaScript lists keys such as `2024` first.
 */
export const ROW_KEYS: unique symbol = Symbol.for('csvmend.rowKeys');

/** The keys that `source` tells, if `own`, those of its first row, are the same or there is no row. */
export function orderedKeys(source: unknown, own?: readonly string[]): readonly string[] | undefined {
  const told = (source as { [ROW_KEYS]?: readonly string[] } | undefined)?.[ROW_KEYS];
  if (!told || !own) return told ?? own;
  const known = new Set(told);
  return own.length === told.length && own.every((key) => known.has(key)) ? told : own;
}
