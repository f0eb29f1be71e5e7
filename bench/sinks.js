// A sink takes rows and sums them up. `keys` are an array's indexes or an object's names. `spell` gives a cell as text.

const asItIs = (cell) => cell;

/** A typed value as text, marked if it is a number or a boolean. A day may be a Date or a string, and an empty cell null. */
export function spellTyped(value) {
  if (typeof value === 'number' || typeof value === 'boolean') return `=${value}`;
  return value instanceof Date ? value.toISOString().slice(0, 10) : (value ?? '');
}

/** For timed runs: counts the rows, and adds up the lengths of their first and last cells. */
export function checksumSink(keys, spell = asItIs) {
  const [first, last] = [keys[0], keys.at(-1)];
  let rows = 0;
  let checksum = 0;
  return {
    use(row) {
      rows++;
      checksum = (checksum + spell(row[first]).length + 3 * spell(row[last]).length) & 0xfffffff;
    },
    result: () => ({ rows, checksum }),
  };
}

/** For the untimed pass: hashes each row's width and every character of every cell, in order. */
export function hashSink(keys, spell = asItIs) {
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
        const cell = spell(row[key]);
        add(cell.length);
        for (let index = 0; index < cell.length; index++) add(cell.charCodeAt(index));
      }
    },
    result: () => ({ rows, hash: `${low >>> 0}-${high >>> 0}` }),
  };
}
