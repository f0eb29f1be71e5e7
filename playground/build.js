// Builds the playground as static files, and with --serve shows it on this machine.
// Usage: node playground/build.js [--serve] [--port 8000] [--out playground/dist]
import { copyFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build, context } from 'esbuild';

const here = fileURLToPath(new URL('.', import.meta.url));
const { values } = parseArgs({
  options: { serve: { type: 'boolean' }, port: { type: 'string' }, out: { type: 'string' } },
});
const outdir = resolve(values.out ?? join(here, 'dist'));
const shared = { absWorkingDir: here, bundle: true, minify: true, target: 'es2022', charset: 'utf8' };

// The worker travels inside the page's script. Started from there, it is bound by the page's ban on
// network requests, and the page also works when it is opened as a file.
const worker = await build({ ...shared, entryPoints: ['src/worker/main.ts'], write: false });
const page = await context({
  ...shared,
  entryPoints: { page: 'src/page/main.ts', style: 'style.css' },
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  outdir,
});
await page.rebuild();
await copyFile(join(here, 'index.html'), join(outdir, 'index.html'));

if (values.serve) {
  const { port } = await page.serve({
    servedir: outdir,
    host: '127.0.0.1',
    ...(values.port && { port: Number(values.port) }),
  });
  console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl-C stops it).`);
} else {
  await page.dispose();
  console.log(`The playground is in ${outdir}.`);
}
