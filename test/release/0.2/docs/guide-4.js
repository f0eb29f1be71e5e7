import { readText } from 'csvmend';

const rows = readText('town,visits\nLeeds,210\nMontrÃ©al,340\n', {
  header: true,
  onWarning: ({ line, message }) => console.log(`Line ${line}: ${message}`),
});
console.log(rows.length, 'rows');
