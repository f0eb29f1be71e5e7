import { type Cells, countFilled, isFilled, shareOf, spanOf } from '../cells/cells.js';
import { isFigure, kindOf } from '../cells/kind.js';
import { countWords, isEveryday, noteLabelOf } from '../cells/labels.js';
import type { Row } from '../table/rule.js';
import { couldBeNames } from './header.js';
import { isRuler } from './ruler.js';

/** What planning needs of a row. */
export type TopRow = Pick<Row, 'fields' | 'gap' | 'isBad'>;

export const holdsText = (row: TopRow): boolean => row.isBad || row.fields.some(isFilled);

/** Whether a row is neither empty nor a drawn line. */
export const isContent = (row: TopRow): boolean => holdsText(row) && !isRuler(row.fields);

export const fieldsOf = (rows: readonly TopRow[]): Cells[] => rows.map(({ fields }) => fields);

/** A row's one value, or the sentence that its commas have cut; `undefined` if it has several values. */
export function textOf(cells: Cells): string | undefined {
  const filled = cells.filter(isFilled);
  const isCut = (): boolean =>
    countWords(cells[0]) > 1 && !isFigure(cells[0]) && filled.slice(1).every((cell) => cell[0] === ' ');
  return filled.length === 1 || (filled.length > 1 && isCut()) ? filled.join() : undefined;
}

/** Whether a row opens or closes a block of code in Markdown. */
export const isFence = (cells: Cells): boolean => cells.length === 1 && /^```\w*\s*$/.test(cells[0]);

/** Whether a row holds two values, in its first two cells: `Exported on:,2024-05-01` or `2,Revised figures.` */
export const isPair = (cells: Cells): boolean => spanOf(cells) === 2 && isFilled(cells[0]);

/** Whether a cell is written as a comment, a section or a setting: `# …`, `[Scan]`, `gain = 4`, `Account:`. */
export const isSetting = (cell: string): boolean =>
  /^(?:[#%;*!]|\/\/|\[[^\]]+\]$)|^[^=]+=|:$/.test(cell.trim()) && kindOf(cell) !== 'placeholder';

export const isSection = (cells: Cells): boolean =>
  countFilled(cells) === 1 && /^\[.+\]$/.test(cells[0].trim());

/** Whether a line is a label and its value, or a dated heading that its comma has cut. */
export function isRemark(cells: Cells): boolean {
  if (!isPair(cells)) return false;
  const label = noteLabelOf(cells[0]);
  const isKnown = (label && !isEveryday(label)) || /^(?:report|period|account|source)\b/i.test(cells[0]);
  return cells[0].endsWith(':') || Boolean(isKnown && (!couldBeNames(cells) || cells[1][0] === ' '));
}

/** Whether rows are labels with values of all kinds, as opposed to a table of two columns. */
export function areSettings(rows: readonly Cells[]): boolean {
  if (!rows.every((cells) => spanOf(cells) <= 2) || rows.slice(1).every((cells) => isFigure(cells[0])))
    return false;
  const values = rows
    .slice(1)
    .filter((cells) => countFilled(cells) > 1 && kindOf(cells[1]) !== 'placeholder');
  const figures = shareOf(values, (cells) => isFigure(cells[1]));
  return rows.some((cells) => isSetting(cells[0])) || (figures > 0 && figures < 0.95);
}
