const LINES = [
  'Stock list, spring 2025',
  'sku,product,supplier,price,stock',
  'A-100,Desk lamp,Lumière,24.90,112',
  'A-101,30" Television,Nordvik,249.00,8',
  'A-102,"Cable, 2 m",Müller & Söhne,4.50,340',
  'A-103,Stool, low,Nordvik,19.00,41',
  'A-104,Café table,Lumière,89.00,5',
  'A-105,"Fan 16" oscillating",Nordvik,39.95,27',
  'A-106,Floor lamp,Lumière,54.00,16',
  'A-107,Bookshelf,Nordvik,75.00,9',
  'Source: warehouse system',
];

/** A small file with common faults, in Windows-1252, which for these letters is their code points. */
export const example = (): File =>
  new File([Uint8Array.from(`${LINES.join('\r\n')}\r\n`, (letter) => letter.charCodeAt(0))], 'stock.csv');
