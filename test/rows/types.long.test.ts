import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';

it('types the rows of every stage', () => {
  const usage = fileURLToPath(new URL('usage.ts', import.meta.url));
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const program = ts.createProgram(
    [usage],
    ts.convertCompilerOptionsFromJson(config.compilerOptions, '.').options,
  );
  const problems = program
    .getSemanticDiagnostics(program.getSourceFile(usage))
    .map(({ file, start, messageText }) => {
      const line = (file?.getLineAndCharacterOfPosition(start ?? 0).line ?? 0) + 1;
      return `${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
  expect(problems).toEqual([]);
});
