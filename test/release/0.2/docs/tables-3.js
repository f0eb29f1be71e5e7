import { readText } from 'csvmend';

const pasted = `+----+-------+
| id | town  |
+----+-------+
|  1 | Ashby |
+----+-------+`;
console.log(readText(pasted, { header: true }));
