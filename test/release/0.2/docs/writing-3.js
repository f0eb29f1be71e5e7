import { writeText } from 'csvmend';

console.log(
  writeText(
    [
      ['a', 'b'],
      ['c', 'd'],
    ],
    { dialect: { delimiter: '|@|', terminator: '|$|' } },
  ),
);
