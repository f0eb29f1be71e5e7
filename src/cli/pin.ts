import { pinSources } from '../feed/pin.js';
import { inputOf } from '../node/source.js';
import { CsvError } from '../support/errors.js';
import { escapeControls } from '../support/wording.js';
import { wordsOf } from './advice.js';
import { configOf, type Flags } from './config.js';
import { EXIT } from './failure.js';
import { InputFile } from './input.js';
import { withCleanUp } from './interrupt.js';
import { print } from './output.js';
import { checkInputs } from './paths.js';
import { asJson } from './terminal.js';

/** `csvmend pin`. Gives the exit status. */
export async function pin(paths: string[], flags: Flags): Promise<number> {
  const { expectColumns: _, ...config } = await configOf(flags);
  checkInputs(paths);
  let input: InputFile | undefined;
  const open = (path: string) => {
    input?.close();
    input = new InputFile(path);
    return inputOf(
      'pin',
      input.chunks(() => {}),
    );
  };
  try {
    const feed = await withCleanUp(
      () => pinSources(paths, open, config, InputFile.nameOf),
      () => input?.close(),
    );
    await print(`${asJson(feed)}\n`);
    return EXIT.ok;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const place = error.code === 'FEED_CHANGED' ? '' : `${input?.name}: `;
    process.stderr.write(`${escapeControls(`${place}${error.code} ${wordsOf(error)}`)}\n`);
    return EXIT.badData;
  }
}
