import { isFigure } from '../cells/kind.js';
import { describeDialect } from '../dialects/describe.js';
import { type Sniffed, sniff as sniffSource } from '../node/sniff.js';
import { nameColumns } from '../records/names.js';
import { CsvError } from '../support/errors.js';
import { escapeControls, showAll } from '../support/wording.js';
import { type Config, configOf, type Flags, withoutRecordOptions } from './config.js';
import { showFinding } from './excerpt.js';
import { complain, EXIT, Failure, isClosedPipe } from './failure.js';
import { findingOfError } from './finding.js';
import { InputFile } from './input.js';
import { print } from './output.js';
import { checkInputs } from './paths.js';
import { showTallies, totalOf } from './summary.js';
import { amount, asJson, clip, columnsOf, type Paint, paintFor, widthOf } from './terminal.js';
import { findTrouble } from './trouble.js';

const ROWS_SHOWN = 10;
const TITLE_LINES_SHOWN = 5;
const TABLES_SHOWN = 20;
const TYPES_SHOWN = 100;
const WIDEST_CELL = 32;
const GAP = '  ';

/** `csvmend sniff`. Gives the exit status. A file that can't be read doesn't keep the others from being shown. */
export async function sniff(paths: string[], flags: Flags): Promise<number> {
  const config = await configOf(flags);
  checkInputs(paths);
  const { allow: _, ...options } = withoutRecordOptions(config);
  const isSeveral = paths.length > 1;
  const configs: object[] = [];
  let status: number = EXIT.ok;
  let gap = '';
  for (const path of paths) {
    const file = InputFile.nameOf(path);
    let input: InputFile | undefined;
    try {
      input = new InputFile(path);
      const sniffed = await sniffSource(input.peek(), options);
      if (flags.json) {
        configs.push({ ...(isSeveral && { file }), ...configFor(sniffed, config) });
        continue;
      }
      const trouble = showTrouble(await findTrouble(input, options, ROWS_SHOWN));
      await print(
        gap + describe(sniffed, config, isSeveral ? file : undefined) + trouble + showTypes(sniffed),
      );
      gap = '\n';
    } catch (error) {
      if (error instanceof CsvError)
        process.stderr.write(showFinding(file, findingOfError(error), process.stderr, false));
      else if (error instanceof Failure && !isClosedPipe(error)) complain(error);
      else throw error;
      status = Math.max(status, error instanceof CsvError ? EXIT.badData : EXIT.failed);
    } finally {
      input?.close();
    }
  }
  if (flags.json && (isSeveral || configs.length > 0))
    await print(`${asJson(isSeveral ? configs : configs[0])}\n`);
  return status;
}

/**
 * The options that were given, and what was detected that holds for the next file of a feed. The length of
 * the title does not: as `skipLines`, it would cost a file without one its first rows.
 */
function configFor({ encoding, encodingIs, dialect }: Sniffed, given: Config): Config {
  const { encoding: _encoding, dialect: _dialect, rules: _rules, ...rest } = given;
  // ASCII so far says nothing of the bytes further on.
  return { ...(encodingIs !== 'open' && { encoding }), dialect, ...rest };
}

function showTrouble({ rejects, warnings, hasMore }: Awaited<ReturnType<typeof findTrouble>>): string {
  const paint = paintFor(process.stdout);
  const bad = `${hasMore ? 'more than ' : ''}${amount(totalOf(rejects), 'bad row')}`;
  const heading = totalOf(rejects) > 0 ? `Left out ${bad}; csvmend check shows all that is wrong.\n` : '';
  const text = heading + showTallies({ rejects, warnings }, paint);
  return text && `\n${text}`;
}

