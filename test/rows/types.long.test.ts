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

it("types a table without loading Arquero's declarations, which need skipLibCheck", () => {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
  const usage = fileURLToPath(new URL('table-usage.ts', import.meta.url));
  const program = ts.createProgram([usage], { ...options, noEmit: false, declaration: true });
  const problems = program.getSemanticDiagnostics(program.getSourceFile(usage));
  expect(ts.formatDiagnostics(problems, ts.createCompilerHost(options))).toBe('');

  let declarations = '';
  for (const name of ['table', 'arquero-table']) {
    const source = program.getSourceFile(
      fileURLToPath(new URL(`../../src/rows/${name}.ts`, import.meta.url)),
    );
    program.emit(source, (_, text) => (declarations += text), undefined, true);
  }
  expect(declarations).toMatch(/function toTable/);
  expect(declarations).not.toMatch(/['"]arquero['"]/);
});
