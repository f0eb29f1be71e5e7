import { readText } from 'csvmend';

const [row] = readText('Item;Qty;Unit price;Shipped\nbolt;1.200;0,25;01.02.2024\n', {
  header: true,
  columns: { item: 'item', qty: 'qty', price: 'unit price', day: 'shipped' },
  types: { qty: 'integer', price: 'number', day: 'date' },
  decimal: ',',
  dateOrder: 'dmy',
});
console.log(JSON.stringify(row));
// → {"item":"bolt","qty":1200,"price":0.25,"day":"2024-02-01T00:00:00.000Z"}
