import { expect, test } from 'vitest';
import { readText } from '../../src/index.js';

test.each([
  'genres / Action|Comedy / Drama|Romance / Horror|Thriller / Action|Drama',
  'Favourite genres / Action|Comedy|Drama|War / Drama|Romance|War|Noir / Horror|Action|Noir|War',
  'tags / oak;ash / elm / ash;elm;yew / oak;yew',
  'Which do you use? / Email;Phone / Phone;Post / "Post, by air" / Email;Post',
  'to / ann@a.org;bo@b.org / cy@c.org;di@d.org / ed@e.org;flo@f.org',
  'scores / 1;2;3 / 4;5;6 / 7;8;9',
  'key / A|1 / B|2 / C|3',
  'page / Home | Shop / Home | Help / Shop | Cart',
  'Age / 18 - 29 / 30 - 44 / 45 - 59',
  'Age group / 18 - 29 / 30 - 44 / 45 - 59',
  'Age in years / 18 – 29 / 30 – 44 / 45 – 59 / 60 – 74',
  'hours / 9:00 - 17:00 / 8:30 - 16:00 / 10:00 - 18:00',
  'Income / $0 - $9999 / $10000 - $24999 / $25000 - $49999',
])('one column stays whole, however long: %s', (text) => {
  const [name, ...values] = text.split(' / ');
  for (const copies of [1, 300]) {
    const lines = [name, ...Array(copies).fill(values).flat()];
    expect(readText(lines.join('\n'))).toEqual(lines.map((line) => [line.replaceAll('"', '')]));
  }
});

test.each([
  ['names over figures', 'Stock\nitem;count\nOak;1\nAsh;2\nElm;3\n', ['Elm', '3']],
  ['a gap', 'Members\n\nname;town\nAnn;Oslo\nBo;Rome\nCy;Graz\n', ['Cy', 'Graz']],
  [
    'columns of several kinds',
    'Log\n2024-01-01;Oak;3\n2024-01-02;Ash;4\n2024-01-03;Elm;5\n',
    ['2024-01-03', 'Elm', '5'],
  ],
  [
    'many columns',
    'Members\nname;town;team;role\nAnn;Oslo;red;lead\nBo;Rome;blue;cook\n',
    ['Bo', 'Rome', 'blue', 'cook'],
  ],
  ['tabs', 'Members\nname\ttown\nAnn\tOslo\nBo\tRome\n', ['Bo', 'Rome']],
])('a table under a title shows by %s', (_, text, last) => {
  expect(readText(text, { onReject() {} }).at(-1)).toEqual(last);
});
