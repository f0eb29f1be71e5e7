/** Lets `await using` close an iterator, as it does the runtime's own, if the runtime knows of that. */
export function disposable<Iterator extends { return(): Promise<unknown> }>(iterator: Iterator): Iterator {
  const { asyncDispose } = Symbol as { asyncDispose?: symbol };
  if (!asyncDispose) return iterator;
  return Object.assign(iterator, {
    [asyncDispose]: async (): Promise<void> => void (await iterator.return()),
  });
}
