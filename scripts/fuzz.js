// Runs the properties with fresh seeds, for about as many minutes as the first argument says.
import { spawnSync } from 'node:child_process';

const minutes = Number(process.argv[2] ?? 1);
if (!(minutes > 0)) {
  console.error('Usage: npm run fuzz -- [minutes]');
  process.exit(2);
}

// Each round gives every property the same few seconds.
const env = { ...process.env, CSVMEND_FUZZ_SECONDS: String(Math.min(5, minutes * 4)) };
const command = ['node_modules/vitest/vitest.mjs', 'run', '--project=!scalar', 'test/laws/laws', 'test/scan'];
for (const end = Date.now() + 60_000 * minutes; Date.now() < end; ) {
  const { status } = spawnSync(process.execPath, command, { env, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
