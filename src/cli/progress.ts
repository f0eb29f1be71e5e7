import type { InputFile } from './input.js';
import { clip, columnsOf, isTerminal } from './terminal.js';

const FIRST_MS = 500;
const EVERY_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** Shows how far a long read has come, if standard error is a terminal. Gives a function that ends that. */
export function showProgress(input: InputFile): () => void {
  const { stderr } = process;
  if (!isTerminal(stderr)) return () => {};
  const start = performance.now();
  let shownBytes = 0;
  const timer = setInterval(() => {
    const elapsed = performance.now() - start;
    // While a pager holds the output back, the screen is the pager's.
    if (elapsed < FIRST_MS || input.bytesRead === shownBytes) return;
    const line = describeProgress(input.bytesRead, input.size, elapsed / 1000);
    stderr.write(CLEAR_LINE + clip(line, columnsOf(stderr) - 1));
    shownBytes = input.bytesRead;
  }, EVERY_MS).unref();
  return () => {
    clearInterval(timer);
    if (shownBytes > 0) stderr.write(CLEAR_LINE);
    shownBytes = 0;
  };
}

/** Such as `120.0 MB of 480.0 MB (25%), 60.0 MB/s, 6 s left`. */
export function describeProgress(done: number, size: number | undefined, seconds: number): string {
  const rate = done / seconds;
  if (size === undefined || size < done) return `${bytes(done)}, ${bytes(rate)}/s`;
  const left = Math.ceil((size - done) / rate);
  const time = left < 60 ? `${left} s` : `${Math.floor(left / 60)} min ${left % 60} s`;
  return `${bytes(done)} of ${bytes(size)} (${Math.floor((100 * done) / size)}%), ${bytes(rate)}/s, ${time} left`;
}

function bytes(count: number): string {
  const [unit, size] = count >= 1e9 ? ['GB', 1e9] : count >= 1e6 ? ['MB', 1e6] : ['kB', 1e3];
  return `${(count / size).toFixed(1)} ${unit}`;
}
