// Users paste the manual's programs into TypeScript. Whatever pages there are, each program must pass strict `tsc`,
// but for the annotations that JavaScript can't have: those of its own variables and parameters, and of what it catches.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ENTRIES } from './package/declarations.js';
import { ROOT } from './package/scratch.js';

const PROGRAM = /^( *)```(?:js|ts)\b.*\n([\s\S]*?)^\1```$/gm;

/** "Implicitly has an 'any' type", of a variable or a parameter. */
const LACKS_ANNOTATION = [7005, 7006, 7019, 7031, 7034];

/** A program may show another package that is not installed here. */
const isExcused = ({ code, messageText }: ts.Diagnostic): boolean =>
  LACKS_ANNOTATION.includes(code) || (code === 2307 && !/'(?:csvmend|node:)/.test(String(messageText)));

const OPTIONS: ts.CompilerOptions = {
  ...ts.convertCompilerOptionsFromJson(
    ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile).config.compilerOptions,
    ROOT,
  ).options,
  useUnknownInCatchVariables: false,
  noUnusedLocals: false,
  noUnusedParameters: false,
  moduleDetection: ts.ModuleDetectionKind.Force,
  paths: Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, [join(ROOT, path)]])),
};

/** Each program of a page, behind as many blank lines as put it in its place there. */
function programsOf(page: string): string[] {
  const text = readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
  return [...text.matchAll(PROGRAM)].map(
    ({ 2: code, index }) => `${text.slice(0, index).replace(/[^\n]/g, '')}\n${code}`,
  );
}

/** What the compiler says of some programs, each with the name of its page. */
function faultsOf(programs: (readonly [page: string, code: string])[]): string[] {
  const files = new Map(
    programs.map((program, index) => [join(ROOT, `program-${index}.mts`).replaceAll('\\', '/'), program]),
  );
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (path) => files.get(path)?.[1] ?? ts.sys.readFile(path);
  const compiler = ts.createProgram([...files.keys()], OPTIONS, host);
  return [...files].flatMap(([path, [page]]) => {
    const file = compiler.getSourceFile(path);
    return [...compiler.getSyntacticDiagnostics(file), ...compiler.getSemanticDiagnostics(file)]
      .filter((fault) => !isExcused(fault))
      .map(({ start, messageText }) => {
        const { line } = file.getLineAndCharacterOfPosition(start);
        return `${page}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 400)}`;
      });
  });
}

test("the manual's programs pass the compiler, and a wrong one doesn't", () => {
  const pages = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).map(
    (name) => `docs/${name}`,
  );
  const programs = ['README.md', ...pages.filter((page) => page.endsWith('.md'))].flatMap((page) =>
    programsOf(page).map((code) => [page, code] as const),
  );
  expect(programs.length).toBeGreaterThan(10);
  const wrong = `import { readText } from 'csvmend';\nreadText('', { header: 1 });`;
  expect(faultsOf([...programs, ['wrong', wrong]])).toEqual([expect.stringMatching(/^wrong:2: /)]);
});
