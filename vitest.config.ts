import { defineConfig } from 'vitest/config';

const testTimeout = process.env.CSVMEND_FUZZ_SECONDS ? 0 : 120_000;

const all = 'test/**/*.test.ts';
const long = 'test/**/*.long.test.ts';

/** These run the built package in processes of their own, where an alias has no effect. */
const builtPackage = ['test/{cli,package,release,web}/**', 'test/{docs,examples,limits}{,.long}.test.ts'];

export default defineConfig({
  test: {
    // The default leaves a core free, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      // `npm test` runs the first project, and `npm run test:all` all three.
      { test: { name: 'simd', include: [all], exclude: [long], testTimeout } },
      { test: { name: 'long', include: [long], testTimeout } },
      {
        // An empty module doesn't compile, just as the real one doesn't in a runtime without SIMD.
        plugins: [
          {
            name: 'no-kernel',
            enforce: 'pre',
            load: (id) => (id.endsWith('/kernel-binary.ts') ? 'export const KERNEL_BYTES = [];' : undefined),
          },
        ],
        test: {
          name: 'scalar',
          include: [all],
          exclude: builtPackage,
          env: { CSVMEND_SCANNER: 'scalar' },
          testTimeout,
        },
      },
    ],
  },
});
