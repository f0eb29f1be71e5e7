import { parseDate, parseNumber, readText } from 'csvmend';

const weight = (text) => parseNumber(text.replace(/kg$/, ''), { decimal: ',' });
console.log(readText('item;weight\nanvil;1.200,5 kg\n', { header: true, types: { weight } })[0].weight);
console.log(parseDate('soon', { orElse: null }));
