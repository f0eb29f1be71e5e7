import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Command, CommanderError, Help, Option } from 'commander';
import { escapeControls } from '../support/wording.js';
import { EXIT } from './failure.js';
import { type Flag, READ_FLAGS, WRITE_FLAGS } from './flags.js';

const STATUS = `
Exit status: 0 all went well; 1 a record was rejected, a feed has changed, or
check found something; 2 wrong usage, or a file could not be read or written.`;

/** The flags that most runs of `fix` need. Its help has them first, in this order, and not under their own headings. */
const COMMON_FLAGS = ['--output', '--to', '--rejects', '--mend-all', '--types', '--config'];

const FILES = 'CSV files, gzipped or not; standard input by default';

const EXAMPLES = {
  csvmend: [
    ['csvmend sniff export.csv', 'What kind of file is this?'],
    ['csvmend check export.csv', 'What is wrong with it?'],
    ['csvmend fix export.csv -o clean.csv', 'Mend it'],
    ['csvmend pin *.csv > feed.json', "Learn a sender's files"],
    ['csvmend fix --help', 'All the flags of a command'],
  ],
  fix: [
    ['csvmend fix export.csv -o clean.csv', 'Mend it, or show what stops that'],
    ['csvmend fix export.csv --rejects bad.csv', 'Set bad records aside and go on'],
    ['csvmend fix export.csv --mend-all', 'Also mend unquoted commas and breaks'],
    ['csvmend fix *.csv --out-dir clean/', 'Mend several files'],
    ['csvmend fix --to jsonl < export.csv.gz', 'One JSON object for each row'],
  ],
  check: [
    ['csvmend check data/*.csv', 'Are they all strict RFC 4180?'],
    ['csvmend check --allow BOM,DIALECT in.csv', 'Accept a BOM and any delimiter'],
    ['csvmend check --json in.csv', 'Every finding, for a program'],
  ],
  pin: [
    ['csvmend pin jan.csv feb.csv > feed.json', 'Learn from these'],
    ['csvmend fix --config feed.json mar.csv', 'Read the next, or tell what changed'],
  ],
  sniff: [
    ['csvmend sniff export.csv', 'Show what was detected'],
    ['csvmend sniff --json export.csv > feed.json', 'Keep it for --config'],
  ],
};

/** The command line. It loads the library only once there is work for it. */
export function createProgram(): Command {
  const program = new Command('csvmend')
    .description('Shows what is wrong with a CSV file, and mends it.')
    .option('-V, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', "show a command's help")
    .on('option:version', showVersion)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(`csvmend: ${inOneLine(text)}\n`) })
    .addHelpText('after', epilogue('csvmend'));

  const fix = addCommand(program, 'fix', 'mend a file, and write it as RFC 4180 or in another format')
    .argument('[files...]', FILES)
    .optionsGroup('Files and messages:')
    .helpOption('-h, --help', 'show this help')
    .option('-o, --output <file>', 'write here, all or nothing; it may be the input')
    .option('--out-dir <folder>', 'write each file here under its own name, going on past a bad one')
    .option(
      '--to <format>',
      'csv, tsv, excel, excel-semicolon, excel-utf16, postgres-csv, json or jsonl; by default as the name after -o says, or csv',
    )
    .option('--rejects <file>', 'go on past bad records, and list them here')
    .option(
      '--raw-rejects <file>',
      'go on, and copy them here to be corrected and fed in again; with --out-dir, a folder',
    )
    .option('--log <file>', 'list every repair and warning here, as JSON lines')
    .option('-q, --quiet', 'show no summary and no progress')
    .action(actionOf('fix'));

  const check = addCommand(program, 'check', 'tell whether files are strict RFC 4180 in UTF-8, and where not')
    .argument('[files...]', FILES)
    .option('--json', 'list every finding, as a JSON array')
    .action(actionOf('check'));

  const sniff = addCommand(program, 'sniff', "show a file's encoding, dialect, title and first rows")
    .argument('[files...]', FILES)
    .option('--json', 'write what was detected as a file for --config')
    .action(actionOf('sniff'));

  const pin = addCommand(
    program,
    'pin',
    "learn a sender's files, and write a config that holds later ones to them",
  )
    .argument('[files...]', FILES)
    .action(actionOf('pin'));

  for (const command of [fix, check, sniff, pin]) {
    command.option('--config <file>', 'take options from this JSON file; a flag wins');
    for (const [heading, flags] of Object.entries(READ_FLAGS)) addFlags(command, heading, flags);
    command.addOption(new Option('--header-auto').hideHelp());
  }
  addFlags(fix, 'Output other than JSON:', WRITE_FLAGS);
  listFirst(fix, 'Most runs need only these:', COMMON_FLAGS);
  return program;
}

function listFirst(command: Command, heading: string, names: string[]): void {
  const first = names.flatMap((name) => command.options.filter(({ long }) => long === name));
  command.configureHelp({
    groupItems(all, visible, groupOf) {
      const groups = new Help().groupItems(
        all,
        visible.filter((item) => !first.includes(item as Option)),
        groupOf,
      );
      return all === command.options ? new Map([[heading, first as typeof all], ...groups]) : groups;
    },
  });
}

/** `--header` can take no value, or it would swallow the file behind it. So `--header auto` is a hidden flag of its own. */
export function joinHeaderAuto(args: string[]): string[] {
  const isPair = (at: number): boolean =>
    args[at] === '--header' && args[at + 1] === 'auto' && !existsSync('auto');
  return args.flatMap((arg, at) =>
    isPair(at) || arg === '--header=auto' ? '--header-auto' : isPair(at - 1) ? [] : arg,
  );
}

function addCommand(program: Command, name: keyof typeof EXAMPLES, description: string): Command {
  return program.command(name).description(description).addHelpText('after', epilogue(name));
}

function addFlags(command: Command, heading: string, flags: Flag[]): void {
  for (const { usage, help, parse } of flags) {
    const option = new Option(usage, help).helpGroup(heading);
    command.addOption(parse ? option.argParser(parse) : option);
  }
}

function epilogue(name: keyof typeof EXAMPLES): string {
  const width = Math.max(...EXAMPLES[name].map(([line]) => line.length));
  const lines = EXAMPLES[name].map(([line, purpose]) => `  ${line.padEnd(width)}  ${purpose}`);
  return ['\nExamples:', ...lines, STATUS].join('\n');
}

function actionOf(name: 'fix' | 'check' | 'sniff' | 'pin') {
  return async (files: string[], flags: Record<string, unknown>, command: Command): Promise<void> => {
    // Someone who names no file at a terminal wants help, and doesn't mean to type CSV.
    if (files.length === 0 && process.stdin.isTTY) command.help({ error: true });
    const commands = await import('./commands.js');
    process.exitCode = await commands[name](files.length > 0 ? files : ['-'], flags);
  };
}

function showVersion(): never {
  const { version } = createRequire(import.meta.url)('../package.json');
  process.stdout.write(`${version}\n`);
  throw new CommanderError(EXIT.ok, 'commander.version', version);
}

function inOneLine(complaint: string): string {
  const line = escapeControls(
    complaint
      .trim()
      .replace(/^error: /, '')
      .replace(/\n\((Did you mean .*)\)$/, '. $1'),
  );
  if (line.endsWith('?')) return line;
  const advice = line.startsWith('unknown command') ? 'Put fix, check, sniff or pin first.' : 'See --help.';
  return `${line.replace(/\.$/, '')}. ${advice}`;
}
