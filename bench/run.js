import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { commandSections } from './command.js';
import { CONTENDERS } from './contenders.js';
import { CACHE, DEFAULT_SIZE } from './inputs.js';
import { conditions, manifest, markdown, writeDocs } from './report.js';
import { SHAPES } from './shapes.js';
import { peakSection, speedSection } from './speed.js';
import { PEAK_SUITE, SPEED_SUITES, SUITE_NAMES } from './suites.js';

const USAGE = `Usage: npm run bench -- [options] [CSV files]

  --size MB      of each input (default ${DEFAULT_SIZE})
  --runs N       timed runs of each contender (default 3)
  --shape a,b    ${Object.keys(SHAPES).join(', ')}
  --only a,b     suites, contenders or both; a suite's baseline always runs
  --no-verify    skip the untimed pass that hashes every cell
  --write        rewrite docs/performance.md and docs/speed.svg; needs a whole run

Suites: ${SUITE_NAMES.join(', ')}
Contenders: ${Object.keys(CONTENDERS).join(', ')}
Inputs are cached in ${CACHE}`;

const OPTIONS = {
  size: { type: 'string', default: `${DEFAULT_SIZE}` },
  runs: { type: 'string', default: '3' },
  shape: { type: 'string' },
  only: { type: 'string' },
  'no-verify': { type: 'boolean' },
  write: { type: 'boolean' },
  help: { type: 'boolean' },
};

function listed(flag, text, known) {
  const names = text?.split(',') ?? [];
  const stranger = names.find((name) => !known.includes(name));
  if (stranger !== undefined) throw new Error(`--${flag} doesn't know "${stranger}".`);
  return names;
}

function settingsOf({ values: flags, positionals }) {
  const [size, runs] = [Number(flags.size), Number(flags.runs)];
  if (!(size > 0 && Number.isFinite(size))) throw new Error('--size must be a positive number.');
  if (!(runs > 0 && Number.isInteger(runs))) throw new Error('--runs must be a positive whole number.');
  if (flags.write && (flags.only || flags.shape || flags['no-verify'] || positionals.length > 0)) {
    throw new Error('--write replaces all the figures, so it takes only --size and --runs.');
  }
  // npm runs scripts in the package's root, and says where the user was.
  const paths = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
  for (const path of paths) if (!existsSync(path)) throw new Error(`There is no file ${path}.`);
  const shapes = [...listed('shape', flags.shape, Object.keys(SHAPES)), ...paths];

  const only = listed('only', flags.only, [...SUITE_NAMES, ...Object.keys(CONTENDERS)]);
  const suites = only.filter((name) => SUITE_NAMES.includes(name));
  const contenders = only.filter((name) => !suites.includes(name));
  const wants = (name) => contenders.length === 0 || contenders.includes(name);
  const membersOf = (name) => {
    if (['accuracy', 'command', 'small'].includes(name)) return [name];
    return name === 'peak'
      ? PEAK_SUITE.contenders
      : [SPEED_SUITES[name].baseline, ...SPEED_SUITES[name].others];
  };
  return {
    size,
    runs,
    wants,
    suites: suites.length > 0 ? suites : SUITE_NAMES.filter((name) => membersOf(name).some(wants)),
    shapes: shapes.length > 0 ? shapes : Object.keys(SHAPES),
    verify: !flags['no-verify'],
    write: flags.write,
    help: flags.help,
  };
}

function installPeers() {
  const isInstalled = ([name, version]) =>
    existsSync(new URL(`node_modules/${name}/package.json`, import.meta.url)) &&
    manifest(`node_modules/${name}`).version === version;
  if (Object.entries(manifest('.').dependencies).every(isInstalled)) return;
  execSync('npm ci --no-audit --no-fund', { cwd: new URL('.', import.meta.url), stdio: 'inherit' });
}

async function sectionsOf(suite, settings) {
  if (suite === 'accuracy') return (await import('./accuracy.js')).accuracySections();
  if (suite === 'small') return [await (await import('./small.js')).smallSection(settings)];
  if (suite === 'command') return commandSections(settings);
  return [await (suite === 'peak' ? peakSection(settings) : speedSection(SPEED_SUITES[suite], settings))];
}

let settings;
try {
  settings = settingsOf(parseArgs({ options: OPTIONS, allowPositionals: true }));
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exit(2);
}
if (settings.help) {
  console.log(USAGE);
  process.exit();
}

installPeers();
console.log(conditions(settings));
const sections = [];
for (const suite of settings.suites) {
  for (const section of await sectionsOf(suite, settings)) {
    console.log(markdown(section));
    sections.push(section);
  }
}
if (sections.some(({ faults }) => faults.some(({ isOurs }) => isOurs))) {
  console.error(
    `csvmend failed or gave wrong output; see above.${settings.write ? ' Nothing was written.' : ''}`,
  );
  process.exitCode = 1;
} else if (settings.write) {
  writeDocs(sections, settings);
}
