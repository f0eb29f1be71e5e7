import { describeDialect } from '../dialects/describe.js';
import { type Sniffed, sniff as sniffSource } from '../sniff.js';
import { CsvError } from '../support/errors.js';
import { escapeControls } from '../support/wording.js';
import { isFigure } from '../table/header.js';
import { type Config, configOf, type Flags, withoutRecordOptions } from './config.js';
import { showFinding } from './excerpt.js';
import { EXIT } from './failure.js';
import { findingOfError } from './finding.js';
import { InputFile } from './input.js';
import { print } from './output.js';
import { amount, clip, columnsOf, type Paint, paintFor, widthOf } from './terminal.js';

const ROWS_SHOWN = 10;
const TITLE_LINES_SHOWN = 5;
const WIDEST_CELL = 32;
const GAP = '  ';

/** `csvmend sniff`. Gives the exit status. */
export async function sniff(path: string, flags: Flags): Promise<number> {
  const config = configOf(flags);
  const { allow: _, ...options } = withoutRecordOptions(config);
  const input = new InputFile(path);
  try {
    const sniffed = await sniffSource(input.peek(), options);
    await print(flags.json ? `${asJson(configFor(sniffed, config))}\n` : describe(sniffed, config));
    return EXIT.ok;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    process.stderr.write(showFinding(input.name, findingOfError(error), process.stderr, false));
    return EXIT.badData;
  } finally {
    input.close();
  }
}

/** The options that were given, and what was detected. */
function configFor({ encoding, encodingIs, dialect, skipLines }: Sniffed, given: Config): Config {
  const { encoding: _encoding, dialect: _dialect, skipLines: _skipLines, ...rest } = given;
  return {
    // ASCII so far says nothing of the bytes further on.
    ...(encodingIs !== 'open' && { encoding }),
    dialect,
    ...(skipLines > 0 && { skipLines }),
    ...rest,
  };
}

const asJson = (value: unknown): string =>
  JSON.stringify(value, null, 2).split('\n').map(escapeControls).join('\n');

function describe(sniffed: Sniffed, { header }: Config): string {
  const { encoding, encodingIs, dialect, skipLines, title, columns, rows } = sniffed;
  const paint = paintFor(process.stdout);
  const room = columnsOf(process.stdout) - 1;
  const hasHeader = header === undefined ? sniffed.hasHeader : header === true;
  const encodings = {
    known: encoding,
    guessed: `${encoding} (a guess; if the text looks wrong, set --encoding)`,
    open: 'ASCII so far',
  };
  const facts = [
    ['Encoding', encodings[encodingIs]],
    ['Dialect', describeDialect(dialect)],
    ...title.slice(0, TITLE_LINES_SHOWN).map((line, index) => [index === 0 ? 'Title' : '', line]),
    ...(title.length > TITLE_LINES_SHOWN ? [['', '…']] : []),
    rows.length === 0
      ? ['Table', 'no good record found']
      : ['Table', `${amount(columns.length, 'column')}, from line ${skipLines + 1}`],
    ...(rows.length > 0
      ? [['Header', hasHeader ? 'the first row' : header === undefined ? 'not clear' : 'none']]
      : []),
  ];
  const lines = facts.map(
    ([label, fact]) => paint('dim', label.padEnd(10)) + clip(escapeControls(fact), room - 10),
  );
  if (rows.length > 0) lines.push('', ...table(rows.slice(0, ROWS_SHOWN), hasHeader, room, paint));
  return `${lines.join('\n')}\n`;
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
