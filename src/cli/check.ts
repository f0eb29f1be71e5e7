import { tally } from '../support/report.js';
import { escapeControls } from '../support/wording.js';
import { type Config, configOf, type Flags } from './config.js';
import { showFinding } from './excerpt.js';
import { EXIT, Failure, isClosedPipe } from './failure.js';
import type { Finding } from './finding.js';
import { InputFile } from './input.js';
import { inspect } from './inspect.js';
import { withCleanUp } from './interrupt.js';
import { print } from './output.js';
import { showProgress } from './progress.js';
import { showTallies, type Tallies, totalOf } from './summary.js';
import { amount, grouped, paintFor } from './terminal.js';

/** How many findings of each kind are shown in full. */
const SHOWN = 3;

/** Puts findings into words, or into JSON. */
interface Listing {
  add(file: string, finding: Finding): void;
  /** What can be written while a file is being read. */
  take(): string;
  /** What is left to write once it has been read, to its end or not. */
  endFile(file: string, isWhole: boolean): string;
  end(): string;
}

/** `csvmend check`. Gives the exit status. A file that can't be read doesn't keep the others from being checked. */
export async function check(paths: string[], flags: Flags): Promise<number> {
  const config = configOf(flags);
  if (paths.indexOf('-') !== paths.lastIndexOf('-'))
    throw new Failure('standard input can be read only once.');
  const listing = flags.json ? jsonListing() : textListing();
  let status: number = EXIT.ok;
  const onFinding = (file: string, finding: Finding): void => {
    status = Math.max(status, EXIT.badData);
    listing.add(file, finding);
  };
  try {
    for (const path of paths) {
      const showsProgress = !(flags.json && process.stdout.isTTY);
      const failure = await checkFile(path, config, { ...listing, add: onFinding }, showsProgress).catch(
        (error) => {
          if (error instanceof Failure && !isClosedPipe(error)) return error;
          throw error;
        },
      );
      await print(listing.endFile(InputFile.nameOf(path), !failure));
      if (!failure) continue;
      status = EXIT.failed;
      process.stderr.write(`csvmend: ${escapeControls(failure.message)}\n`);
    }
    await print(listing.end());
  } catch (error) {
    // What was found still counts when nobody reads on.
    if (!isClosedPipe(error)) throw error;
  }
  return status;
}

async function checkFile(
  path: string,
  config: Config,
  listing: Listing,
  showsProgress: boolean,
): Promise<void> {
  const input = new InputFile(path);
  const stopProgress = showsProgress ? showProgress(input) : () => {};
  const onFinding = (finding: Finding) => listing.add(input.name, finding);
  await withCleanUp(
    () => inspect(input, config, onFinding, () => print(listing.take())),
    () => {
      stopProgress();
      input.close();
    },
  );
}

function jsonListing(): Listing {
  const items: string[] = [];
  let count = 0;
  const take = () => items.splice(0).join('');
  return {
    add(file, finding) {
      items.push(`${count++ === 0 ? '[' : ','}\n${escapeControls(JSON.stringify({ file, ...finding }))}`);
    },
    take,
    endFile: take,
    end: () => (count === 0 ? '[]\n' : '\n]\n'),
  };
}

function textListing(): Listing {
  const paint = paintFor(process.stdout);
  let shown: Finding[] = [];
  let [mendable, hopeless]: Tallies[] = [{}, {}];
  return {
    add(_file, finding) {
      const tallies = finding.fix === 'reject' ? hopeless : mendable;
      tally(tallies, finding.code, '', () => finding.line);
      if ((tallies[finding.code]?.count ?? 0) <= SHOWN) shown.push(finding);
    },
    take: () => '',
    endFile(file, isWhole) {
      const name = escapeControls(file);
      const [mended, total] = [totalOf(mendable), totalOf(mendable) + totalOf(hopeless)];
      if (total === 0) return isWhole ? `${name}: ${paint('green', 'ok')}\n` : '';
      const excerpts = shown
        .sort((a, b) => a.line - b.line || a.column - b.column)
        .map((finding) => `${showFinding(file, finding, process.stdout)}\n`);
      const share =
        mended === total ? (total === 1 ? 'it' : 'them all') : mended > 0 ? grouped(mended) : 'none';
      const heading = paint('bold', `${name}: ${amount(total, 'finding')}; csvmend fix mends ${share}`);
      const rest = total > shown.length ? `Shown: the first ${SHOWN} of each kind. --json lists all.\n` : '';
      const text = `${excerpts.join('')}${heading}\n${showTallies(mendable, hopeless, paint)}${rest}`;
      [shown, mendable, hopeless] = [[], {}, {}];
      return text;
    },
    end: () => '',
  };
}
