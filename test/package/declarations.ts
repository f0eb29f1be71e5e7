import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './scratch.js';

/** The source of each subpath. */
export const ENTRIES: Record<string, string> = {
  csvmend: 'src/index.ts',
  'csvmend/rows': 'src/rows/index.ts',
  'csvmend/table': 'src/rows/table.ts',
  'csvmend/testing': 'src/node/testing.ts',
  'csvmend/web': 'src/web/index.ts',
};

/** What the compiler knows of one export. */
export interface Export {
  name: string;
  isValue: boolean;
  isDocumented: boolean;
  /** Its kind and name, then a line for each key, option or choice. */
  outline: string[];
}

const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
const program = ts.createProgram(
  Object.values(ENTRIES).map((entry) => join(ROOT, entry)),
  ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
);
const checker = program.getTypeChecker();

/** Leaves out what Node's streams and the language bring, which changes with their versions. */
function isOurs(node: ts.Node): boolean {
  const file = node.getSourceFile();
  return !program.isSourceFileFromExternalLibrary(file) && !program.isSourceFileDefaultLibrary(file);
}

const isPublic = (node: ts.Declaration): boolean =>
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);

const membersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

const choicesOf = (type: ts.Type): string[] =>
  membersOf(type)
    .filter((member) => member.isStringLiteral())
    .map(({ value }) => JSON.stringify(value))
    .sort();

function keysOf(type: ts.Type): string[] {
  const keys = membersOf(checker.getBaseConstraintOfType(type) ?? type)
    .flatMap((member) => member.getProperties())
    .filter(({ name }) => !/^(#|__@)/.test(name))
    .filter(({ declarations = [] }) => declarations.some((node) => isOurs(node) && isPublic(node)))
    .map((key) => {
      const choices = choicesOf(checker.getTypeOfSymbol(key));
      const mark = key.flags & ts.SymbolFlags.Optional ? '?' : '';
      return `${key.name}${mark}${choices.length > 0 ? `: ${choices.join(' | ')}` : ''}`;
    });
  return [...new Set(keys)].sort();
}

/** A function's options are listed with it, since their type need not be exported. */
function outlineOfCall(name: string, { parameters }: ts.Signature): string[] {
  const names = parameters.map((parameter) => {
    const node = parameter.valueDeclaration as ts.ParameterDeclaration;
    return `${node.dotDotDotToken ? '...' : ''}${node.name.getText()}${checker.isOptionalParameter(node) ? '?' : ''}`;
  });
  const options = parameters.find((parameter) => parameter.name === 'options');
  const keys = options ? keysOf(checker.getTypeOfSymbol(options)) : [];
  return [
    `function ${name}(${names.join(', ')})`,
    ...(keys.length > 0 ? [`  options: ${keys.map((key) => key.split(/[?:]/)[0]).join(' ')}`] : []),
  ];
}

function outlineOf(name: string, symbol: ts.Symbol): string[] {
  if (symbol.flags & ts.SymbolFlags.Type) {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const details = [...choicesOf(type), ...keysOf(type)].map((detail) => `  ${detail}`);
    return [`${symbol.flags & ts.SymbolFlags.Class ? 'class' : 'type'} ${name}`, ...details];
  }
  const calls = checker.getTypeOfSymbol(symbol).getCallSignatures();
  return calls.length > 0 ? calls.flatMap((call) => outlineOfCall(name, call)) : [`const ${name}`];
}

export function exportsOf(subpath: string): Export[] {
  const file = program.getSourceFile(join(ROOT, ENTRIES[subpath]));
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) throw new Error(`${ENTRIES[subpath]} is not a module.`);
  return checker
    .getExportsOfModule(module)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      return {
        name: exported.name,
        isValue: Boolean(symbol.flags & ts.SymbolFlags.Value),
        isDocumented: symbol.getDocumentationComment(checker).length > 0,
        outline: outlineOf(exported.name, symbol),
      };
    });
}
