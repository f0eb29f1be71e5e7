import { join, relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import * as platform from '../../src/encodings/platform.js';
import * as enginePlatform from '../../src/engine/platform.js';
import { Buffer as Ours } from '../../src/web/buffer.js';
import * as twin from '../../src/web/platform.js';
import { ROOT } from '../package/scratch.js';

function programOf(folder: string, files?: string[]): ts.Program {
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  return ts.createProgram(files ?? fileNames, options);
}

/** What Node's types declare and browsers have too. */
const OF_THE_WEB =
  /^(?:Buffer|Text(?:En|De)coder|(?:Readable|Transform)Stream\w*|Abort(?:Signal|Controller)|Blob|Response|URL|atob|btoa)$/;

/** These of a Uint8Array do the same on Node's Buffer. Its `slice`, for one, does not. */
const INHERITED = ['fill', 'reverse', 'buffer'];

/** The most arguments that our methods take, where Node's take more. */
const MOST_ARGUMENTS: Record<string, number> = {
  alloc: 1,
  byteLength: 1,
  concat: 1,
  write: 2,
  indexOf: 2,
  lastIndexOf: 2,
  includes: 2,
};
const ENCODINGS = ['utf8', 'latin1', 'utf16le', 'utf-16le'];

/** Each use of Node that the browser's build can't serve, in `entry` and in all that it imports. */
function nodeUsesIn(entry: string): string[] {
  const program = programOf(ROOT, [join(ROOT, entry)]);
  const checker = program.getTypeChecker();
  const declaredIn = (node: ts.Node): string[] =>
    checker.getSymbolAtLocation(node)?.declarations?.map((each) => each.getSourceFile().fileName) ?? [];
  const typesOf = (node: ts.Node): ts.Type[] => {
    const type = checker.getTypeAtLocation(node);
    return type.isUnion() ? type.types : [type];
  };

  function isServed(node: ts.Identifier): boolean {
    const { parent, text: name } = node;
    const files = declaredIn(node);
    if (!ts.isPropertyAccessExpression(parent) || parent.name !== node) {
      const isUsed =
        ts.isExpression(node) &&
        !ts.isPartOfTypeNode(node) &&
        !ts.isPropertyAssignment(parent) &&
        !ts.isMethodDeclaration(parent);
      return (
        !isUsed ||
        OF_THE_WEB.test(name) ||
        files.length === 0 ||
        !files.every((file) => file.includes('@types/node'))
      );
    }
    if (!files.some((file) => /@types\/node\/buffer/.test(file))) return true;
    if (!typesOf(parent.expression).some((type) => /^Buffer/.test(checker.typeToString(type)))) return true;
    const owner = parent.expression.getText() === 'Buffer' ? Ours : Ours.prototype;
    if (!Object.hasOwn(owner, name) && !INHERITED.includes(name)) return false;
    const given = ts.isCallExpression(parent.parent) ? parent.parent.arguments : [];
    if (given.length > (MOST_ARGUMENTS[name] ?? Infinity)) return false;
    const texts = (index: number): ts.Type[] =>
      given[index] ? typesOf(given[index]).filter(({ flags }) => flags & ts.TypeFlags.StringLike) : [];
    if (name === 'fill' || /^(?:indexOf|lastIndexOf|includes)$/.test(name))
      return texts(name === 'fill' ? 0 : 1).length === 0;
    const encodings = name === 'toString' ? texts(0) : name === 'from' ? texts(1) : [];
    return encodings.every((type) => type.isStringLiteral() && ENCODINGS.includes(type.value));
  }

  const uses: string[] = [];
  for (const file of program.getSourceFiles()) {
    const path = relative(ROOT, file.fileName).replaceAll('\\', '/');
    if (file.isDeclarationFile || /^src\/(?!web).*\/platform\.ts$/.test(path)) continue;
    const visit = (node: ts.Node): void => {
      if (ts.isIdentifier(node) && !isServed(node)) uses.push(`${path}: ${node.parent.getText()}`);
      ts.forEachChild(node, visit);
    };
    visit(file);
  }
  return uses;
}

test("the engine uses nothing of Node's that the browser's build lacks", () => {
  expect(nodeUsesIn('src/web/index.ts')).toEqual([]);
});

test('that search finds such uses', () => {
  expect(nodeUsesIn('test/web/uses-node.ts').map((use) => use.split(': ')[1])).toEqual([
    'bytes.readInt16LE',
    'bytes.slice',
    'bytes.indexOf',
    'bytes.toString',
    'bytes.write',
    'Buffer.isBuffer',
    'process.pid',
    'setImmediate(() => {})',
  ]);
});

test("the platform's twin has all its exports", () => {
  expect(Object.keys(twin).sort()).toEqual(Object.keys({ ...platform, ...enginePlatform }).sort());
});

test("the playground, and with it the entry's declarations, compile without Node's types", () => {
  const program = programOf(join(ROOT, 'playground'));
  const faults = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  expect(faults).toEqual([]);
  const files = program.getSourceFiles().map(({ fileName }) => fileName);
  expect(files.filter((file) => /dist\/web\.d\.ts|@types\/node/.test(file))).toHaveLength(1);
});
