/** A row with named columns. */
export type Row = Record<string, unknown>;

type Key = string | number;

/** Stores each value under its key, in `row` if one is given and else in a new object. */
type Maker = (values: readonly unknown[], row?: Row) => Row;

/** A new header's first rows come from a loop. Compiling costs about as much as these, and a small file never pays it. */
export const ROWS_BEFORE_COMPILING = 2000;

/** Beyond this many keys, V8 keeps an object as a hash table, however it was made. */
const WIDEST_COMPILED = 1000;

/** The compiled makers of the latest headers, oldest first. A new one would have to be optimised again. */
const compiled = new Map<string, Maker>();
const MOST_KEPT = 128;
let compilations = 0;
let mayCompile = true;

/**
 * Makes a function that gives `{ [names[0]]: values[0], … }`. It needs a value for each name.
 * With `reuse`, it fills the same object every time.
 */
export function createObjectMaker(
  names: readonly string[],
  reuse: boolean,
): (values: readonly unknown[]) => Row {
  const keys = names.map(toPropertyKey);
  const shared = reuse ? blankRow(keys) : undefined;
  let make = compiled.get(JSON.stringify(keys)) ?? looping(keys);
  let rowsLeft = keys.length > WIDEST_COMPILED ? 0 : ROWS_BEFORE_COMPILING;
  return (values) => {
    if (rowsLeft > 0 && --rowsLeft === 0) make = compiledFor(keys) ?? make;
    return make(values, shared);
  };
}

/** The form that V8 would otherwise work out for every store: an index, or an interned string. */
function toPropertyKey(name: string): Key {
  return /^(0|[1-9]\d{0,8})$/.test(name) ? Number(name) : Object.keys({ [name]: '' })[0];
}

/** A store to such a key makes no property: `__proto__` has a setter, and `toString` may be frozen. */
const isInherited = (key: Key): boolean => key in Object.prototype;

const blankRow = (keys: readonly Key[]): Row => Object.fromEntries(keys.map((key) => [key, '']));

function looping(keys: readonly Key[]): Maker {
  const blank = keys.some(isInherited) ? blankRow(keys) : undefined;
  return (values, row = blank ? { ...blank } : {}) => {
    for (let at = 0; at < keys.length; at++) row[keys[at]] = values[at];
    return row;
  };
}

function compiledFor(keys: readonly Key[]): Maker | undefined {
  if (!mayCompile) return undefined;
  const signature = JSON.stringify(keys);
  try {
    const maker = compiled.get(signature) ?? compile(keys);
    compiled.delete(signature);
    compiled.set(signature, maker);
    if (compiled.size > MOST_KEPT) compiled.delete(compiled.keys().next().value as string);
    return maker;
  } catch {
    // A content security policy, or --disallow-code-generation-from-strings.
    mayCompile = false;
    return undefined;
  }
}

/**
 * V8 turns a store that only ever sees one key into a plain write, and one in a loop into a look-up.
 * Hence a constructor with a line for each column: `this[k0] = values[0]; this[k1] = values[1];`.
 * The keys are arguments, so no text of the file becomes code.
 */
function compile(keys: readonly Key[]): Maker {
  const store = (row: string, at: number): string => `${row}[k${at}] = values[${at}];`;
  const add = (key: Key, at: number): string =>
    isInherited(key)
      ? `Object.defineProperty(this, k${at}, { value: values[${at}], writable: true, enumerable: true, configurable: true });`
      : store('this', at);
  // Functions with the same text would share what V8 learns about their stores. The count keeps them apart.
  const source = `'use strict'; // ${compilations++}
    function Row(values) { ${keys.map(add).join(' ')} }
    Row.prototype = Object.prototype;
    const fill = (values, row) => { ${keys.map((_, at) => store('row', at)).join(' ')} return row; };
    return (values, row) => (row === undefined ? new Row(values) : fill(values, row));`;
  return new Function(...keys.map((_, at) => `k${at}`), source)(...keys);
}
