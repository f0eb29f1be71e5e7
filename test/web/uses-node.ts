// For node-free.long.test.ts: the browser's build can serve the first list, and nothing in the second.
const bytes = Buffer.from('text', 'latin1');

export const served = [bytes.indexOf(bytes, 1), bytes.toString('latin1'), bytes.length, new TextDecoder()];

export const unserved = [
  bytes.readInt16LE(0),
  bytes.slice(1),
  bytes.indexOf('é', 'latin1'),
  bytes.toString('hex'),
  bytes.write('x', 0, 'latin1'),
  Buffer.isBuffer(bytes),
  process.pid,
  setImmediate(() => {}),
];
