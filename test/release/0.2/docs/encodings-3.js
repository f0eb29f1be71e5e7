import { readText } from 'csvmend';

const text = 'town,open\nMontrÃ©al,NÃO\n';
readText(text, { onWarning: ({ code, line }) => console.log(code, line) });
console.log(readText(text, { garbledText: 'mend' })[1].join());
