import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

test('the compiler infers the row types that inference.ts states', () => {
  const { config } = ts.readConfigFile(pathOf('../../tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, pathOf('../..'));
  const program = ts.createProgram([pathOf('inference.ts')], options);
  const faults = ts.getPreEmitDiagnostics(program, program.getSourceFile(pathOf('inference.ts')));
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('');
});
