import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { nest, toJsonLines } from 'csvmend/rows';

const rows = Readable.from([{ sku: '00101', 'box.cm': '[20,20,25]', 'box.kg': '1.2' }]);
await pipeline(rows, nest({ parseJson: true }), toJsonLines(), process.stdout);
// → {"sku":"00101","box":{"cm":[20,20,25],"kg":1.2}}
