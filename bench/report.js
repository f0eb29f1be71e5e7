import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { barChart } from './chart.js';

const PAGE = new URL('../docs/performance.md', import.meta.url);
const CHART = new URL('../docs/speed.svg', import.meta.url);
const FIGURES = /(?<=<!-- figures:start -->\n).*?(?=<!-- figures:end -->)/s;

/** The bare loop is no reader, `normalize` makes no rows, and the peers give theirs to a callback, so these bars would not compare. */
const UNCHARTED = ['bare', 'normalize', 'normalize-semicolon', 'for-await'];

export const manifest = (folder) =>
  JSON.parse(readFileSync(new URL(`${folder}/package.json`, import.meta.url), 'utf8'));

/** A section as Markdown. With `isPadded`, its columns line up in a terminal. */
export function markdown({ title, head, rows, faults }, isPadded = true) {
  const widths = head.map((_, at) =>
    isPadded ? Math.max(...[head, ...rows].map((row) => row[at].length)) : 1,
  );
  const line = (cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  const table = [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
  return `${[`### ${title}`, table, ...faults.map(({ text }) => text)].join('\n\n')}\n`;
}

/** Makes one table of the sections that have the first one's columns, each under its title. */
function joined(sections) {
  const [{ head }] = sections;
  const alike = sections.filter((section) => `${section.head}` === `${head}`);
  const rows = alike.flatMap(({ title, rows }) => [head.map((_, at) => (at ? '' : `_${title}_`)), ...rows]);
  const speed = { title: 'Speed', head, rows, faults: alike.flatMap(({ faults }) => faults) };
  return [speed, ...sections.filter((section) => !alike.includes(section))];
}

/** What was run, and on what. */
export function conditions({ size, runs }) {
  const peers = Object.keys(manifest('.').dependencies).map(
    (name) => `${name} ${manifest(`node_modules/${name}`).version}`,
  );
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  return [
    `- Command: \`${['npm run bench --', ...process.argv.slice(2)].join(' ')}\` (${size} MB a shape; runs: ${runs})`,
    `- Hardware: ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory}, ${process.platform} ${process.arch}`,
    `- Versions: Node ${process.versions.node}, csvmend ${manifest('..').version}, ${peers.join(', ')}\n`,
  ].join('\n');
}

/** Rewrites the figures in the docs, and draws the chart from the first section. */
export function writeDocs(sections, settings) {
  const page = readFileSync(PAGE, 'utf8');
  if (!FIGURES.test(page))
    throw new Error('docs/performance.md has lost its figures:start and figures:end comments.');
  const title = 'Reading CSV into arrays of strings, in MB/s';
  const bars = sections[0].bars.filter(({ name }) => !UNCHARTED.includes(name));
  const subtitle = `Geometric mean over ${settings.shapes.length} shapes, from memory, on Node ${process.versions.node}. Longer is faster.`;
  writeFileSync(CHART, barChart(bars, title, subtitle));
  const tables = joined(sections).map((section) => markdown(section, false));
  const figures = [conditions(settings), ...tables].join('\n');
  writeFileSync(
    PAGE,
    page.replace(FIGURES, () => `\n${figures}\n`),
  );
}
