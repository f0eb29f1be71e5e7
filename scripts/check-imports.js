// Fails if an import in src/ points upwards. Type-only and dynamic imports count too.
// Usage: node scripts/check-imports.js [folder]
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const FRONT_DOORS = '*.ts';

/** From the bottom up. A part may import from its own layer and from those below. */
const LAYERS = [
  ['scan'],
  ['support'],
  ['engine'],
  ['dialects', 'encodings', 'records'],
  ['table'],
  ['repair'],
  ['reader', 'transforms', 'writer'],
  [FRONT_DOORS, 'node'],
  ['rows'],
  ['cli'],
];

/** The reader knows RFC 4180 and nothing else. */
const FORBIDDEN = { reader: ['transforms', 'dialects'] };

const partOf = (file) => (file.includes('/') ? file.split('/')[0] : FRONT_DOORS);
const layerOf = (part) => LAYERS.findIndex((layer) => layer.includes(part));

/** Why one part may not import another, if it may not. */
function objection(from, to) {
  if (layerOf(to) < 0) return `${to} is in no layer`;
  if (layerOf(to) > layerOf(from)) return `${to} is above ${from}`;
  if (FORBIDDEN[from]?.includes(to)) return `${from} never imports ${to}`;
}

function* faultsOf(file, text) {
  const from = partOf(file);
  if (layerOf(from) < 0) return yield `${file}: ${from} is in no layer. Add it to LAYERS.`;
  for (const { fileName, pos } of ts.preProcessFile(text, true, true).importedFiles) {
    if (!fileName.startsWith('.')) continue;
    const target = posix.join(posix.dirname(file), fileName);
    if (target === '../package.json') continue;
    const reason = objection(from, partOf(target));
    if (reason) yield `${file}:${text.slice(0, pos).split('\n').length}: imports ${target}, but ${reason}.`;
  }
}

const folder = process.argv[2] ?? fileURLToPath(new URL('../src', import.meta.url));
const files = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'))
  .sort();
const faults = files.flatMap((file) => [...faultsOf(file, readFileSync(join(folder, file), 'utf8'))]);

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
else console.log(`The imports of ${files.length} files point one way.`);
