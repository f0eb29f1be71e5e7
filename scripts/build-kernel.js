// Compiles the kernel and writes it as a module, so that the bundle needs no .wasm file beside it.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

let binary;
const { error, stderr } = await asc.main(
  ['assembly/kernel.ts', '--outFile', 'kernel.wasm', '-O3', '--enable', 'simd', '--runtime', 'stub'],
  {
    writeFile(_name, contents) {
      binary = Buffer.from(contents);
    },
  },
);
if (error) throw new Error(`The kernel did not compile:\n${stderr}`);

// A list of numbers compresses better than base64.
writeFileSync(
  'src/scan/kernel-binary.ts',
  `// Built from assembly/kernel.ts.\nexport const KERNEL_BYTES: number[] = [${binary.join()}];\n`,
);
