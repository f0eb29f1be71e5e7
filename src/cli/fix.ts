import { CsvError } from '../support/errors.js';
import { wordsOf } from './advice.js';
import { type Config, configOf, type Flags } from './config.js';
import { Conversion } from './conversion.js';
import { complain, EXIT, Failure, isClosedPipe } from './failure.js';
import { isAboutOptions } from './finding.js';
import { targetOf } from './formats.js';
import { InputFile } from './input.js';
import { withCleanUp } from './interrupt.js';
import { type Outcome, showBatchEnd, showBatchLine, showOutcome } from './outcome.js';
import { type Output, openOutput } from './output.js';
import { makeFolders, type PathFlags, type Route, routesOf } from './paths.js';
import { showProgress } from './progress.js';
import { rawRejects, rejectTable, repairLog, type SideFile } from './side-files.js';
import { count, type Tallies, totalOf } from './summary.js';

/** The flags of `csvmend fix`. */
export interface FixFlags extends Flags, PathFlags {
  quiet?: boolean;
}

/** A side file, and where it goes. */
interface Side {
  file: SideFile;
  output: Output;
}

/** `csvmend fix`. Gives the exit status. */
export async function fix(paths: string[], flags: FixFlags): Promise<number> {
  const config = await configOf(flags);
  const routes = routesOf(paths, flags);
  // Wrong usage fails once, before any file is touched.
  for (const { output } of routes) targetOf(flags, output);
  const run = new FixRun(config, flags);
  return withCleanUp(
    () => (flags.outDir === undefined ? run.one(routes[0]) : run.all(routes)),
    () => run.cleanUp(),
  );
}

class FixRun {
  /** The files of `--log` and `--rejects`, which serve all inputs. */
  private readonly lists: Side[] = [];
  /** Lets go of the input in hand, and of what has not been committed for it. */
  private leaveFile: () => unknown = () => {};

  constructor(
    private readonly config: Config,
    private readonly flags: FixFlags,
  ) {}

  async one(route: Route): Promise<number> {
    this.openLists(false);
    const outcome = await this.mend(route, () => commit(this.lists));
    process.stderr.write(showOutcome(outcome, this.flags));
    return statusOf(outcome);
  }

  /** A file that is bad, or can't be read or written, doesn't keep the others from being mended. */
  async all(routes: Route[]): Promise<number> {
    makeFolders(this.flags);
    this.openLists(true);
    const outcomes: Outcome[] = [];
    for (const route of routes) {
      try {
        const outcome = await this.mend(route, () => flush(this.lists));
        process.stderr.write(showBatchLine(outcome, this.flags));
        outcomes.push(outcome);
      } catch (error) {
        if (!(error instanceof Failure) || isClosedPipe(error)) throw error;
        // Throws if the failure was a list's: then the rejects of the next files would be lost.
        await flush(this.lists);
        complain(error);
      }
    }
    await commit(this.lists);
    process.stderr.write(showBatchEnd(outcomes, routes.length, this.flags));
    if (outcomes.length < routes.length) return EXIT.failed;
    return outcomes.some((outcome) => statusOf(outcome) !== EXIT.ok) ? EXIT.badData : EXIT.ok;
  }

  cleanUp(): Promise<unknown> {
    return Promise.all([this.leaveFile(), ...this.lists.map(({ output }) => output.discard())]);
  }

  private openLists(namesFiles: boolean): void {
    const { log, rejects } = this.flags;
    if (log) this.lists.push({ file: repairLog(namesFiles), output: openOutput(log) });
    if (rejects) this.lists.push({ file: rejectTable(namesFiles), output: openOutput(rejects) });
  }

  /** Mends one file. `secureLists` runs before the data takes its place. */
  private async mend(route: Route, secureLists: () => Promise<void>): Promise<Outcome> {
    const { config, flags } = this;
    const input = new InputFile(route.input);
    // Progress would run into data that goes to the same terminal.
    const isSilent = flags.quiet || (route.output === '-' && process.stdout.isTTY);
    const stopProgress = isSilent ? () => {} : showProgress(input);
    const output = openOutput(route.output);
    const own: Side[] = [];
    this.leaveFile = () => {
      stopProgress();
      input.close();
      return Promise.all([output.discard(), ...own.map((side) => side.output.discard())]);
    };
    try {
      if (route.rawRejects) own.push({ file: rawRejects(config), output: openOutput(route.rawRejects) });
      const conversion = new Conversion(input, output, config, targetOf(flags, route.output));
      const outcome = await this.convert(conversion, input.name, route, [...this.lists, ...own]);
      // The data goes last: it may replace the input, which is then the only other copy of the rejects.
      await commit(own);
      await secureLists();
      if (!outcome.stop) await output.commit();
      return outcome;
    } finally {
      await this.leaveFile();
    }
  }

  private async convert(conversion: Conversion, name: string, route: Route, sides: Side[]): Promise<Outcome> {
    const files = sides.map(({ file }) => file);
    const [rejects, warnings]: Tallies[] = [{}, {}];
    let cutShort = 0;
    const onReject = (reject: CsvError): void => {
      count(rejects, reject, reject.startLine);
      if (reject.truncated) cutShort++;
      for (const file of files) file.onReject?.(reject, name);
    };
    const stop = await conversion
      .run({
        rejectFile: files.find((file) => file.rejectFile)?.rejectFile,
        onReject: files.some((file) => file.onReject || file.rejectFile) ? onReject : undefined,
        onRepair: files.some((file) => file.onRepair)
          ? (repair) => files.map((file) => file.onRepair?.(repair, name))
          : undefined,
        onWarning: (warning) => {
          count(warnings, warning, warning.line);
          for (const file of files) file.onWarning?.(warning, name);
        },
        afterChunk: () => flush(sides),
      })
      .then(
        () => undefined,
        (error) => asBadData(error, this.flags.outDir === undefined ? '' : `${name}: `),
      );
    const { report, rows } = conversion;
    const canGoOn = stop !== undefined && totalOf(rejects) === 0 && stop.code in (report?.rejects ?? {});
    const repairs = report?.repairs ?? {};
    return { name, route, rows, repairs, rejects, warnings, cutShort, stop, canGoOn };
  }
}

async function flush(sides: Side[]): Promise<void> {
  for (const { file, output } of sides) await output.write(file.take());
}

async function commit(sides: Side[]): Promise<void> {
  await flush(sides);
  for (const { output } of sides) await output.commit();
}

const statusOf = ({ stop, rejects }: Outcome): number =>
  stop || totalOf(rejects) > 0 ? EXIT.badData : EXIT.ok;

/** Gives back an error that the data caused, and throws any other. */
function asBadData(error: unknown, place: string): CsvError {
  if (!(error instanceof CsvError)) throw error;
  if (isAboutOptions(error)) throw new Failure(place + wordsOf(error));
  return error;
}
