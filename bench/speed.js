import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CONTENDERS, PEERS } from './contenders.js';
import { inputFor } from './inputs.js';
import { PEAK_SUITE } from './suites.js';

const MEASURE = fileURLToPath(new URL('measure.js', import.meta.url));
const SLOW_SCALE = 0.2;

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);
const scaled = (size, scale) => Number((size * scale).toPrecision(6));

/** One run in a fresh process. It has a `fault` if the contender failed or gave other rows than expected. */
function measure(name, shape, size, flags) {
  const args = [MEASURE, name, shape, '--size', `${size}`, ...flags];
  const child = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 300_000 });
  if (child.status !== 0) {
    console.error(`node ${args.join(' ')}\n${child.error ?? child.stderr}`);
    return { fault: 'failed' };
  }
  const result = JSON.parse(child.stdout);
  return result.agrees ? result : { fault: 'gave other rows' };
}

const faultOf = (name, shape, fault) => ({
  isOurs: !(name in PEERS),
  text: `${CONTENDERS[name].label} ${fault} on ${basename(shape)}.`,
});

/** Suites share contenders, whose rows need hashing only once. */
const verified = new Map();

function verify(name, shape, size, from) {
  const key = JSON.stringify([name, shape, size]);
  if (!verified.has(key)) verified.set(key, measure(name, shape, size, ['--from', from, '--verify']));
  return verified.get(key);
}

/** The contenders take turns, and each round starts with another, so that drift falls on all alike. */
async function race(suite, names, shape, settings) {
  const { from = 'memory', runScale = 1 } = suite;
  const rounds = settings.runs * runScale;
  const entries = [];
  for (const name of names) {
    const { slow, twin } = CONTENDERS[name];
    const size = scaled(settings.size, suite.scale ?? (slow ? SLOW_SCALE : 1));
    const runs = slow ? Math.ceil(rounds / 3) : rounds;
    await inputFor(shape, size, { twin });
    entries.push({
      name,
      size,
      runs,
      checks: settings.verify ? [verify(name, shape, size, from)] : [],
      results: [],
    });
  }
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const { name, size, runs, results } = entries[(round + turn) % entries.length];
      if (round < runs) results.push(measure(name, shape, size, ['--from', from]));
    }
  }
  return entries.map(({ name, checks, results }) => {
    const all = [...checks, ...results];
    const isSteady = all.every(({ outputBytes }) => outputBytes === all[0].outputBytes);
    const fault = all.find((result) => result.fault)?.fault ?? (isSteady ? undefined : 'gave other bytes');
    if (fault) return { fault: faultOf(name, shape, fault), speed: Number.NaN };
    return { speed: median(results.map(({ speed }) => speed)) };
  });
}

const figure = (value, digits, unit = '') => (Number.isNaN(value) ? 'n/a' : value.toFixed(digits) + unit);

/** Runs a suite of speed, and gives its section of the report. */
export async function speedSection(suite, settings) {
  const names = [suite.baseline, ...suite.others.filter(settings.wants)];
  const shapes = suite.shapes ?? settings.shapes;
  const byShape = [];
  for (const shape of shapes) byShape.push(await race(suite, names, shape, settings));

  const bars = [];
  const rows = names.map((name, index) => {
    const { label } = CONTENDERS[name];
    const speeds = byShape.map((results) => results[index].speed);
    const ratios = byShape.map((results) => results[index].speed / results[0].speed);
    const [speed, ratio] = [geometricMean(speeds), geometricMean(ratios)];
    const cell = (value, times) => figure(value, 0) + (index > 0 ? ` (${figure(times, 2, 'x')})` : '');
    bars.push({ name, label, speed, isOurs: !(name in PEERS) });
    return [
      name in PEERS ? label : `**${label}**`,
      ...speeds.map((value, at) => cell(value, ratios[at])),
      cell(speed, ratio),
    ];
  });
  return {
    title: suite.title,
    head: ['MB/s', ...shapes.map((shape) => basename(shape)), 'Geometric mean'],
    rows,
    bars,
    faults: byShape.flat().flatMap(({ fault }) => fault ?? []),
  };
}

/** Measures peak memory on a small and a large file, which are removed afterwards. */
export async function peakSection(settings) {
  const { contenders, scales } = PEAK_SUITE;
  const names = contenders.filter(settings.wants);
  const shape = settings.shapes.includes('mixed') ? 'mixed' : settings.shapes[0];
  const sizes = scales.map((scale) => scaled(settings.size, scale));
  const bySize = [];
  for (const size of sizes) {
    const { path } = await inputFor(shape, size, { hashed: false });
    bySize.push(names.map((name) => measure(name, shape, size, ['--from', 'file', '--unhashed'])));
    rmSync(path);
  }
  const rows = names.map((name, index) => {
    const [small, large] = bySize.map((results) => results[index].peak ?? Number.NaN);
    const { label } = CONTENDERS[name];
    const cells = [figure(small, 0), figure(large, 0)];
    return [name in PEERS ? label : `**${label}**`, ...cells];
  });
  return {
    title: `Peak memory, on ${basename(shape)}`,
    head: ['Peak MB', ...sizes.map((size) => `${size} MB file`)],
    rows,
    faults: bySize.flatMap((results) =>
      results.flatMap(({ fault }, index) => (fault ? faultOf(names[index], shape, fault) : [])),
    ),
  };
}
