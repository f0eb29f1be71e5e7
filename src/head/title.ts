import { type Cells, countFilled, isFilled, shareOf, spanOf } from '../cells/cells.js';
import { isFigure, kindOf } from '../cells/kind.js';
import { countWords, isCommonName, isEveryday, noteLabelOf } from '../cells/labels.js';
import { Columns } from './columns.js';
import { couldBeNames, headerScore, isHeader } from './header.js';
import { joinNames } from './header-names.js';
import { findHeaderRows, hasNumbers } from './header-rows.js';
import { fieldsOf, isFence, isPair, isSetting, type TopRow, textOf } from './line.js';
import { isDwarfed, tableRowsIn } from './metadata.js';
import { isProved, type Signs } from './proof.js';
import { NEARLY_ALL, ROWS } from './weights.js';
import { likelyWidths } from './width.js';

/** What stands above a table. */
export interface Title {
  count: number;
  /** Set if those rows hold a small table of their own: how many rows that has under its header. */
  tableRows?: number;
  /** Set if the first row may be a title, and lacks the proof. */
  hasDoubt?: boolean;
}

/** What the caller has said. */
export interface Known {
  width?: number;
  /** `false` if the table has no header, so that a row of words proves nothing. */
  hasHeader?: boolean;
  /** Set if a small table above a long one is the table. */
  keepsTables?: boolean;
  /** Set if only lines that are slighter than the table, or set off from it, can be a title. */
  isShort?: boolean;
}

/**
 * The one title finder. It looks for the table's header, and takes the lines above it for the title if each has its
 * proof. With no header to go by, the lines must show by themselves that they are no rows.
 *
 *     [Scan settings]      another width, and a label
 *     Slit,Fixed,0.38mm    another width, above a header
 *     Anode,Cu             words where the rows have figures, above a header
 *     Angle,Intensity      the header
 *     15.005,75.0
 */
export function findTitle(rows: readonly TopRow[], known: Known): Title {
  const tops = (known.width ? [known.width] : likelyWidths(fieldsOf(rows))).map(
    (width) => new Top(rows, width, known.isShort),
  );
  for (const top of known.hasHeader === false ? [] : tops) {
    const found = top.aboveHeader(Boolean(known.keepsTables || known.isShort));
    if (!found) continue;
    if (!found.isFirstTable) return found;
    // That table stands, and may have a title of its own.
    return known.width
      ? { count: 0 }
      : findTitle(rows.slice(0, found.count), { ...known, keepsTables: true });
  }
  return tops[0]?.aboveRows() ?? { count: 0 };
}

/** The rows at the top of a file, seen from a width that the table may have. */
class Top {
  private readonly lines: Cells[];
  /** What the last rows of that width hold. */
  private readonly columns: Columns;
  /** How many columns are empty on the table's left, and how many it uses after them. */
  private readonly margin: number;
  private readonly span: number;
  /** Whether each row starts with a figure, and has more of them. */
  private readonly isKeyed: boolean;

  constructor(
    private readonly rows: readonly TopRow[],
    private readonly width: number,
    private readonly isShort = false,
  ) {
    this.lines = fieldsOf(rows);
    const wide = this.lines.filter((cells) => cells.length === width && countFilled(cells) > 1);
    this.margin = Math.min(width, ...wide.map((cells) => cells.findIndex(isFilled)));
    this.span = Math.max(0, ...wide.map(spanOf)) - this.margin;
    const keyed = wide.slice(
      Math.max(
        1,
        wide.findIndex((cells) => isFigure(cells[this.margin])),
      ),
    );
    this.isKeyed = keyed.length > 2 && shareOf(keyed, (cells) => isFigure(cells[this.margin])) >= NEARLY_ALL;
    this.columns = new Columns((this.isKeyed ? keyed : wide.slice(1)).slice(-ROWS.body));
  }

