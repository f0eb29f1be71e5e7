import { readText } from 'csvmend';

const text = 'Date,Text,Amount\n1/6/25,Tea,$4.50\n1/7/25,Rent,$1,234.56\n';

readText(text, { onReject: (bad) => console.log(bad.problem, bad.advice) });

console.log(readText(text, { longRows: 'mend' })[2]);
