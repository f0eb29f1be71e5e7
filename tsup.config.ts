import { copyFile } from 'node:fs/promises';
import { defineConfig } from 'tsup';

const library = {
  index: 'src/index.ts',
  rows: 'src/rows/index.ts',
  table: 'src/rows/table.ts',
  testing: 'src/node/testing.ts',
};

/** Shipped as it is: built into an ES module, its `require` would be hidden from users' bundlers. */
const LOADER = 'load-iconv.cjs';

export default defineConfig({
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
  clean: true,
  silent: true,
});
