// The worker reads one file and keeps it. For another read, the page starts another worker.
import { CsvError } from 'csvmend/web';
import type { Calls, Reply, Request } from '../model.js';
import { Sheet } from './sheet.js';

const reply = (message: Reply): void => postMessage(message);
const onProgress = (progress: number): void => reply({ progress });

let sheet: Sheet;

const calls: Calls = {
  async open(file, settings, corrections) {
    sheet = await Sheet.open(file, settings, corrections, onProgress);
    return sheet.summary;
  },
  page: (view, index) => sheet.views[view].at(index),
  parse: (text) => sheet.parse(text),
  download: (format, corrections) => sheet.download(format, corrections, onProgress),
};

addEventListener('message', async ({ data: { id, name, values } }: MessageEvent<Request>) => {
  try {
    reply({ id, result: await Reflect.apply(calls[name], calls, values) });
  } catch (error) {
    const isOfFile = error instanceof CsvError && error.code === 'NOT_CSV';
    reply({ id, error: isOfFile ? `${error.problem} ${error.advice}` : (error as Error).message });
  }
});
