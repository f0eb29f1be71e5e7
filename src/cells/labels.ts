import type { Cells } from './cells.js';
import { anyOf, matcher } from './words.js';

/** No pattern looks further into a cell. */
const GLANCE = 300;
const LONGEST_LABEL = 80;

const MARGIN = String.raw`[^\p{L}\d]*`;
const whole = (source: string): string => `^${MARGIN}${source}${MARGIN}$`;
const atEitherEnd = (words: string): string =>
  String.raw`^${MARGIN}${words}(?!\p{L})|(?<![a-z])${words}${MARGIN}$`;

/** What a cell may call its row, the most telling first. */
const ROW_LABELS = {
  /** `Total`, `Grand total:`, `Summe (EUR)`, `Total: all campaigns`, `Total for May`. */
  total: matcher(() =>
    whole(
      String.raw`(?:${anyOf('grand')} ?)?${anyOf('total')}(?: ${anyOf('grand')})?(?: ?\(.*\)|(?::| for| of all) \p{L}.*)?`,
    ),
  ),
  subtotal: matcher(() => atEitherEnd(anyOf('subtotal'))),
  balance: matcher(() => whole(String.raw`${anyOf('balance')}(?: (?:\p{L}{2,3} ){0,2}[\d./-]+)?`)),
  /** `Total sales` and `East total`, but also `Total Recall`. */
  phrase: matcher(() => atEitherEnd(anyOf('total'))),
  summary: matcher(() => whole(anyOf('summary'))),
};

export interface RowLabel {
  kind: keyof typeof ROW_LABELS;
  column: number;
}

const ROW_WORDS = anyOf('total', 'subtotal', 'balance', 'summary');

/**
 * Finds a row whose first, second or third field may be or end in such a label.
 * Outside a lookahead, V8 would compile the words once for each way of getting there, which takes 12 ms.
 */
export const LABELLED_ROW = new RegExp(
  String.raw`^(?:[^,;\t]{0,40}[,;\t]){0,2}(?:[^,;\t]{1,30} |\W{0,3})(?=${ROW_WORDS}(?![a-z]))`,
  'i',
);

const hasRowWord = matcher(() => ROW_WORDS);

/** The cell that calls a row a total or the like, if one does. */
export function rowLabelOf(cells: Cells): RowLabel | undefined {
  const columns = [...cells.keys()].filter(
    (at) => cells[at].length <= LONGEST_LABEL && hasRowWord(cells[at]),
  );
  for (const kind of columns.length > 0 ? (Object.keys(ROW_LABELS) as RowLabel['kind'][]) : []) {
    const column = columns.find((at) => ROW_LABELS[kind](cells[at]));
    if (column !== undefined) return { kind, column };
  }
  return undefined;
}

