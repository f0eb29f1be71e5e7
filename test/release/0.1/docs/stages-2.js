import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { parse } from 'csv-parse';
import { captureLines } from 'csvmend';

const source = captureLines();
await pipeline(Readable.from(['a,b\n1,2\n3,4" pipe\n']), source, parse().resume()).catch((error) => {
  console.log(error.lines, source.line(error.lines));
  // → 3 3,4" pipe
});
