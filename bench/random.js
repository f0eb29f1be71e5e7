/** A seeded source of choices, so that every run sees the same data. */
export function seeded(seed) {
  let state = seed;
  const fraction = () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  const between = (low, high) => low + Math.floor(fraction() * (high - low + 1));
  const pick = (choices) => choices[between(0, choices.length - 1)];
  return {
    between,
    pick,
    chance: (share) => fraction() < share,
    decimal: (limit, digits) => (fraction() * limit).toFixed(digits),
    date: () => new Date(Date.UTC(2015, 0, between(1, 3650))).toISOString().slice(0, 10),
    words: (choices, low, high) => Array.from({ length: between(low, high) }, () => pick(choices)).join(' '),
  };
}
