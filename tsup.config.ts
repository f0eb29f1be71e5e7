import { rmSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { defineConfig, type Options } from 'tsup';

const library = {
  index: 'src/index.ts',
  rows: 'src/rows/index.ts',
  table: 'src/rows/table.ts',
  testing: 'src/node/testing.ts',
};

/** Shipped as it is: built into an ES module, its `require` would be hidden from users' bundlers. */
const LOADER = 'load-iconv.cjs';

const forNode: Options = {
  entry: { ...library, cli: 'src/cli/main.ts' },
  format: ['esm', 'cjs'],
  target: 'node20',
  dts: { entry: library },
  // Shared chunks keep `CsvError` one class across the subpaths.
  splitting: true,
  shims: true,
  // Keeps `import('arquero')` an import in CommonJS, where early Node 20 can't require it.
  // It also drops bare imports of shared chunks, which bundlers warn of in a package without side effects.
  treeshake: { moduleSideEffects: false },
  external: [`./${LOADER}`],
  onSuccess: () => copyFile(`src/encodings/${LOADER}`, `dist/${LOADER}`),
  silent: true,
};

/** The same engine, with a `Buffer` and a platform module of its own. */
const forBrowsers: Options = {
  entry: { web: 'src/web/index.ts' },
  format: ['esm', 'cjs'],
  platform: 'browser',
  target: 'es2022',
  dts: true,
  splitting: false,
  // A page may load it as it is, without a bundler.
  minify: true,
  esbuildOptions(options) {
    options.charset = 'utf8';
  },
  inject: ['src/web/buffer.ts'],
  esbuildPlugins: [
    {
      name: 'web-platform',
      setup: (build) =>
        build.onResolve({ filter: /\/platform\.js$/ }, () => ({ path: resolve('src/web/platform.ts') })),
    },
  ],
  silent: true,
};

export default defineConfig(({ clean = true }) => {
  // The two builds run at once, so neither may clean up for itself.
  if (clean) rmSync('dist', { recursive: true, force: true });
  return [forNode, forBrowsers];
});
