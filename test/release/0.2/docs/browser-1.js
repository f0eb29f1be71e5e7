import { read } from 'csvmend/web';

// In a page: const [file] = input.files;
const file = new File(['item;price\n30" TV;249,00\nLamp;24;90\nDesk;89,00\n'], 'order.csv');

const rows = read(file, {
  header: true,
  types: { price: 'number' },
  decimal: ',',
  onReject: (bad) => console.log(bad.line, bad.code, bad.raw),
});
for await (const { item, price } of rows) console.log(item, price);
