import { readText, sniff } from 'csvmend';

const statement = `Entry,,Sum
Money in,,1800.00
Money out,,-54.20

Transactions
Date,Text,Amount,Balance
2024-03-04,Grocer,-54.20,45.80
2024-03-08,Payroll,1800.00,1845.80
`;
const { tables } = await sniff(Buffer.from(statement));
console.log(tables.map(({ line, endLine, title }) => `${line}-${endLine} ${title}`));
console.log(readText(statement, { header: true, table: 'Balance' }).length);
