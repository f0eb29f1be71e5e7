import { countFilled, isFigure, isFilled } from '../head/header.js';

const HEADINGS = [
  '(?:data |general |foot ?|end ?)?(?:sources?|notes?)|n\\.?b\\.?|key|legend|symbols?|abbreviations|remarks?|disclaimers?',
  'important|warning|contact|[ie]nquiries|citation|credits?|licen[cs]e|for more information|filters?(?: applied)?',
  'quellen?|hinweise?|anmerkung(?:en)?|stand|fuentes?|notas?|fontes?|fonti|champ|lecture|remarques?|bron(?:nen)?|källa|kilde',
  'lähde|źródło|uwagi|zdroj|kaynak|forrás|источник|примечани[ея]|出典|資料|资料来源|数据来源|备注|備考|注|출처',
];
const EVENTS =
  'generated|exported|printed|downloaded|extracted|retrieved|saved|created|prepared|produced|published|run';

/** The ways in which a line says that it is a note. A column whose own values match one has no use for it. */
const MARKS = {
  heading: new RegExp(String.raw`^\W{0,3}(?:${HEADINGS.join('|')})(?:\(s\)| ?\d\d?)?\s*[:：]`, 'iu'),
  stamp: new RegExp(
    String.raw`^\W{0,3}(?:(?:last (?:updated?|modified|revised)|(?:report|file|data|date) (?:${EVENTS}))\b|(?:${EVENTS}) ?(?:(?:on|at|by|from)\b(?:.*[\d:]|$)|:)|(?:erstellt|exportiert) am\b|(?:généré|exporté|édité) le\b)`,
    'i',
  ),
  count:
    /^(?:\(\d+ [\p{L}() ]{3,30}\)$|\d+ (?:rows?|records?|row\(s\)|record\(s\)) (?:affected|selected|returned|exported|found|in set)\b|(?:total |number of |no\. of )(?:rows|records|lines|entries)\b\W*\d*$|(?:row|record) ?count\b|(?:rows|records|total|count): ?\d[\d,.]*(?: \p{L}+)?$|page \d+ of \d+$)/iu,
  end: /^\W*(?:end of (?:the )?(?:report|file|data|list|statement|export|table)|eof)\W*$/i,
  rights: /^(?:©|\(c\) ?\d{4}|copyright (?:©|\(c\)|\d{4}))|\ball rights reserved\b/i,
  link: /^<?(?:https?:\/\/|www\.)\S+$/i,
  caption: /^(?:(?:foot|end)?notes|symbols?|sources|explanation of (?:symbols|terms)|abbreviations)$/i,
  footnote:
    /^(?:[*†‡§¹²³⁴⁵⁶⁷⁸⁹※]+\s*|#+\s+|##+|(?:\(?(?:\d\d?|[a-z])\)|\[\w\w?\]|\\\d\d?|\d\d?[./]|[\w.]{1,3}\s?[:=])\s+)[\p{L}"“]\S*(?:\s|\.$)|^[*†‡]+ \p{L}/iu,
} satisfies Record<string, RegExp>;

export type Mark = keyof typeof MARKS;

/** Whether a value might well start in such a way too. */
export const isWeak = (mark: Mark | undefined): boolean =>
  mark === 'footnote' || mark === 'caption' || mark === 'link';

/** Whether a heading is also how everyday text may start, as `Warning: this can't be undone.` does. */
export const isEveryday = (text: string): boolean =>
  markOf(text) === 'heading' &&
  /^\W*(?:notes?|n\.?b|key|important|warning|contact|remarks?|hinweis|nota)\b/i.test(text);

/** Finds what may be a heading, such as `Source:`, at the start of a row's text. */
export const HEADING = /^[^,;\t:\d]{2,30}[:：]/;

/** A pattern need look no further into a cell than this. */
const GLANCE = 300;

/** How a text says that it is a note, if it does. */
export const markOf = (text: string): Mark | undefined =>
  (Object.keys(MARKS) as Mark[]).find((mark) => hasMark(text, mark));

export const hasMark = (text: string, mark: Mark): boolean => MARKS[mark].test(text.slice(0, GLANCE).trim());

export const countWords = (text: string): number => text.slice(0, GLANCE).trim().split(/\s+/).length;

/** A row as one text, and the column that it starts in. */
export interface Line {
  text: string;
  column: number;
}

/** A row that holds a single value, or a sentence that its commas have cut. */
export function asLine(cells: readonly string[]): Line | undefined {
  const column = cells.findIndex(isFilled);
  if (column < 0) return undefined;
  const filled = cells.filter(isFilled);
  if (filled.length === 1) return { text: cells[column], column };
  const isCut =
    column === 0 &&
    countWords(cells[0]) > 1 &&
    !isFigure(cells[0]) &&
    filled.slice(1).every((cell) => cell[0] === ' ');
  return isCut ? { text: filled.join(), column } : undefined;
}

/** A row that holds a label and its value in its first two cells, such as `Exported on:,2024-05-01` or `2,Revised figures.` */
export const isPair = (cells: readonly string[]): boolean =>
  countFilled(cells) === 2 && isFilled(cells[0]) && isFilled(cells[1]);

/** Whether a cell is no more than the number or the sign of a footnote. */
export const isFootnoteSign = (cell: string): boolean =>
  /^\(?(?:\d\d?|[a-z]|[*†‡]+)[).]?$/i.test(cell.trim());
