import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'csvmend';

const rows = [{ town: 'Graz', rain: 81.5 }];
await pipeline(rows, stringify({ dialect: 'excel-semicolon' }), createWriteStream('rain.csv'));
