export const WORDS = `the a of with and for from under near old new small heavy steel copper oak valve bracket
  shelf lamp kettle harbour bridge warehouse arrived leaks fits replaced delivered measured`.split(/\s+/);
export const TOWNS = ['Oslo', 'Porto', 'Graz', 'Cape Town', 'Kyoto', 'Lima', 'San Diego', 'Wellington'];
const FOREIGN =
  `Zürich Málaga Łódź crème größe мост склад чайник γέφυρα λιμάνι 東京 倉庫 やかん 港口 서울 창고
  ميناء 📦`.split(/\s+/);

const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

/** A few sentences, with commas, line breaks and now and then a quotation. */
export function prose(random, sentences) {
  let text = '';
  for (let count = 0; count < sentences; count++) {
    if (text) text += random.chance(0.3) ? '\n' : ' ';
    const quotation = random.chance(0.15) ? ` "${random.words(WORDS, 1, 3)}"` : '';
    text += `${random.words(WORDS, 2, 6)}${quotation}, ${random.words(WORDS, 3, 8)}.`;
  }
  return text;
}

/** The generated tables: each has a header and a maker of rows, and some the types of their columns. */
export const SHAPES = {
  numeric: {
    header: ['id', ...numbered('count', 3), ...numbered('level', 6)],
    types: Object.fromEntries([
      ...['id', ...numbered('count', 3)].map((name) => [name, 'integer']),
      ...numbered('level', 6).map((name) => [name, 'number']),
    ]),
    row: (random, id) => [
      `${id}`,
      ...[99, 9999, 999_999].map((limit) => `${random.between(0, limit)}`),
      ...[1, 2, 2, 3, 4, 6].map((digits) => random.decimal(random.chance(0.2) ? -90 : 900, digits)),
    ],
  },
  mixed: {
    header: ['id', 'date', 'town', 'item', 'quantity', 'price', 'paid', 'code', 'note'],
    types: { id: 'integer', date: 'date', quantity: 'integer', price: 'number', paid: 'boolean' },
    row: (random, id) => [
      `${id}`,
      random.date(),
      random.pick(TOWNS),
      random.words(WORDS, 1, 3),
      `${random.between(1, 500)}`,
      random.decimal(1000, 2),
      random.pick(['true', 'false']),
      `SKU-${random.between(10_000, 99_999)}`,
      random.chance(0.4) ? '' : random.words(WORDS, 1, 4) + (random.chance(0.3) ? ', fragile' : ''),
    ],
  },
  quoted: {
    header: ['id', 'title', 'text', 'date'],
    row: (random, id) => [
      `${id}`,
      `${random.words(WORDS, 2, 4)}, ${random.pick(TOWNS)}`,
      prose(random, random.between(1, 6)),
      random.date(),
    ],
  },
  // With semicolons or tabs, nothing in it needs quotes, as in Excel's European export.
  prose: {
    header: ['id', 'name', 'text', 'price', 'date'],
    row: (random, id) => [
      `${id}`,
      `${random.words(WORDS, 1, 2)}, ${random.pick(TOWNS)}`,
      `${random.words(WORDS, 2, 6)}, ${random.words(WORDS, 2, 6)}, ${random.words(WORDS, 3, 8)}.`,
      random.decimal(1000, 2).replace('.', ','),
      random.date(),
    ],
  },
  'non-ascii': {
    header: ['id', 'place', 'item', 'price', 'label', 'note'],
    row: (random, id) => [
      `${id}`,
      random.pick(FOREIGN),
      random.words(FOREIGN, 1, 3),
      `${random.decimal(1000, 2)} €`,
      random.pick(FOREIGN),
      random.words(FOREIGN, 2, 6),
    ],
  },
  wide: {
    header: numbered('q', 200),
    row: (random) => Array.from({ length: 200 }, () => random.pick('0123456789YN')),
  },
};

/** The two sides of the join. Every order has a product. */
export function shop(random, orderCount, productCount, isWide) {
  const more = isWide ? ['customer', 'shipped', 'origin', 'fee', 'note'] : [];
  const moreValues = () => [
    `C${random.between(1, 99_999)}`,
    random.date(),
    random.pick(TOWNS),
    random.decimal(100, 2),
    random.words(WORDS, 1, 2),
  ];
  const sku = (index) => `SKU-${100_000 + index}`;
  const products = Array.from({ length: productCount }, (_, index) => [
    sku(index),
    random.words(WORDS, 1, 3),
    random.decimal(1000, 2),
  ]);
  const joined = Array.from({ length: orderCount }, (_, id) => {
    const [key, name, price] = random.pick(products);
    return [
      `${id}`,
      random.date(),
      random.pick(TOWNS),
      key,
      `${random.between(1, 50)}`,
      ...(isWide ? moreValues() : []),
      name,
      price,
    ];
  });
  const header = ['id', 'date', 'town', 'sku', 'quantity', ...more, 'name', 'price'];
  return {
    products: { header: ['sku', 'name', 'price'], rows: products },
    orders: { header: header.slice(0, -2), rows: joined.map((row) => row.slice(0, -2)) },
    joined: { header, rows: joined },
  };
}
