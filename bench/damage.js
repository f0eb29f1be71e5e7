import { seeded } from './random.js';
import { prose, TOWNS, WORDS } from './shapes.js';

const ROWS = 200;
const NICKNAMES = ['Big Apple', 'Windy City', 'Old Smoke', 'Rose Town'];

const phrase = (random) => random.words(WORDS, 1, 3);

/** Kinds of text cell in which quotes are common. */
const CONTENTS = {
  prose: (random) =>
    random.pick([
      `marked "${phrase(random)}" on the ${phrase(random)}`,
      `"${phrase(random)}", says the label`,
      `the sign reads "${phrase(random)}"`,
      `sold as "${phrase(random)}", "${phrase(random)}" or ${phrase(random)}`,
    ]),
  'inch marks': (random) => {
    const inches = () => `${random.between(1, 48)}"`;
    return random.pick([
      `${inches()} ${phrase(random)}`,
      `${phrase(random)} ${inches()}`,
      `${inches()} x ${inches()}, ${phrase(random)}`,
    ]);
  },
  nicknames: (random) => `${random.pick(TOWNS)} "${random.pick(NICKNAMES)}"${random.pick(['', ' depot'])}`,
  JSON: (random) =>
    JSON.stringify(
      random.pick([
        { town: random.pick(TOWNS) },
        { item: phrase(random), size: 4 },
        [phrase(random), phrase(random)],
      ]),
    ),
  'multi-line': (random) => `${prose(random, 1)}\n${prose(random, random.between(1, 2))}`,
};

const needsQuotes = (cell) => /[",\r\n]/.test(cell);
const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;

/** Which cells an exporter quotes. */
const STYLES = {
  'when needed': needsQuotes,
  text: (cell) => !/^[\d.-]*$/.test(cell),
  always: () => true,
};

/** How a cell that should be quoted goes wrong, and in what share of the rows. */
export const DAMAGE = {
  'Undoubled, some rows': { share: 0.1, spell: (cell) => `"${cell}"` },
  'Undoubled, all rows': { share: 1, spell: (cell) => `"${cell}"` },
  'Not enclosed': { share: 0.3, spell: (cell) => (/[,\r\n]/.test(cell) ? quoted(cell) : cell) },
  Backslashed: { share: 0.1, spell: (cell) => `"${cell.replaceAll('"', '\\"')}"` },
  'No closing quote': { share: 0.05, spell: (cell) => quoted(cell).slice(0, -1) },
};

const grouped = (amount) => amount.replace(/\B(?=(\d{3})+\.)/g, ',');

/** What an exporter that never quotes leaves bare: kinds of cell, each as it is without the mark and with it. */
export const UNQUOTED = {
  'Unquoted commas': [
    [phrase, (random) => `${phrase(random)}, ${phrase(random)}`],
    [phrase, (random) => Array.from({ length: random.between(2, 5) }, () => phrase(random)).join(', ')],
    [phrase, (random) => `${phrase(random)},${phrase(random)}`],
    [(random) => random.decimal(900, 2), (random) => grouped(`${random.between(1000, 2_000_000)}.50`)],
    [
      (random) => `${random.between(1, 90)}`,
      (random) => `${random.between(0, 90)},${random.between(10, 99)}`,
    ],
  ],
  'Unquoted line breaks': [
    [phrase, (random) => `${phrase(random)}\n${phrase(random)}`],
    [phrase, (random) => `${phrase(random)}\n\n${phrase(random)}\n${phrase(random)}`],
    [phrase, (random) => `${phrase(random)}, ${phrase(random)}\n${phrase(random)}, ${phrase(random)}`],
  ],
};

/** Tables that are written by joining cells with commas: every content, in every column. */
export function* unquotedTables(kind) {
  const random = seeded(20 + Object.keys(UNQUOTED).indexOf(kind));
  for (const [plain, marked] of UNQUOTED[kind]) {
    for (const at of [0, 1, 2, 3, 4]) {
      const newline = random.pick(['\n', '\r\n']);
      const rows = [['id', 'town', 'date', 'price'].toSpliced(at, 0, 'text')];
      for (let id = 1; id <= ROWS; id++) {
        const cell = (random.chance(0.2) ? marked : plain)(random).replaceAll('\n', newline);
        rows.push(
          [`${id}`, random.pick(TOWNS), random.date(), random.decimal(500, 2)].toSpliced(at, 0, cell),
        );
      }
      const records = rows.map((row) => ({ row, line: row.join(), isDamaged: row.some(needsQuotes) }));
      const options = { longRows: 'mend', shortRows: 'mend' };
      yield { records, newline, options, text: records.map(({ line }) => line + newline).join('') };
    }
  }
}

function damagedTable(random, { share, spell }, content, isQuoted, newline) {
  const at = random.between(1, 4);
  const cellsOf = (row) => row.map((cell) => (isQuoted(cell) ? quoted(cell) : cell));
  const header = ['id', 'town', 'date', 'price'].toSpliced(at, 0, 'text');
  const records = [{ row: header, line: cellsOf(header).join(), isDamaged: false }];
  for (let id = 1; id <= ROWS; id++) {
    const text = random.chance(0.5) ? content(random) : phrase(random);
    const row = [`${id}`, random.pick(TOWNS), random.date(), random.decimal(500, 2)].toSpliced(at, 0, text);
    const sound = cellsOf(row);
    const cell = needsQuotes(text) && random.chance(share) ? spell(text) : sound[at];
    records.push({ row, line: sound.with(at, cell).join(), isDamaged: cell !== sound[at] });
  }
  return { records, newline, text: records.map(({ line }) => line + newline).join('') };
}

/** Tables with one kind of damage: every content, in every style, with either line end. */
export function* damagedTables(kind) {
  const random = seeded(3 + Object.keys(DAMAGE).indexOf(kind));
  for (const content of Object.values(CONTENTS)) {
    for (const isQuoted of Object.values(STYLES)) {
      for (const newline of ['\n', '\r\n'])
        yield damagedTable(random, DAMAGE[kind], content, isQuoted, newline);
    }
  }
}
