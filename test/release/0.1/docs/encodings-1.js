import { createReadStream } from 'node:fs';
import { text } from 'node:stream/consumers';
import { decode } from 'csvmend';

const onRepair = ({ code, line }) => console.log(code, line);
// → ENCODING_GUESSED 2
console.log(await text(createReadStream('fixtures/encodings/windows-1250.csv').pipe(decode({ onRepair }))));
// → Łódź,90
