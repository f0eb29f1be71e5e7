// biome-ignore-all lint/suspicious/noFallthroughSwitchClause: each site leads on to the next

/** How many columns can have a store site of their own. */
export const STORE_SITES = 128;

/**
 * Does `row[keys[at]] = values[at]` for every key, through the sites from `firstSite` on.
 * V8 turns a store that only ever sees one key and one hidden class into a plain write, and one that sees
 * more into a look-up. Hence one line for each column, and a loop only for those that are left over.
 */
export function storeAll(
  row: Record<string, unknown>,
  keys: readonly (string | number)[],
  values: readonly unknown[],
  firstSite: number,
): void {
  const end = keys.length;
  let at = 0;
  // biome-ignore format: a table
  switch (firstSite) {
    case 0: if (at === end) return; row[keys[at]] = values[at++];
    case 1: if (at === end) return; row[keys[at]] = values[at++];
    case 2: if (at === end) return; row[keys[at]] = values[at++];
    case 3: if (at === end) return; row[keys[at]] = values[at++];
    case 4: if (at === end) return; row[keys[at]] = values[at++];
    case 5: if (at === end) return; row[keys[at]] = values[at++];
    case 6: if (at === end) return; row[keys[at]] = values[at++];
    case 7: if (at === end) return; row[keys[at]] = values[at++];
    case 8: if (at === end) return; row[keys[at]] = values[at++];
    case 9: if (at === end) return; row[keys[at]] = values[at++];
    case 10: if (at === end) return; row[keys[at]] = values[at++];
    case 11: if (at === end) return; row[keys[at]] = values[at++];
    case 12: if (at === end) return; row[keys[at]] = values[at++];
    case 13: if (at === end) return; row[keys[at]] = values[at++];
    case 14: if (at === end) return; row[keys[at]] = values[at++];
    case 15: if (at === end) return; row[keys[at]] = values[at++];
    case 16: if (at === end) return; row[keys[at]] = values[at++];
    case 17: if (at === end) return; row[keys[at]] = values[at++];
    case 18: if (at === end) return; row[keys[at]] = values[at++];
    case 19: if (at === end) return; row[keys[at]] = values[at++];
    case 20: if (at === end) return; row[keys[at]] = values[at++];
    case 21: if (at === end) return; row[keys[at]] = values[at++];
    case 22: if (at === end) return; row[keys[at]] = values[at++];
    case 23: if (at === end) return; row[keys[at]] = values[at++];
    case 24: if (at === end) return; row[keys[at]] = values[at++];
    case 25: if (at === end) return; row[keys[at]] = values[at++];
    case 26: if (at === end) return; row[keys[at]] = values[at++];
    case 27: if (at === end) return; row[keys[at]] = values[at++];
    case 28: if (at === end) return; row[keys[at]] = values[at++];
    case 29: if (at === end) return; row[keys[at]] = values[at++];
    case 30: if (at === end) return; row[keys[at]] = values[at++];
    case 31: if (at === end) return; row[keys[at]] = values[at++];
    case 32: if (at === end) return; row[keys[at]] = values[at++];
    case 33: if (at === end) return; row[keys[at]] = values[at++];
    case 34: if (at === end) return; row[keys[at]] = values[at++];
    case 35: if (at === end) return; row[keys[at]] = values[at++];
    case 36: if (at === end) return; row[keys[at]] = values[at++];
    case 37: if (at === end) return; row[keys[at]] = values[at++];
    case 38: if (at === end) return; row[keys[at]] = values[at++];
    case 39: if (at === end) return; row[keys[at]] = values[at++];
    case 40: if (at === end) return; row[keys[at]] = values[at++];
    case 41: if (at === end) return; row[keys[at]] = values[at++];
    case 42: if (at === end) return; row[keys[at]] = values[at++];
    case 43: if (at === end) return; row[keys[at]] = values[at++];
    case 44: if (at === end) return; row[keys[at]] = values[at++];
    case 45: if (at === end) return; row[keys[at]] = values[at++];
    case 46: if (at === end) return; row[keys[at]] = values[at++];
    case 47: if (at === end) return; row[keys[at]] = values[at++];
    case 48: if (at === end) return; row[keys[at]] = values[at++];
    case 49: if (at === end) return; row[keys[at]] = values[at++];
    case 50: if (at === end) return; row[keys[at]] = values[at++];
    case 51: if (at === end) return; row[keys[at]] = values[at++];
    case 52: if (at === end) return; row[keys[at]] = values[at++];
    case 53: if (at === end) return; row[keys[at]] = values[at++];
    case 54: if (at === end) return; row[keys[at]] = values[at++];
    case 55: if (at === end) return; row[keys[at]] = values[at++];
    case 56: if (at === end) return; row[keys[at]] = values[at++];
    case 57: if (at === end) return; row[keys[at]] = values[at++];
    case 58: if (at === end) return; row[keys[at]] = values[at++];
    case 59: if (at === end) return; row[keys[at]] = values[at++];
    case 60: if (at === end) return; row[keys[at]] = values[at++];
    case 61: if (at === end) return; row[keys[at]] = values[at++];
    case 62: if (at === end) return; row[keys[at]] = values[at++];
    case 63: if (at === end) return; row[keys[at]] = values[at++];
    case 64: if (at === end) return; row[keys[at]] = values[at++];
    case 65: if (at === end) return; row[keys[at]] = values[at++];
    case 66: if (at === end) return; row[keys[at]] = values[at++];
    case 67: if (at === end) return; row[keys[at]] = values[at++];
    case 68: if (at === end) return; row[keys[at]] = values[at++];
    case 69: if (at === end) return; row[keys[at]] = values[at++];
    case 70: if (at === end) return; row[keys[at]] = values[at++];
    case 71: if (at === end) return; row[keys[at]] = values[at++];
    case 72: if (at === end) return; row[keys[at]] = values[at++];
    case 73: if (at === end) return; row[keys[at]] = values[at++];
    case 74: if (at === end) return; row[keys[at]] = values[at++];
    case 75: if (at === end) return; row[keys[at]] = values[at++];
    case 76: if (at === end) return; row[keys[at]] = values[at++];
    case 77: if (at === end) return; row[keys[at]] = values[at++];
    case 78: if (at === end) return; row[keys[at]] = values[at++];
    case 79: if (at === end) return; row[keys[at]] = values[at++];
    case 80: if (at === end) return; row[keys[at]] = values[at++];
    case 81: if (at === end) return; row[keys[at]] = values[at++];
    case 82: if (at === end) return; row[keys[at]] = values[at++];
    case 83: if (at === end) return; row[keys[at]] = values[at++];
    case 84: if (at === end) return; row[keys[at]] = values[at++];
    case 85: if (at === end) return; row[keys[at]] = values[at++];
    case 86: if (at === end) return; row[keys[at]] = values[at++];
    case 87: if (at === end) return; row[keys[at]] = values[at++];
    case 88: if (at === end) return; row[keys[at]] = values[at++];
    case 89: if (at === end) return; row[keys[at]] = values[at++];
    case 90: if (at === end) return; row[keys[at]] = values[at++];
    case 91: if (at === end) return; row[keys[at]] = values[at++];
    case 92: if (at === end) return; row[keys[at]] = values[at++];
    case 93: if (at === end) return; row[keys[at]] = values[at++];
    case 94: if (at === end) return; row[keys[at]] = values[at++];
    case 95: if (at === end) return; row[keys[at]] = values[at++];
    case 96: if (at === end) return; row[keys[at]] = values[at++];
    case 97: if (at === end) return; row[keys[at]] = values[at++];
    case 98: if (at === end) return; row[keys[at]] = values[at++];
    case 99: if (at === end) return; row[keys[at]] = values[at++];
    case 100: if (at === end) return; row[keys[at]] = values[at++];
    case 101: if (at === end) return; row[keys[at]] = values[at++];
    case 102: if (at === end) return; row[keys[at]] = values[at++];
    case 103: if (at === end) return; row[keys[at]] = values[at++];
    case 104: if (at === end) return; row[keys[at]] = values[at++];
    case 105: if (at === end) return; row[keys[at]] = values[at++];
    case 106: if (at === end) return; row[keys[at]] = values[at++];
    case 107: if (at === end) return; row[keys[at]] = values[at++];
    case 108: if (at === end) return; row[keys[at]] = values[at++];
    case 109: if (at === end) return; row[keys[at]] = values[at++];
    case 110: if (at === end) return; row[keys[at]] = values[at++];
    case 111: if (at === end) return; row[keys[at]] = values[at++];
    case 112: if (at === end) return; row[keys[at]] = values[at++];
    case 113: if (at === end) return; row[keys[at]] = values[at++];
    case 114: if (at === end) return; row[keys[at]] = values[at++];
    case 115: if (at === end) return; row[keys[at]] = values[at++];
    case 116: if (at === end) return; row[keys[at]] = values[at++];
    case 117: if (at === end) return; row[keys[at]] = values[at++];
    case 118: if (at === end) return; row[keys[at]] = values[at++];
    case 119: if (at === end) return; row[keys[at]] = values[at++];
    case 120: if (at === end) return; row[keys[at]] = values[at++];
    case 121: if (at === end) return; row[keys[at]] = values[at++];
    case 122: if (at === end) return; row[keys[at]] = values[at++];
    case 123: if (at === end) return; row[keys[at]] = values[at++];
    case 124: if (at === end) return; row[keys[at]] = values[at++];
    case 125: if (at === end) return; row[keys[at]] = values[at++];
    case 126: if (at === end) return; row[keys[at]] = values[at++];
    case 127: if (at === end) return; row[keys[at]] = values[at++];
  }
  for (; at < end; at++) row[keys[at]] = values[at];
}
