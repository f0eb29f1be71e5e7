import { expect, test } from 'vitest';
import { readText } from '../../src/index.js';

function read(lines: string[], options = {}) {
  const rejects = [];
  const rows = readText(`${lines.join('\n')}\n`, { ...options, onReject: (reject) => rejects.push(reject) });
  return { rows, rejects };
}

test.each([
  [['name,score', 'Ann Lee,26', 'Bo Kay,31', 'Cy Dee,12', 'Di Ek,26', '90', '42696,']],
  [
    [
      'name,score',
      'so near,36',
      'lamp old',
      'valve so,82',
      'a lamp,4',
      'the oak,36',
      '95',
      '42696,',
      'oak,3',
    ],
  ],
])('a row with an empty last cell is not joined to the line above it', (lines) => {
  expect(read(lines, { shortRows: 'mend' }).rows).toContainEqual(['42696', '']);
});

const people = ['id,name,town', '1,Ann,York', '2,Bo,Hull', '3,Cy,Bath', '4,Di,Ely'];

test.each([2, 3, 50])('%i last rows with a column more are not glued, nor is that advised', (count) => {
  const longer = Array.from({ length: count }, (_, index) => `${5 + index},Ed,Leeds,${14 + index}`);
  for (const options of [{}, { longRows: 'mend' }]) {
    const { rows, rejects } = read([...people, ...longer], { ...options, fieldsPerRecord: 3 });
    expect(rows.length).toBe(people.length);
    expect(rejects.map(({ advice, readings }) => [advice, readings])).toEqual(
      longer.map(() => [expect.stringContaining("longRows: 'truncate'"), undefined]),
    );
  }
});

test('last rows that all have a comma and a space in a value are still mended', () => {
  const lines = [...people, '5,Ed,Leeds, UK', '6,Flo,Cork, Ireland'];
  expect(read(lines).rejects[0].advice).toContain("longRows: 'mend'");
  expect(read(lines, { longRows: 'mend' }).rows.at(-1)).toEqual(['6', 'Flo', 'Cork, Ireland']);
});

test.each(['7,Ed,Leeds, UK,2.50', '7,Ed,2.50', '7,"Ed, Jr",Leeds,2.50,x'])(
  'the thousandth reject of %s tells what the first does, however late it is read',
  (bad) => {
    const good = (id: number) =>
      `${id},${['Ann', 'Bo', 'Cy'][id % 3]},${['York', 'Hull'][id % 2]},${id % 9}.50`;
    const rows = Array.from({ length: 3400 }, (_, id) => (id > 400 && id % 3 === 0 ? bad : good(id)));
    const { rejects } = read(['id,name,town,price', ...rows, good(1)]);
    const [first, last] = [rejects[0], rejects.at(-1)];
    expect(rejects.length).toBe(1000);
    const told = ({ message, problem, advice, readings }) => [
      message.replace(/\d+/, ''),
      problem,
      advice,
      readings,
    ];
    expect(told(last)).toEqual(told(first));
    expect(told(JSON.parse(JSON.stringify(last)))).toEqual(told(first));
    expect(last.readingEndLines).toEqual(first.readingEndLines?.map(() => last.line));
    last.message = 'Ours now.';
    expect(last.message).toBe('Ours now.');
  },
);
