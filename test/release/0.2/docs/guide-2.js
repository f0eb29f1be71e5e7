import { readText } from 'csvmend';

const orders = `id,customer,qty
1,Harbour Cafe,4
2,Mill Bakery,a dozen
3,Smith, Jones & Co,7
4,Station Kiosk,2
`;

const rows = readText(orders, {
  header: true,
  types: { qty: 'integer' },
  onReject(bad) {
    console.log(`Line ${bad.line}: ${bad.raw}`);
    console.log(`  ${bad.problem}`);
    if (bad.advice) console.log(`  ${bad.advice}`);
  },
});
console.log('Good:', rows.map(({ id }) => id).join());
