import fc from 'fast-check';
import * as any from './inputs.js';

/** The cells of a column in one spelling, some of which have two readings. */
const SPELLINGS = [
  ['1', '42', '-7', '0', '1200'],
  ['1.5', '1.234', '-0.25', '12', '1,234.50'],
  ['1,5', '1,234', '-0,25', '12', '1.234,50'],
  ['1.234', '12.500', '7'],
  ['€ 12,50', '€ 1.200,00', '-€ 3,00'],
  ['$5.00', '($1,200.00)', '$0.10'],
  ['12%', '0.5%', '100%'],
  ['007', '12', '+4915112345678', '9007199254740993'],
  ['true', 'false', 'TRUE'],
  ['01/02/2024', '02/02/2024', '13/02/2024', '03/02/2024'],
  ['01/02/2024', '01/13/2024', '1/3/24'],
  ['13.01.2025', '01.02.2025', '1.3.2025'],
  ['2024-02-01', '2024-03-31 02:30', '2024-10-27T02:30:00Z'],
  ['Oak', 'Elm tree', 'Zürich'],
];

const STRAYS = ['', 'NA', '--', 'null', '-', 'pending', ' 5', '1e3', '5 CR', ...SPELLINGS.flat()];

const column = (length: number) =>
  fc.tuple(fc.constantFrom(...SPELLINGS), fc.boolean()).chain(([spelling, isClean]) => {
    const own = fc.constantFrom(...spelling);
    const cell = isClean ? own : fc.oneof({ arbitrary: own, weight: 8 }, fc.constantFrom(...STRAYS));
    return fc.array(cell, { minLength: length, maxLength: length });
  });

export const NAMES = ['alpha', 'beta', 'gamma'];

/** A well-formed table of figures under `NAMES`. */
export const figures = fc
  .integer({ min: 1, max: 14 })
  .chain((length) => fc.tuple(column(length), column(length), column(length), fc.constantFrom(',', ';')))
  .map(([alpha, beta, gamma, delimiter]) =>
    any.toCsv([NAMES, ...alpha.map((cell, row) => [cell, beta[row], gamma[row]])], '\n', delimiter),
  );

/** Mostly such a table, at times with bad lines in it or round it. */
export const file = fc
  .tuple(
    figures,
    fc.array(fc.tuple(fc.nat(16), fc.constantFrom('Report', '', 'a,b,c,d;e;f;g', '1,"open', 'Total,3,')), {
      maxLength: 2,
    }),
    fc.boolean(),
  )
  .map(([text, odd, isClean]) => {
    const lines = text.split('\n');
    for (const [place, line] of isClean ? [] : odd) lines.splice(place, 0, line);
    return Buffer.from(lines.join('\n'));
  });

const type = fc.constantFrom(
  ...['string', 'integer', 'number', 'decimal', 'percent', 'boolean', 'date', 'day'],
  { type: 'decimal', decimal: ',', thousands: '.', currency: 'EUR' },
  { type: 'number', decimal: '.', nulls: ['pending'] },
  { type: 'day', format: 'dd/MM/yyyy' },
  { type: 'date', format: 'dd.MM.yyyy', timeZone: 'Asia/Tokyo' },
);

export const options = fc.record(
  {
    header: fc.constant(true),
    types: fc.oneof(
      fc.constant('auto'),
      fc.dictionary(fc.constantFrom(...NAMES), type, { noNullPrototype: true }),
    ),
    timeZone: fc.constant('Europe/Berlin'),
    nulls: fc.constant(['NA']),
    longRows: any.ragged.longRows,
  },
  { requiredKeys: ['header', 'types'] },
);