/** Finds what may be a heading, such as `Source:`, or a comment at the start of a row's text. */
export const NOTE_HEADING = /^(?:[^,;\t:\d]{2,30}[:：]|# )/;

const heading = (words: string): string => String.raw`^\W{0,3}${words}(?:\(s\)| ?\d\d?)?\s*[:：]`;

/** The ways in which a line says that it is a note. */
const NOTE_LABELS = {
  heading: matcher(() => heading(anyOf('note'))),
  stamp: matcher(() => String.raw`^\W{0,3}${anyOf('stamp')}`),
  count: matcher(
    () =>
      String.raw`^(?:\(\d+ [\p{L}() ]{3,30}\)$|\d+ (?:row|record)(?:s|\(s\))? (?:affected|selected|returned|exported|found|in set)\b|(?:total |number of |no\. of )(?:rows|records|lines|entries)\b\W*\d*$|(?:row|record) ?count\b|(?:rows|records|total|count): ?\d[\d,.]*(?: \p{L}+)?$|page \d+ of \d+$)`,
  ),
  end: matcher(
    () =>
      String.raw`^\W*(?:end of (?:the )?(?:report|file|data|list|statement|export|table)|eof|end_\w+)\W*$`,
  ),
  rights: matcher(() => String.raw`^(?:©|\(c\) ?\d{4}|copyright (?:©|\(c\)|\d{4}))|\ball rights reserved\b`),
  remark: matcher(() => heading(anyOf('remark'))),
  link: matcher(() => String.raw`^<?(?:https?://|www\.)\S+$`),
  caption: matcher(
    () => '^(?:(?:foot|end)?notes|symbols?|sources|explanation of (?:symbols|terms)|abbreviations)$',
  ),
  footnote: matcher(
    () =>
      String.raw`^(?:[*†‡§¹²³⁴⁵⁶⁷⁸⁹※]+\s*|#+\s+|##+|(?:\(?(?:\d\d?|[a-z])\)|\[\w\w?\]|\\\d\d?|\d\d?[./]|[\w.]{1,3}\s?[:=])\s+)[\p{L}"“]\S*(?:\s|\.$)|^[*†‡]+ \p{L}`,
  ),
};

export type NoteLabel = keyof typeof NOTE_LABELS;

export const hasNoteLabel = (text: string, label: NoteLabel): boolean =>
  NOTE_LABELS[label](text.slice(0, GLANCE).trim());

/** How a text says that it is a note, if it does. */
export const noteLabelOf = (text: string): NoteLabel | undefined =>
  (Object.keys(NOTE_LABELS) as NoteLabel[]).find((label) => hasNoteLabel(text, label));

/** Whether a value might well start in such a way too, as `1. FC Köln` and `Warning: this is final` do. */
export const isEveryday = (label: NoteLabel): boolean =>
  label === 'remark' || label === 'link' || label === 'caption' || label === 'footnote';

export const countWords = (text: string): number => text.slice(0, GLANCE).trim().split(/\s+/).length;

/** Whether a text reads as a sentence, and not as a name, however long. */
export const isProse = (text: string): boolean =>
  (text.slice(0, GLANCE).match(/ \p{Ll}/gu)?.length ?? 0) >
  (/\p{Ll}{3}\.\s*$/u.test(text.slice(-GLANCE)) ? 0 : 2);

const lastWord = (list: 'column' | 'noun'): ((cell: string) => boolean) => {
  const matches = matcher(() => String.raw`(?:^|[\s_.-])${anyOf(list)}${list === 'noun' ? 's?' : ''}$`);
  return (cell) => cell.length <= LONGEST_LABEL && matches(cell.trim().replace(/(?<=[a-z])(?=[A-Z])/g, ' '));
};

/** Whether a cell ends in a word that hardly anything but a column's name ends in: `id`, `Order date`, `zipCode`. */
export const isColumnWord = lastWord('column');

const isNoun = lastWord('noun');

/** The same for words that a value may end in too. */
export const isCommonName = (cell: string): boolean => isColumnWord(cell) || isNoun(cell);

/** Whether a cell says that its row describes the columns, as `Units` does. */
export const isUnitLabel = matcher(() => String.raw`^[#([]?${anyOf('unitRow')}[\])]?:?$`);

const SYMBOL =
  /^(?:[kMGmµμunchd]?(?:m|g|s|l|L|V|A|W|Wh|Ah|J|N|Pa|Hz|B|bar|mol|Ohm|Ω)|[%‰°$€£¥KCFht]|°[CF]|dBm?)[23²³]?$/;
const UNIT_WORD =
  /^(?:deg(?:rees?)?[ _]?\w*|sec(?:ond)?s?|min(?:ute)?s?|hours?|hrs?|days?|years?|rpm|pp[mbt]|psi|mph|ft|lbs?|pcs|usd|eur|gbp|utc|volts?|\d{4} ?= ?100|(?:yy|mm|dd|hh)[ymdhs/:. -]+|u?int(?:eger)?\d*|float\d*|double|decimal|numeric|string|date(?:time)?|timestamp)$/i;

export const isBracketed = (text: string): boolean => /^(?:\(.+\)|\[.+\])$/.test(text);

const isCount = matcher(() => `^${anyOf('unit')}$`);

const isUnitWord = (word: string): boolean => SYMBOL.test(word) || UNIT_WORD.test(word) || isCount(word);

/** `kg`, `m/s`, `(million dollars)`, `(1,000)`, `[°C]`, or the name of a type. */
export const isUnit = (text: string): boolean =>
  isBracketed(text)
    ? /\d/.test(text) || text.slice(1, -1).split(/[ /]/).some(isUnitWord)
    : text.split(/[/·*]/).every(isUnitWord);

/** What tools put under each name: a survey's import keys and kinds of answer, HXL tags, the widths of RDB files. */
export const TOOL_CELLS = [
  /^\{["']ImportId["']:/,
  /^(?:Open-Ended )?Response$/,
  /^#(?!(?:[\da-f]{3}){1,2}$)[a-z]\w+(?: ?\+\w+)*$/,
  /^\d+[sdn]$/,
];
