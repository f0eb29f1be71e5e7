import { fstatSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { CsvError } from '../support/errors.js';
import { escapeControls } from '../support/wording.js';
import { withoutPlace } from './advice.js';
import { type Config, configOf, type Flags } from './config.js';
import { Conversion } from './conversion.js';
import { showFinding } from './excerpt.js';
import { EXIT, Failure } from './failure.js';
import { findingOfError, isAboutOptions } from './finding.js';
import { flagOf } from './flags.js';
import { targetOf } from './formats.js';
import { InputFile } from './input.js';
import { withCleanUp } from './interrupt.js';
import { type Output, openOutput } from './output.js';
import { showProgress } from './progress.js';
import { rawRejects, rejectTable, repairLog, type SideFile } from './side-files.js';
import { showTallies, totalOf } from './summary.js';
import { findLineEnd, findTableStart } from './table-start.js';
import { amount, paintFor } from './terminal.js';

const STDIN = 0;

/** The flags of `csvmend fix`. */
export interface FixFlags extends Flags {
  output?: string;
  rejects?: string;
  rawRejects?: string;
  log?: string;
  quiet?: boolean;
}

/** `csvmend fix`. Gives the exit status. */
export async function fix(path: string, flags: FixFlags): Promise<number> {
  const [config, target] = [configOf(flags), targetOf(flags)];
  checkPaths(path, flags);
  const input = new InputFile(path);
  const { output: outputPath = '-' } = flags;
  // Progress would run into data that goes to the same terminal.
  const isSilent = flags.quiet || (outputPath === '-' && process.stdout.isTTY);
  const stopProgress = isSilent ? () => {} : showProgress(input);
  const outputs: Output[] = [];
  const open = (name: string): Output => outputs[outputs.push(openOutput(name)) - 1];

  async function work(): Promise<number> {
    const output = open(outputPath);
    const sides = (await sideFilesOf(input, config, flags)).map(([name, file]) => ({
      file,
      output: open(name),
    }));
    const flushSides = async (): Promise<void> => {
      for (const side of sides) await side.output.write(side.file.take());
    };
    let cutShort = 0;
    const onReject = (reject: CsvError): void => {
      if (reject.truncated) cutShort++;
      for (const { file } of sides) file.onReject?.(reject);
    };
    const needsRepairs = sides.some(({ file }) => file.onRepair);
    const conversion = new Conversion(input, output, config, target);
    const stop = await conversion
      .run({
        onReject: rejectFiles(flags).length > 0 ? onReject : undefined,
        onRepair: needsRepairs ? (repair) => sides.map(({ file }) => file.onRepair?.(repair)) : undefined,
        afterChunk: flushSides,
      })
      .then(() => undefined, asBadData);

    // The data goes last: it may replace the input, which is then the only other copy of the rejects.
    await flushSides();
    for (const side of sides) await side.output.commit();
    if (!stop) await output.commit();
    stopProgress();

    if (stop) process.stderr.write(showStop(input.name, stop, conversion, flags));
    else if (!flags.quiet) process.stderr.write(showSummary(input.name, conversion, flags));
    if (cutShort > 0) {
      const records = amount(cutShort, 'record');
      process.stderr.write(
        `Only the start of ${records} is kept. Raise --max-record-bytes to get the rest.\n`,
      );
    }
    return stop || totalOf(conversion.report?.rejects ?? {}) > 0 ? EXIT.badData : EXIT.ok;
  }

  return withCleanUp(work, () => {
    stopProgress();
    input.close();
    return Promise.all(outputs.map((output) => output.discard()));
  });
}

async function sideFilesOf(input: InputFile, config: Config, flags: FixFlags): Promise<[string, SideFile][]> {
  const files: [string, SideFile][] = [];
  if (flags.log) files.push([flags.log, repairLog()]);
  if (flags.rejects) files.push([flags.rejects, rejectTable()]);
  if (flags.rawRejects) {
    const start = await findTableStart(input, config);
    files.push([flags.rawRejects, rawRejects(start, config, await findLineEnd(input))]);
  }
  return files;
}

const rejectFiles = ({ rejects, rawRejects }: FixFlags): string[] =>
  [rejects, rawRejects].filter((name) => name !== undefined);

/** Gives back an error that the data caused, and throws any other. */
function asBadData(error: unknown): CsvError {
  if (!(error instanceof CsvError)) throw error;
  if (isAboutOptions(error)) throw new Failure(withoutPlace(error.message));
  return error;
}

/** Only `-o` may replace the input, and no file may replace another that is being written. */
function checkPaths(input: string, flags: FixFlags): void {
  const users = new Map<string, string>();
  for (const key of ['output', 'rejects', 'rawRejects', 'log'] as const) {
    const path = flags[key] ?? (key === 'output' ? '-' : undefined);
    if (path === '') throw new Failure(`${flagOf(key)} needs a file's name.`);
    const identity = path === '-' ? path : path && identityOf(path);
    if (!identity) continue;
    const isInput = key !== 'output' && identity === identityOf(input === '-' ? STDIN : input);
    const rival = isInput ? 'the input' : users.get(identity);
    if (rival) throw new Failure(`${flagOf(key)} ${path} is also ${rival}. Give it a file of its own.`);
    users.set(identity, key === 'output' ? 'the output' : `the file of ${flagOf(key)}`);
  }
}

/** What is the same for every name of one file. Devices such as /dev/null have none, and can be shared. */
function identityOf(file: string | typeof STDIN): string | undefined {
  try {
    const stats = file === STDIN ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return file === STDIN ? undefined : resolve(file);
  }
}

function showSummary(name: string, { report, rows, hasDoubtfulHeader }: Conversion, flags: FixFlags): string {
  const { repairs = {}, rejects = {} } = report ?? {};
  const [repaired, rejected] = [totalOf(repairs), totalOf(rejects)];
  const note = hasDoubtfulHeader ? 'The first row gave the keys. If it is data, add --no-header.\n' : '';
  if (repaired + rejected === 0) return note;
  const paint = paintFor(process.stderr);
  const facts = [`wrote ${amount(rows, 'row')}`];
  if (repaired > 0) facts.push(`made ${amount(repaired, 'repair')}`);
  if (rejected > 0)
    facts.push(`rejected ${amount(rejected, 'record')} (see ${rejectFiles(flags).join(' and ')})`);
  const heading = paint('bold', escapeControls(`${name}: ${facts.join(', ')}`));
  return `${heading}\n${showTallies(repairs, rejects, paint)}${note}`;
}

function showStop(name: string, error: CsvError, { report }: Conversion, flags: FixFlags): string {
  const { repairs = {}, rejects = {} } = report ?? {};
  const earlier = flags.quiet ? '' : showTallies(repairs, {}, paintFor(process.stderr));
  const fault =
    error.line > 0
      ? showFinding(name, findingOfError(error), process.stderr, false)
      : `${escapeControls(`${name}: ${error.code} ${withoutPlace(error.message)}`)}\n`;
  const isToFile = flags.output !== undefined && flags.output !== '-';
  const state = isToFile ? `Stopped; nothing was written to ${flags.output}.` : 'Stopped.';
  const canGoOn = rejectFiles(flags).length === 0 && error.code in rejects;
  const aside = basename(name) === 'bad.csv' ? 'rejects.csv' : 'bad.csv';
  const advice = canGoOn ? ` To set such records aside and go on, add --rejects ${aside}.` : '';
  const heading = earlier && `${escapeControls(name)}: repairs so far\n`;
  return `${heading}${earlier}${fault}${escapeControls(state)}${advice}\n`;
}
