import { readText } from 'csvmend';

const data = readText('item,qty\n6" bolt,40\nnut\nhinge,8\n', {
  header: true,
  types: { qty: 'integer' },
  onRepair: ({ code, line, raw }) => console.log('mended', code, line, raw),
  onReject: ({ code, line, raw }) => console.log('rejected', code, line, raw),
});
// → mended STRAY_QUOTE 2 6" bolt,40
// → rejected FIELD_COUNT 3 nut
console.log(JSON.stringify(data));
// → [{"item":"6\" bolt","qty":40},{"item":"hinge","qty":8}]
