import { defineConfig } from 'tsup';

const library = {
  index: 'src/index.ts',
  rows: 'src/rows/index.ts',
  table: 'src/rows/table.ts',
  testing: 'src/testing.ts',
};

export default defineConfig({
  entry: { ...library, cli: 'src/cli/main.ts' },
  format: ['esm', 'cjs'],
  target: 'node20',
  dts: { entry: library },
  // Shared chunks keep `CsvError` one class across the subpaths.
  splitting: true,
  shims: true,
  // Keeps `import('arquero')` an import in CommonJS, where early Node 20 can't require it.
  treeshake: true,
  clean: true,
  silent: true,
});
