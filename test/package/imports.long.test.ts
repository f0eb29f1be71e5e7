import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { test } from 'vitest';
import { inScratchFolder, node, ROOT } from './scratch.js';

/** Runs the import check on a source tree of one file. */
const check = (file: string, text: string) =>
  inScratchFolder(async (folder) => {
    const path = join(folder, 'src', file);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
    return node([join(ROOT, 'scripts/check-imports.js'), 'src'], folder);
  });

test.concurrent('imports may point down or sideways', async ({ expect }) => {
  const text = "import '../scan/a.js'; import './b.js'; import '../reader/c.js';";
  expect((await check('writer/a.ts', text)).stdout).toContain('point one way');
});

test.concurrent.for([
  [
    'scan/a.ts',
    "\nimport type { B } from '../engine/b.js';",
    'scan/a.ts:2: imports engine/b.ts, but engine is above scan',
  ],
  ['writer/a.ts', "export * from '../read.js';", '*.ts is above writer'],
  ['index.ts', "await import('./rows/a.js');", 'rows is above index.ts'],
  ['reader/a.ts', "import '../transforms/b.js';", 'reader never imports transforms'],
  ['reader/a.ts', "import '../dialects/b.js';", 'reader never imports dialects'],
  ['engine/a.ts', "import 'node:stream';", 'only node, rows and cli use Node'],
  ['rules/a.ts', "import '../table/driver.js';", "a user's rule couldn't"],
  ['head/a.ts', "import '../scan/framer.js';", "a user's rule couldn't"],
  ['scan/a.ts', "import type { A } from './a.js';", 'A circle: scan/a.ts → scan/a.ts'],
  ['extra/a.ts', '', 'extra is in no layer'],
])('%s fails for %j', async ([file, text, message], { expect }) => {
  await expect(check(file, text)).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
  });
});
