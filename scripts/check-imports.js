// Fails if an import in src/ breaks the layout. Type-only and dynamic imports count too.
// Usage: node scripts/check-imports.js [folder]
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const TOP_FILES = '*.ts';

/** From the bottom up. A part may import from its own layer and from those below. */
const LAYERS = [
  ['support'],
  ['scan', 'cells'],
  ['dialects'],
  ['engine'],
  ['encodings', 'records'],
  ['table', 'head', 'foot', 'ragged'],
  ['rules', 'repair'],
  ['reader', 'transforms', 'writer'],
  [TOP_FILES, 'feed'],
  ['node', 'web'],
  ['index.ts'],
  ['rows'],
  ['cli'],
];

/** The reader knows RFC 4180 and nothing else, and a browser has no Node. */
const FORBIDDEN = { reader: ['transforms', 'dialects', 'rules', 'table'], web: ['node'] };

/** Our rules have nothing that a user's rule lacks: the contract, their options, and plain functions on text. */
const IS_RULE = /^(?:rules|head|foot|ragged)\//;
const FOR_RULES =
  /^(?:(?:rules|head|foot|ragged|support)\/|table\/(?:rule\.|options\.|searches\.|weights\.)|cells\/|records\/parse-cell\.)/;

/** The browser's build swaps each `platform.ts` for a twin. */
const MAY_USE_NODE = /^(?:node|rows|cli)\/|\/platform\.ts$/;

const partOf = (file) => (file.includes('/') ? file.split('/')[0] : file === 'index.ts' ? file : TOP_FILES);
const layerOf = (part) => LAYERS.findIndex((layer) => layer.includes(part));

/** Why a file may not import another, if it may not. */
function objection(file, target) {
  if (target.startsWith('node:'))
    return MAY_USE_NODE.test(file) ? undefined : 'only node, rows and cli use Node';
  const [from, to] = [partOf(file), partOf(target)];
  if (layerOf(to) < 0) return `${to} is in no layer`;
  if (layerOf(to) > layerOf(from)) return `${to} is above ${from}`;
  if (FORBIDDEN[from]?.includes(to)) return `${from} never imports ${to}`;
  if (IS_RULE.test(file) && !FOR_RULES.test(target)) return "a user's rule couldn't";
}

function importsOf(file, text) {
  return ts
    .preProcessFile(text, true, true)
    .importedFiles.filter(({ fileName }) => /^(?:\.|node:)/.test(fileName) && !fileName.endsWith('.json'))
    .map(({ fileName, pos }) => ({
      target: fileName.startsWith('.')
        ? posix.join(posix.dirname(file), fileName).replace(/\.js$/, '.ts')
        : fileName,
      line: text.slice(0, pos).split('\n').length,
    }));
}

function* faultsOf(file, imports) {
  if (layerOf(partOf(file)) < 0) return yield `${file}: ${partOf(file)} is in no layer. Add it to LAYERS.`;
  for (const { target, line } of imports) {
    const reason = objection(file, target);
    if (reason) yield `${file}:${line}: imports ${target}, but ${reason}.`;
  }
}

function* circlesIn(graph) {
  const done = new Set();
  function* visit(file, path) {
    if (path.includes(file))
      return yield `A circle: ${[...path.slice(path.indexOf(file)), file].join(' → ')}.`;
    if (done.has(file)) return;
    for (const { target } of graph.get(file) ?? []) yield* visit(target, [...path, file]);
    done.add(file);
  }
  for (const file of graph.keys()) yield* visit(file, []);
}

const folder = process.argv[2] ?? fileURLToPath(new URL('../src', import.meta.url));
const graph = new Map(
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.replaceAll('\\', '/'))
    .sort()
    .map((file) => [file, importsOf(file, readFileSync(join(folder, file), 'utf8'))]),
);
const faults = [
  ...[...graph].flatMap(([file, imports]) => [...faultsOf(file, imports)]),
  ...circlesIn(graph),
];

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
else console.log(`The imports of ${graph.size} files point one way.`);
