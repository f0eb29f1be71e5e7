// The worker reads one file and keeps it. For another read, the page starts another worker.
import { CsvError } from 'csvmend/web';
import type { Reply, Request } from '../model.js';
import { Sheet } from './sheet.js';

const reply = (message: Reply): void => postMessage(message);

const sheet = new Sheet((progress) => reply({ progress }));

/** The library's advice is for programmers. */
function inWords(error: Error): string {
  if (!(error instanceof CsvError)) return error.message;
  if (error.code === 'NOT_CSV') return `${error.problem} Unpack it, or save its table as CSV, and try again.`;
  return `${error.line > 0 ? `Line ${error.line}: ` : ''}${error.problem} Other options may help.`;
}

addEventListener('message', async ({ data: { id, name, values } }: MessageEvent<Request>) => {
  try {
    reply({ id, result: await Reflect.apply(sheet[name], sheet, values) });
  } catch (error) {
    reply({ id, error: inWords(error as Error) });
  }
});
