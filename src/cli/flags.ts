import { isObject } from '../support/options.js';
import { escapeControls, show } from '../support/wording.js';
import { Failure } from './failure.js';

/** A flag that stands for one of the library's options. Whether its value is right is the library's to say. */
export interface Flag {
  /** As commander takes it. */
  usage: string;
  help: string;
  /** Turns what was typed into the option's value. */
  parse?(text: string): unknown;
}

/** `shortRows` as `--short-rows`. */
export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** An option with its value as one would type them: `--short-rows pad`, `--no-header`, `--decimal ','`. */
export function flagWith(option: string, value: unknown): string {
  if (option === 'header' && Array.isArray(value)) return '--header-names';
  if (option === 'dialect' && isObject(value)) {
    return Object.entries(value)
      .map(([part, setting]) => flagWith(part, setting))
      .join(' ');
  }
  const name = flagOf(option);
  if (value === undefined || value === true || isObject(value)) return name;
  if (value === false || value === null) return name.replace('--', '--no-');
  const text = escapeControls(String(value));
  if (text === '' && option === 'thousands') return `${name} none`;
  return `${name} ${/^\w[\w,.-]*$/.test(text) ? text : inShellQuotes(text)}`;
}

const inShellQuotes = (text: string): string =>
  /^[^"$`\\!]*'[^"$`\\!]*$/.test(text) ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;

const flag = (usage: string, help: string, parse?: Flag['parse']): Flag => ({ usage, help, parse });

const numberOrText = (text: string): number | string => (/^(0|[1-9]\d*)$/.test(text) ? Number(text) : text);

const named =
  (names: Record<string, string>) =>
  (text: string): string =>
    Object.hasOwn(names, text.toLowerCase()) ? names[text.toLowerCase()] : text;

/** Items between commas, which add up when the flag is repeated; or JSON, for what commas can't say. */
function list(toValue: (items: string[]) => unknown = (items) => items): Flag['parse'] {
  const items: string[] = [];
  return (text) => {
    if (!/^(\[\s*["\d]|\{\s*")/.test(text)) {
      items.push(...text.split(',').map((item) => item.trim()));
      return toValue(items);
    }
    try {
      return JSON.parse(text);
    } catch {
      throw new Failure(`${show(text)} starts as JSON does, but is not JSON.`);
    }
  };
}

/** Every value of a flag that is given several times. */
function repeated(): Flag['parse'] {
  const values: string[] = [];
  return (text) => {
    values.push(text);
    return values;
  };
}

function toColumns(items: string[]): unknown {
  if (!items.some((item) => item.includes('='))) return items.map(numberOrText);
  return Object.fromEntries(
    items.map((item) => {
      const at = item.indexOf('=');
      return [at < 0 ? item : item.slice(0, at), numberOrText(item.slice(at + 1))];
    }),
  );
}

function toTypes(items: string[]): unknown {
  if (items.join() === 'auto') return 'auto';
  return Object.fromEntries(
    items.map((item) => {
      const pair = /^(.*)[=:](.*)$/s.exec(item);
      if (pair) return [pair[1], pair[2]];
      throw new Failure(`--types takes auto, or pairs such as qty=integer, not ${show(item)}.`);
    }),
  );
}

/** `\x1e`, `\r` and their like, for what is hard to type. */
const unescaped = (text: string): string =>
  text.replace(/\\(?:x([\da-f]{2})|u([\da-f]{4})|([tnr]))/gi, (whole, byte, unit, letter) =>
    letter
      ? ({ t: '\t', n: '\n', r: '\r' }[letter as 't'] ?? whole)
      : String.fromCharCode(Number.parseInt(byte ?? unit, 16)),
  );

const delimiterNamed = named({ comma: ',', semicolon: ';', tab: '\t', pipe: '|', space: ' ' });
const delimiter = (text: string): string => unescaped(delimiterNamed(text));

/** The flags for the options of `read`, under their headings in the help. */
export const READ_FLAGS: Record<string, Flag[]> = {
  'Encoding and dialect (detected unless given):': [
    flag('--detect', 'guess what is not given; the default'),
    flag('--no-detect', 'guess nothing: UTF-8, RFC 4180 and no title, unless other flags say otherwise'),
    flag('--encoding <name>', 'such as utf-8, windows-1252 or shift_jis'),
    flag('--garbled-text <how>', 'keep or mend Ã© for é, and lines in another encoding'),
    flag(
      '--dialect <name>',
      'rfc4180, excel, excel-semicolon, excel-utf16, tsv, mysql, postgres-text or postgres-csv',
    ),
    flag('--delimiter <text>', 'the text itself, or comma, semicolon, tab, pipe or space', delimiter),
    flag('--quote <char>', 'the character around fields'),
    flag('--no-quote', 'quotes are ordinary text'),
    flag('--escape <style>', 'double for "", or backslash for \\"'),
    flag('--comment <text>', 'drop the lines that start with this'),
    flag('--no-comment', 'no line is a comment'),
    flag('--trim', 'spaces around fields are padding'),
    flag('--no-trim', 'they are data'),
    flag('--wrapped', 'each line is one quoted cell that holds the real line'),
    flag('--no-wrapped', 'it is not'),
    flag('--terminator <text>', 'what ends a record, if not a line end; such as |$| or \\x1e', unescaped),
    flag('--database <name>', "mysql or postgres: the file has that database's NULLs and escapes"),
  ],
  'Rows (the first choice is the default):': [
    flag('--skip-lines <n>', 'drop this many lines at the top', numberOrText),
    flag('--skip-footer <n>', 'drop this many records at the end', numberOrText),
    flag('--title <how>', 'drop or keep the lines above the table'),
    flag('--header-rows <n>', 'join this many rows into the header; detected unless given', numberOrText),
    flag(
      '--table <which>',
      'which of several tables: its number from 1, or the name of a column',
      numberOrText,
    ),
    flag('--footer <how>', 'drop or keep the notes under the table'),
    flag('--totals <how>', 'drop or keep a row of totals at its foot or under its header'),
    flag('--empty-rows <how>', 'drop or keep rows of nothing but delimiters'),
    flag('--blank-lines <how>', 'skip or keep lines with nothing on them'),
    flag('--extra-tables <how>', 'reject, drop or keep the rows of a second table'),
    flag('--short-rows <how>', 'reject, mend or pad rows with too few fields'),
    flag('--long-rows <how>', 'reject, mend or truncate rows with too many'),
    flag('--mend-all', 'mend short rows, long rows and garbled text'),
    flag('--fields-per-record <n>', 'first, any, or a number', numberOrText),
    flag('--max-record-bytes <n>', 'the largest record; 16 MiB by default', numberOrText),
    flag('--rule <file>', 'run the rule that this JavaScript file exports; may be repeated', repeated()),
    flag(
      '--allow <codes>',
      'the only repairs to accept, such as BOM,DIALECT; or none',
      list((codes) => codes.map((code) => code.toUpperCase()).filter((code) => code && code !== 'NONE')),
    ),
  ],
  'Columns:': [
    flag('--header', 'the first row names the columns; with --header auto, only if it looks so'),
    flag('--no-header', 'the first row is data'),
    flag('--header-names <names>', 'names for a file that has no header', list()),
    flag('--expect-columns <names>', 'fail before any row unless the header has just these', list()),
    flag('--duplicate-names <how>', 'number or reject a repeated name'),
    flag('--columns <list>', 'keep only these: names, indexes from 0, or new=old', list(toColumns)),
    flag(
      '--types <list>',
      'auto, or such as qty=integer; also number, decimal, percent, bigint, boolean, date, day and string',
      list(toTypes),
    ),
    flag('--decimal <mark>', 'the decimal mark of numbers in the input: . or ,'),
    flag('--thousands <mark>', 'their only thousands separator, or none', named({ none: '', space: ' ' })),
    flag('--date-order <order>', 'dmy or mdy, for dates such as 01/02/2024'),
    flag('--two-digit-years-from <year>', 'the earliest year that two digits can mean', numberOrText),
    flag('--time-zone <name>', 'where times without an offset are, such as Europe/Paris; UTC by default'),
    flag('--nulls <list>', 'spellings of "no value", such as NA,-', list()),
  ],
};

/** The flags for the options of the writer. */
export const WRITE_FLAGS: Flag[] = [
  flag('--to-encoding <name>', 'UTF-8 by default'),
  flag('--line-end <end>', "lf or crlf; by default the input's, and crlf for Excel", (text) => {
    const lineEnd = named({ lf: '\n', crlf: '\r\n', '\\n': '\n', '\\r\\n': '\r\n' })(text);
    if (lineEnd === '\n' || lineEnd === '\r\n') return lineEnd;
    throw new Failure(`--line-end must be 'lf' or 'crlf', not ${show(text)}.`);
  }),
  flag('--quoting <when>', 'needed or always'),
  flag('--bom', 'start with a byte-order mark, as for Excel'),
  flag('--no-bom', "don't"),
  flag('--guard-formulas', "put ' before text that a spreadsheet would run, as for Excel"),
  flag('--no-guard-formulas', "don't"),
  flag(
    '--text-columns <list>',
    'write these as ="00123", which a spreadsheet keeps as text',
    list((columns) => columns.map(numberOrText)),
  ),
];
