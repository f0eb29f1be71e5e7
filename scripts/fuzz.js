// Runs the properties with fresh seeds, for about as many minutes as the first argument says, on the kernel or its twin.
import { spawnSync } from 'node:child_process';

const minutes = Number(process.argv[2] ?? 1);
const scanner = process.argv[3] ?? 'simd';
if (!(minutes > 0) || !['simd', 'scalar'].includes(scanner)) {
  console.error('Usage: npm run fuzz -- [minutes] [simd|scalar]');
  process.exit(2);
}

// Each round gives every property the same few seconds.
const env = { ...process.env, CSVMEND_FUZZ_SECONDS: String(Math.min(5, minutes * 4)) };
const project = scanner === 'simd' ? '--project=!scalar' : '--project=scalar';
const command = [
  'node_modules/vitest/vitest.mjs',
  'run',
  project,
  '--maxWorkers=1',
  '--reporter=dot',
  'test/laws',
  'test/scan',
];
for (const end = Date.now() + 60_000 * minutes; Date.now() < end; ) {
  const { status } = spawnSync(process.execPath, command, { env, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
