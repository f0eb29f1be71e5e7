import { defineConfig } from 'vitest/config';

const testTimeout = process.env.CSVMEND_FUZZ_SECONDS ? 0 : 120_000;

/** These run the built package in processes of their own, where an alias has no effect. */
const builtPackage = ['test/cli/**', 'test/package/**', 'test/{docs,examples,limits}.test.ts'];

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'simd', include: ['test/**/*.test.ts'], testTimeout } },
      {
        // An empty module doesn't compile, just as the real one doesn't in a runtime without SIMD.
        plugins: [
          {
            name: 'no-kernel',
            enforce: 'pre',
            load: (id) => (id.endsWith('/kernel-binary.ts') ? "export const KERNEL_BASE64 = '';" : undefined),
          },
        ],
        test: {
          name: 'scalar',
          include: ['test/**/*.test.ts'],
          exclude: builtPackage,
          env: { CSVMEND_SCANNER: 'scalar' },
          testTimeout,
        },
      },
    ],
  },
});