  /** The lines above the first header that has the table's rows under it, or else above the last that has its proof. */
  aboveHeader(keepsTables: boolean): (Title & { isFirstTable?: boolean }) | undefined {
    const { lines } = this;
    let found: Title | undefined;
    for (let index = 0; index < lines.length && this.span > 1; index++) {
      const count = this.headerRowsAt(index);
      const above = count > 0 ? lines.slice(0, index) : [];
      if (count > 0 && above.every((_, at) => isProved(this.signsOf(at, index, true)))) {
        const tableRows = tableRowsIn(above, this.width);
        if (tableRows > 0 && (keepsTables || !isDwarfed(above, tableRows, lines.slice(index), this.width)))
          return found ?? { count: index, isFirstTable: true };
        found = { count: index, tableRows: tableRows || undefined };
        if (this.startsRows(index + count)) break;
        index += count - 1;
      } else if (!isProved(this.signsOf(index, lines.length - 1, true))) break;
    }
    return found;
  }

  /** The first lines that have their proof without a header. */
  aboveRows(): Title {
    const { lines } = this;
    const count = lines.findIndex((_, index) => !isProved(this.signsOf(index, this.nextFull(index), false)));
    if (this.span < 2 || count < 0) return { count: Number(isProved({ tool: isFence(lines[0]) })) };
    const signs = this.signsOf(count, this.nextFull(count), false);
    const isTitle = this.isWide(lines[count]) && tableRowsIn(lines.slice(0, count), this.width) === 0;
    return {
      count: isTitle ? count : 0,
      hasDoubt: count === 0 && signs.blanks && (signs.prose || signs.label),
    };
  }

  /** What shows that the line at `index` is no row of the table that begins at `start`. */
  private signsOf(index: number, start: number, isHeaded: boolean): Signs {
    const { lines, rows, columns, margin, span } = this;
    const cells = lines[index];
    const first = cells.find(isFilled) ?? '';
    const text = textOf(cells);
    const isLabelled =
      isSetting(first) || (span === 2 && (isRemark(cells) || (isPair(cells) && /^[^=]+=/.test(cells[1]))));
    const isFull = this.isFull(cells) && text === undefined && !isLabelled;
    // A header is never dropped for the row under it.
    if (isFull && index === start - 1 && couldBeNames(cells) && !this.isBetterHeader(start, index)) return {};

    const isKey = isFigure(cells[margin]) && this.isKeyed;
    const isSpacedOut = start + 2 < rows.length && rows[start + 1].gap !== '' && rows[start + 2].gap !== '';
    const isList = start > 2 || (start === 2 && this.isBetterHeader(start, 0));
    const labels = lines
      .slice(start, start + ROWS.body)
      .flatMap((row) =>
        row === cells || (columns.figures.length > 0 && countFilled(row) < 2) ? [] : (row[margin] ?? []),
      );
    return {
      header: isHeaded,
      width:
        (isHeaded ? lines.slice(index, Math.max(start, index + 1)) : [cells]).some(
          ({ length }) => length !== this.width,
        ) &&
        !(isFull && isKey) &&
        !(this.isShort && spanOf(cells) > Math.max(2, span / 2) && text === undefined),
      blanks:
        cells.length === this.width &&
        !this.isFull(cells) &&
        (isHeaded || isFilled(cells[0]) || countWords(first) > 1),
      gap: (isHeaded || !isSpacedOut) && rows.slice(index + 1, start + 1).some(({ gap }) => gap !== ''),
      label: isLabelled,
      prose: text !== undefined && countWords(text) > 1,
      misplaced:
        !this.isShort &&
        this.isKeyed &&
        !isKey &&
        columns.figures.length > 1 &&
        (isHeaded ? isList : isLabelled),
      alike:
        cells.length === this.width &&
        isFilled(cells[margin]) &&
        (labels.includes(cells[margin]) ||
          (!isHeaded && (isKey || labels.some((label) => countWords(label) > 1)))),
    };
  }

