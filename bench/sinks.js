// A sink takes rows and sums them up. `keys` are an array's indexes or an object's names.

/** For timed runs: counts the rows, and adds up the lengths of their first and last cells. */
export function checksumSink(keys) {
  const [first, last] = [keys[0], keys.at(-1)];
  let rows = 0;
  let checksum = 0;
  return {
    use(row) {
      rows++;
      checksum = (checksum + row[first].length + 3 * row[last].length) & 0xfffffff;
    },
    result: () => ({ rows, checksum }),
  };
}

/** For the untimed pass: hashes each row's width and every character of every cell, in order. */
export function hashSink(keys) {
  let rows = 0;
  let low = 1;
  let high = 1;
  const add = (number) => {
    low = Math.imul(low ^ number, 0x01000193);
    high = Math.imul(((high << 5) | (high >>> 27)) ^ number, 0x85ebca6b);
  };
  return {
    use(row) {
      rows++;
      add(row.length ?? Object.keys(row).length);
      for (const key of keys) {
        const cell = row[key];
        add(cell.length);
        for (let index = 0; index < cell.length; index++) add(cell.charCodeAt(index));
      }
    },
    result: () => ({ rows, hash: `${low >>> 0}-${high >>> 0}` }),
  };
}
