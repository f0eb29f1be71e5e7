import { STORE_SITES, storeAll } from './store-sites.js';

/** A row with named columns. */
export type Row = Record<string, unknown>;

/** V8 copies objects quickly in one place for only this many hidden classes. */
const FAST_COPIES = 4;

/** Up to this many keys, filling an empty object is quicker than copying a full one. */
const NARROW = 10;

/** Keys from about here on make V8 keep an object's numeric keys in a hash table, which is slow to copy. */
const SPARSE_INDEX = 1024;

/** What all files with the same keys share. */
interface Mould {
  /** Fixes the rows' hidden class, and keeps it alive. */
  template: Row;
  firstSite: number;
  /** Whether a row starts as a copy of `template`, or empty. */
  copies: boolean;
}

/** The moulds that got store sites, first come first served. Rows come out the same without, only slower. */
const moulds = new Map<string, Mould>();
let sitesTaken = 0;
let copiers = 0;

/** Makes a function that gives `{ [names[0]]: values[0], … }`. It needs a value for each name. */
export function createObjectMaker(
  names: readonly string[],
  reuse: boolean,
): (values: readonly unknown[]) => Row {
  const keys = names.map(toPropertyKey);
  const { template, firstSite, copies } = mouldFor(keys);
  const shared = reuse ? { ...template } : undefined;
  return (values) => {
    const row = shared ?? startRow(template, copies);
    storeAll(row, keys, values, firstSite);
    return row;
  };
}

const startRow = (template: Row, copies: boolean): Row => (copies ? { ...template } : {});

/** The form that V8 would otherwise work out for every store: an index, or an interned string. */
function toPropertyKey(name: string): string | number {
  return /^(0|[1-9]\d{0,8})$/.test(name) ? Number(name) : Object.keys({ [name]: '' })[0];
}

function mouldFor(keys: readonly (string | number)[]): Mould {
  const signature = JSON.stringify(keys);
  const known = moulds.get(signature);
  if (known) return known;
  const hasSites = sitesTaken < STORE_SITES;
  const isSparse = keys.some((key) => typeof key === 'number' && key >= SPARSE_INDEX);
  // On an empty object, a store to `__proto__` would not make a key. On a copy, it is one already.
  const mustCopy = keys.some((key) => key in Object.prototype);
  const copyPays = hasSites && keys.length > NARROW && !isSparse && copiers < FAST_COPIES;
  if (copyPays) copiers++;
  const mould = {
    template: Object.fromEntries(keys.map((key) => [key, ''])),
    firstSite: sitesTaken,
    copies: mustCopy || copyPays,
  };
  if (hasSites) {
    moulds.set(signature, mould);
    sitesTaken += keys.length;
  }
  return mould;
}
