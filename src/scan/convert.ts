import { asRfc } from './cells.js';
import { type Conversion, kernel } from './kernel.js';
import { beforeLineEnd } from './lines.js';
import { readRecord } from './record.js';
import { SCAN_WINDOW } from './run.js';
import { QUOTE, type Syntax } from './syntax.js';

/** Well-formed records as RFC 4180, if the kernel can make that of them in one go. */
export function convertInKernel(
  bytes: Buffer,
  start: number,
  end: number,
  syntax: Syntax,
): Conversion | undefined {
  const suits = syntax.suitsKernel && syntax.quote?.[0] === QUOTE && end - start <= SCAN_WINDOW;
  return suits ? kernel()?.convert(bytes, start, end, syntax) : undefined;
}

/** Well-formed records that differ from RFC 4180 in nothing but their delimiter, with commas in its place. */
export function withCommas(bytes: Buffer, syntax: Syntax): Buffer {
  const converted = convertInKernel(bytes, 0, bytes.length, syntax)?.bytes;
  if (converted) {
    const copy = Buffer.allocUnsafe(converted.length);
    copy.set(converted);
    return copy;
  }
  let text = '';
  for (let start = 0; start < bytes.length; ) {
    const record = readRecord(bytes, start, syntax, true);
    const end = record?.kind === 'sound' ? record.end : bytes.length;
    text += asRfc(bytes, start, end, syntax) + bytes.toString('utf8', beforeLineEnd(bytes, start, end), end);
    start = end;
  }
  return Buffer.from(text);
}