function describe(sniffed: Sniffed, { header }: Config, file?: string): string {
  const { encoding, encodingIs, dialect, skipLines, title, columns, rows } = sniffed;
  const paint = paintFor(process.stdout);
  const room = columnsOf(process.stdout) - 1;
  const isOpen = header === undefined || header === 'auto';
  const hasHeader = isOpen ? sniffed.hasHeader : header === true;
  const encodings = {
    known: encoding,
    guessed: `${encoding} (a guess; if the text looks wrong, set --encoding)`,
    open: 'ASCII so far',
  };
  const facts = [
    ...(file === undefined ? [] : [['File', file]]),
    ['Encoding', encodings[encodingIs]],
    ['Dialect', describeDialect(dialect)],
    ...title.slice(0, TITLE_LINES_SHOWN).map((line, index) => [index === 0 ? 'Title' : '', line]),
    ...(title.length > TITLE_LINES_SHOWN ? [['', '…']] : []),
    rows.length === 0
      ? ['Table', 'no good record found']
      : ['Table', `${amount(columns.length, 'column')}, from line ${skipLines + 1}`],
    ...(rows.length > 0 ? [['Header', hasHeader ? 'the first row' : isOpen ? 'not clear' : 'none']] : []),
  ];
  const lines = facts.map(
    ([label, fact]) => paint('dim', label.padEnd(10)) + clip(escapeControls(fact), room - 10),
  );
  if (sniffed.tables.length > 1) lines.push('', ...tableList(sniffed.tables, room, paint));
  if (rows.length > 0) lines.push('', ...table(rows.slice(0, ROWS_SHOWN), hasHeader, room, paint));
  return `${lines.join('\n')}\n`;
}

/** What `--types auto` makes of each column. */
function showTypes({ columns, hasHeader, types }: Sniffed): string {
  const paint = paintFor(process.stdout);
  const room = columnsOf(process.stdout) - 1;
  const keys = hasHeader ? nameColumns(columns) : Object.keys(types);
  const names = keys.slice(0, TYPES_SHOWN).map((key) => clip(escapeControls(key), WIDEST_CELL));
  const widest = Math.max(...names.map(widthOf));
  const lines = names.map((name, at) => {
    const { type, ...format } = types[keys[at]];
    const details = Object.entries(format).map(([key, value]) => `${key} ${showAll([value].flat())}`);
    const padded = name + ' '.repeat(widest - widthOf(name));
    return clip([padded, type.padEnd(7), ...details].join(GAP).trimEnd(), room);
  });
  if (keys.length > names.length)
    lines.push(paint('dim', `… and ${amount(keys.length - names.length, 'more column')}`));
  return lines.length > 0 ? `\n${[paint('bold', 'With --types auto:'), ...lines].join('\n')}\n` : '';
}

/** Each table's number for `--table`, its lines, its header and the title above it. */
function tableList(tables: Sniffed['tables'], room: number, paint: Paint): string[] {
  const shown = tables.slice(0, TABLES_SHOWN);
  const spans = shown.map(({ line, endLine }) => `lines ${line} to ${endLine}`);
  const widest = Math.max(...spans.map((span) => span.length));
  const lines = shown.map(({ columns, title }, index) => {
    const heading = title.length > 0 ? `${clip(escapeControls(title.join(' / ')), WIDEST_CELL)}: ` : '';
    const names = escapeControls(columns.join(', '));
    return clip(`${String(index + 1).padStart(3)}  ${spans[index].padEnd(widest)}  ${heading}${names}`, room);
  });
  if (tables.length > shown.length) lines.push(`     … and ${tables.length - shown.length} more`);
  return [paint('bold', `${amount(tables.length, 'table')}; choose one with --table:`), ...lines];
}

/** The rows with their columns aligned, as many of those as fit in `room`. */
function table(rows: string[][], hasHeader: boolean, room: number, paint: Paint): string[] {
  const count = Math.max(...rows.map((row) => row.length));
  const columns: string[][] = [];
  for (let left = room; columns.length < count; ) {
    const cells = rows.map((row) => clip(escapeControls(row[columns.length] ?? ''), WIDEST_CELL));
    const width = Math.max(1, ...cells.map(widthOf));
    if (width > left) break;
    left -= width + GAP.length;
    const isNumeric = cells.slice(hasHeader ? 1 : 0).every((cell) => cell === '' || isFigure(cell));
    const aligned = cells.map((cell) => {
      const padding = ' '.repeat(width - widthOf(cell));
      return isNumeric ? padding + cell : cell + padding;
    });
    columns.push(hasHeader ? aligned.toSpliced(1, 0, '-'.repeat(width)) : aligned);
  }
  const lines = columns[0].map((_, row) => {
    const line = columns
      .map((column) => column[row])
      .join(GAP)
      .trimEnd();
    return hasHeader && row < 2 ? paint(row === 0 ? 'bold' : 'dim', line) : line;
  });
  if (columns.length < count)
    lines.push(paint('dim', `… and ${amount(count - columns.length, 'more column')}`));
  return lines;
}
