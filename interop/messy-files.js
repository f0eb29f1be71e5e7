import { buffer } from 'node:stream/consumers';
import { normalize } from '../dist/index.js';

const manyRows = Array.from({ length: 20_000 }, (_, id) => [
  `${id}`,
  id % 97 ? `Größe ${id}` : `${id}" pipe`,
  'a,b',
]);

/** Files as they come, each with the cells that a database must end up with. */
export const MESSY_FILES = [
  {
    name: 'stray and undoubled quotes',
    input: 'id,item,qty\n1,6" bolt,40\n2,"the "long" one",5\n3,"nut, hex",12\n',
    cells: [
      ['id', 'item', 'qty'],
      ['1', '6" bolt', '40'],
      ['2', 'the "long" one', '5'],
      ['3', 'nut, hex', '12'],
    ],
  },
  {
    name: 'Windows-1252 with a title, semicolons and decimal commas',
    input: Buffer.from(
      'Preise im März\r\n\r\nOrt;Preis;Menge\r\nKöln;1,50 \x80;3\r\nGörlitz;2,75 \x80;4\r\n',
      'latin1',
    ),
    cells: [
      ['Ort', 'Preis', 'Menge'],
      ['Köln', '1,50 €', '3'],
      ['Görlitz', '2,75 €', '4'],
    ],
  },
  {
    name: 'UTF-16 with tabs',
    input: Buffer.from('\ufefftown\tsky\r\n東京\t🌧\r\nŁódź\tsun, then rain\r\n', 'utf16le'),
    cells: [
      ['town', 'sky'],
      ['東京', '🌧'],
      ['Łódź', 'sun, then rain'],
    ],
  },
  {
    name: 'mixed line ends, inside fields too, and none at the end',
    input: 'id,note\r\n1,"two\nlines"\n2,"two\r\nmore"\r3,"lone\rreturn"\r\n\n4,last',
    cells: [
      ['id', 'note'],
      ['1', 'two\nlines'],
      ['2', 'two\r\nmore'],
      ['3', 'lone\rreturn'],
      ['4', 'last'],
    ],
  },
  {
    name: 'backslash escapes',
    input: 'id,note\n1,"a \\"fine\\" thread"\n2,"C:\\\\scans"\n3,"\\"M4\\", zinc"\n',
    cells: [
      ['id', 'note'],
      ['1', 'a "fine" thread'],
      ['2', 'C:\\scans'],
      ['3', '"M4", zinc'],
    ],
  },
  {
    name: 'two files joined, with NUL padding and a Ctrl-Z',
    input: '\ufeffid,item\n1,bolt\n\ufeffid,item\n2,nut\0\0\0\n\x1a',
    cells: [
      ['id', 'item'],
      ['1', 'bolt'],
      ['2', 'nut'],
    ],
  },
  {
    name: 'a short row padded and a long one rejected',
    input: 'id,item,qty\n1,bolt,40\n2,nut\n3,hinge,brass,8\n4, screw ,75\n',
    options: { shortRows: 'pad' },
    rejectedLines: [4],
    cells: [
      ['id', 'item', 'qty'],
      ['1', 'bolt', '40'],
      ['2', 'nut', ''],
      ['4', ' screw ', '75'],
    ],
  },
  {
    name: "one column, with an empty cell and PostgreSQL's end-of-data marker",
    input: 'mark\nfirst\n""\n\\.\nlast\n',
    options: { dialect: 'rfc4180', emptyRows: 'keep' },
    cells: [['mark'], ['first'], [''], ['\\.'], ['last']],
  },
  {
    name: '20,000 rows with pipes and inch marks',
    input: ['id|size|tags', ...manyRows.map((row) => row.join('|'))].join('\n'),
    cells: [['id', 'size', 'tags'], ...manyRows],
  },
];

/** What `normalize` makes of one of the files, and the lines that it rejected. */
export async function normalized({ input, options }) {
  const rejectedLines = [];
  const stream = normalize({ ...options, onReject: ({ line }) => rejectedLines.push(line) });
  return { bytes: await buffer(stream.end(input)), rejectedLines };
}