  /** How many rows the header takes that starts at `index`, or 0 if none does. */
  private headerRowsAt(index: number): number {
    const cells = this.lines[index];
    if (!this.isWide(cells) || spanOf(cells) <= this.margin + 1 || this.isTitleOver(index)) return 0;
    if (hasNumbers(cells) && cells[0] !== '') return 0;
    const rows = this.lines.slice(index, index + ROWS.header + ROWS.body);
    const { count } = findHeaderRows(rows);
    const below = rows.slice(count).filter((row) => countFilled(row) > 1);
    if (below.length === 0) return couldBeNames(cells) && shareOf(cells, isCommonName) >= 0.5 ? 1 : 0;
    if (!below.slice(0, 2).every((row) => this.isWide(row))) return 0;
    const names = count > 1 ? joinNames(rows.slice(0, count)) : cells;
    const own = below.filter((row) => row.length === this.width);
    if (countFilled(names) < Math.max(2, 0.6 * (new Columns(own).used.length - 1))) return 0;
    const isAnnounced = index > 0 && /^\[.+\]$/.test(textOf(this.lines[index - 1]) ?? '') && this.span > 2;
    const isPlain = (isAnnounced && couldBeNames(cells)) || (isHeader(cells, own) && !isRemark(cells));
    return count > 1 || isPlain ? count : 0;
  }

  /** Whether a comment, or a line of one or two cells on the left, is a title, and not the top of the header under it. */
  private isTitleOver(index: number): boolean {
    const { margin, lines } = this;
    const [cells, next] = lines.slice(index, index + 2);
    if (
      next &&
      isSetting(cells[0]) &&
      this.isFull(next) &&
      couldBeNames(next) &&
      isHeader(next, this.columns.rows)
    )
      return true;
    if (this.span <= 2 || spanOf(cells) > margin + 2 || !next) return false;
    const isSetOff = this.rows[index + 1].gap !== '';
    if (cells.length !== this.width)
      return (
        this.span > 3 ||
        isSetOff ||
        next.length !== this.width ||
        textOf(cells) !== undefined ||
        isRemark(cells)
      );
    if (!isFilled(cells[margin])) return isSetOff && isFilled(next[margin]);
    return isFilled(next[margin]) || isSetting(cells[margin]);
  }

  /** Whether the first full line from `index` on is like the table's rows. */
  private startsRows(index: number): boolean {
    const cells = this.lines[this.nextFull(index - 1)];
    if (this.isKeyed && this.span === 2) return isFigure(cells[this.margin]);
    return shareOf(this.columns.figures, (column) => kindOf(cells[column]) === 'text') <= 0.5;
  }

  private isBetterHeader(index: number, other: number): boolean {
    const { lines, columns } = this;
    return headerScore(lines[index], columns.rows) > headerScore(lines[other], columns.rows);
  }

  private nextFull(index: number): number {
    const next = this.lines.findIndex((cells, at) => at > index && this.isFull(cells));
    return next < 0 ? this.lines.length - 1 : next;
  }

  /** Whether a line has the table's width, give or take a delimiter. */
  private isWide(cells: Cells): boolean {
    return Math.abs(cells.length - this.width) <= 1 || spanOf(cells) === this.margin + this.span;
  }

  /** Whether it also has more in it than a title, or a label and its value. */
  private isFull(cells: Cells): boolean {
    const isSlight = this.span > 2 && spanOf(cells) <= this.margin + Math.max(2, this.span / 2);
    return this.isWide(cells) && countFilled(cells) > 1 && !isSlight;
  }
}

/** Whether a line is a label and its value, or a dated heading that its comma has cut. */
export function isRemark(cells: Cells): boolean {
  if (!isPair(cells)) return false;
  const label = noteLabelOf(cells[0]);
  const isKnown = (label && !isEveryday(label)) || /^(?:report|period|account|source)\b/i.test(cells[0]);
  return cells[0].endsWith(':') || Boolean(isKnown && (!couldBeNames(cells) || cells[1][0] === ' '));
}
