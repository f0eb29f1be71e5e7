import { tally } from '../support/report.js';
import { escapeControls } from '../support/wording.js';
import { type Config, configOf, type Flags } from './config.js';
import { showFinding, showNotice } from './excerpt.js';
import { complain, EXIT, Failure, isClosedPipe } from './failure.js';
import type { Finding, Notice } from './finding.js';
import { InputFile } from './input.js';
import { inspect, type Observer } from './inspect.js';
import { withCleanUp } from './interrupt.js';
import { print } from './output.js';
import { checkInputs } from './paths.js';
import { showProgress } from './progress.js';
import { showTallies, type Tallies, totalOf } from './summary.js';
import { amount, grouped, paintFor } from './terminal.js';

/** How many findings of each kind are shown in full. */
const SHOWN = 3;

/** Puts findings into words, or into JSON. */
interface Listing {
  add(file: string, finding: Finding): void;
  warn(file: string, notice: Notice): void;
  /** What can be written while a file is being read. */
  take(): string;
  /** What is left to write once it has been read, to its end or not. */
  endFile(file: string, isWhole: boolean): string;
  end(): string;
  /** Tells a person something about all the files. */
  remark(text: string): string;
}

/** `csvmend check`. Gives the exit status. A file that can't be read doesn't keep the others from being checked. */
export async function check(paths: string[], flags: Flags): Promise<number> {
  const config = await configOf(flags);
  checkInputs(paths);
  const listing = flags.json ? jsonListing() : textListing();
  let status: number = EXIT.ok;
  const unneeded = new Set<string>(flags.config && paths.length > 1 ? config.allow : []);
  const onFinding = (file: string, finding: Finding): void => {
    status = Math.max(status, EXIT.badData);
    listing.add(file, finding);
  };
  try {
    for (const path of paths) {
      const showsProgress = !(flags.json && process.stdout.isTTY);
      const failure = await checkFile(
        path,
        config,
        { ...listing, add: onFinding },
        unneeded,
        showsProgress,
      ).catch((error) => {
        if (error instanceof Failure && !isClosedPipe(error)) return error;
        throw error;
      });
      await print(listing.endFile(InputFile.nameOf(path), !failure));
      if (!failure) continue;
      status = EXIT.failed;
      unneeded.clear();
      complain(failure);
    }
    await print(listing.end() + (unneeded.size > 0 ? listing.remark(adviseTightening([...unneeded])) : ''));
  } catch (error) {
    // What was found still counts when nobody reads on.
    if (!isClosedPipe(error)) throw error;
  }
  return status;
}

const adviseTightening = (codes: string[]): string =>
  `${escapeControls(`None of these files needed ${codes.join(', ')}.`)} Take ${codes.length === 1 ? 'it' : 'them'} out of "allow" to tighten the config.\n`;

/** Takes the repairs that the file needs out of `unneeded`, and all of them if it can't be read to its end. */
async function checkFile(
  path: string,
  config: Config,
  listing: Listing,
  unneeded: Set<string>,
  showsProgress: boolean,
): Promise<void> {
  const input = new InputFile(path);
  const stopProgress = showsProgress ? showProgress(input) : () => {};
  const observer: Observer = {
    onFinding: (finding) => listing.add(input.name, finding),
    onNotice: (notice) => listing.warn(input.name, notice),
    onNeed: (code) => unneeded.delete(code),
    afterChunk: () => print(listing.take()),
  };
  const isWhole = await withCleanUp(
    () => inspect(input, config, observer),
    () => {
      stopProgress();
      input.close();
    },
  );
  if (!isWhole) unneeded.clear();
}

function jsonListing(): Listing {
  const items: string[] = [];
  let count = 0;
  const take = () => items.splice(0).join('');
  return {
    add(file, finding) {
      items.push(`${count++ === 0 ? '[' : ','}\n${escapeControls(JSON.stringify({ file, ...finding }))}`);
    },
    // Programs take an array that isn't empty for a failed check.
    warn: (file, notice) => void process.stderr.write(showNotice(file, notice, process.stderr, true)),
    take,
    endFile: take,
    end: () => (count === 0 ? '[]\n' : '\n]\n'),
    remark(text) {
      process.stderr.write(text);
      return '';
    },
  };
}

function textListing(): Listing {
  const { stdout } = process;
  const paint = paintFor(stdout);
  let shown: { line: number; column: number; text: string }[] = [];
  let [repairs, rejects, warnings]: Tallies[] = [{}, {}, {}];
  const note = (tallies: Tallies, item: Notice & { column?: number }, show: () => string): void => {
    const { code, line, column = 1 } = item;
    tally(tallies, code, '', () => line);
    if ((tallies[code]?.count ?? 0) <= SHOWN) shown.push({ line, column, text: `${show()}\n` });
  };
  return {
    add: (file, finding) =>
      note(finding.fix === 'reject' ? rejects : repairs, finding, () => showFinding(file, finding, stdout)),
    warn: (file, notice) => note(warnings, notice, () => showNotice(file, notice, stdout)),
    take: () => '',
    endFile(file, isWhole) {
      const name = escapeControls(file);
      const [mended, hopeless, warned] = [repairs, rejects, warnings].map(totalOf);
      const total = mended + hopeless;
      if (total + warned === 0) return isWhole ? `${name}: ${paint('green', 'ok')}\n` : '';
      const excerpts = shown.sort((a, b) => a.line - b.line || a.column - b.column).map(({ text }) => text);
      const heading = paint('bold', `${name}: ${verdict(total, mended, warned)}`);
      const rest =
        total + warned > shown.length ? `Shown: the first ${SHOWN} of each kind. --json lists all.\n` : '';
      const text = `${excerpts.join('')}${heading}\n${showTallies({ repairs, rejects, warnings }, paint)}${rest}`;
      [shown, repairs, rejects, warnings] = [[], {}, {}, {}];
      return text;
    },
    end: () => '',
    remark: (text) => text,
  };
}

function verdict(findings: number, mended: number, warnings: number): string {
  if (findings === 0) return `no findings, ${amount(warnings, 'warning')}`;
  const share =
    mended === findings ? (findings === 1 ? 'it' : 'them all') : mended > 0 ? grouped(mended) : 'none';
  return `${amount(findings, 'finding')}; csvmend fix mends ${share}${warnings > 0 ? `; ${amount(warnings, 'warning')}` : ''}`;
}
