import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CACHE, inputFor } from './inputs.js';
import { geometricMean, median } from './speed.js';
import { COMMAND_SCALE } from './suites.js';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const OUTPUT = join(CACHE, 'command-output.csv');
const TWINS = { clean: ['commas', ','], semicolon: ['semicolons', ';'] };

/** The seconds that a whole process takes with its output going to a file. */
function timed(command, args) {
  const output = openSync(OUTPUT, 'w');
  const start = performance.now();
  const { status, stderr } = spawnSync(command, args, { stdio: ['ignore', output, 'pipe'] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${stderr}`);
  return seconds;
}

const hashOfOutput = () => createHash('sha1').update(readFileSync(OUTPUT)).digest('hex');

/** The median times of `csvmend fix` and `qsv fmt`, which take turns, and whether they wrote the same bytes. */
function race(path, delimiter, runs) {
  const commands = [
    [process.execPath, [CLI, 'fix', path]],
    ['qsv', ['fmt', '--delimiter', delimiter, path]],
  ];
  const [ours, theirs] = commands.map((command) => timed(...command) && hashOfOutput());
  const times = Array.from({ length: runs }, () => commands.map((command) => timed(...command)));
  return { agrees: ours === theirs, times: commands.map((_, at) => median(times.map((pair) => pair[at]))) };
}

/** Times the command line against qsv, if that is on the PATH. */
export async function commandSections({ shapes, size, runs }) {
  const version = spawnSync('qsv', ['--version'], { encoding: 'utf8' }).stdout?.match(/\d+\.\d+\.\d+/)?.[0];
  if (!version) {
    console.log('qsv is not on the PATH, so the command line is not timed.\n');
    return [];
  }
  const [rows, faults] = [[], []];
  for (const [twin, [name, delimiter]] of Object.entries(TWINS)) {
    const pairs = [];
    for (const shape of shapes) {
      const { path } = await inputFor(shape, size * COMMAND_SCALE, { twin, hashed: false });
      const { agrees, times } = race(path, delimiter, runs);
      if (!agrees)
        faults.push({ isOurs: true, text: `csvmend fix and qsv differ on ${basename(shape)} with ${name}.` });
      pairs.push(times);
      rmSync(path);
    }
    pairs.push([0, 1].map((at) => geometricMean(pairs.map((pair) => pair[at]))));
    rows.push(
      [`qsv fmt, ${name}`, ...pairs.map(([, theirs]) => theirs.toFixed(2))],
      [
        `**csvmend fix, ${name}**`,
        ...pairs.map(([ours, theirs]) => `${ours.toFixed(2)} (${(ours / theirs).toFixed(2)}x)`),
      ],
    );
  }
  rmSync(OUTPUT);
  const title = `The command line on ${size * COMMAND_SCALE} MB, against qsv ${version}; less is faster`;
  return [
    { title, head: ['Seconds', ...shapes.map((shape) => basename(shape)), 'Geometric mean'], rows, faults },
  ];
}
