import { writeText } from 'csvmend';

try {
  writeText([{ town: 'Łódź' }], { encoding: 'windows-1252' });
} catch (error) {
  console.log(error.message);
  // → Row 1, column 'town': encoding 'windows-1252' can't hold 'Ł' (U+0141). Use 'utf-8', or replace it.
}
