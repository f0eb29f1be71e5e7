import { shareOf, spanOf } from '../cells/cells.js';
import { isFigure } from '../cells/kind.js';
import type { Row } from '../table/rule.js';
import { isOrdinary } from './plan.js';
import { PREAMBLE_CHARACTERS, ROWS } from './weights.js';

/**
 * Gathers the rows that the head is planned from: a few if they are ordinary, and else as many as reach into the
 * table. It keeps them, so a rule that is stopped and called again for each chunk takes no longer than one that isn't.
 */
export class TopSample {
  private readonly rows: Row[];
  private characters = 0;
  private wanted: number = ROWS.glance;

  constructor(
    first: Row,
    /** Set if the title may be of any length. */
    private readonly isOpenEnded: boolean,
  ) {
    this.rows = [first];
  }

  gather(): Row[] {
    const { rows } = this;
    while (rows.length < this.wanted) {
      const { next } = rows[rows.length - 1];
      if (!next) break;
      rows.push(next);
      for (const field of next.fields) this.characters += field.length + 1;
      if (rows.length === this.wanted && !this.isEnough())
        this.wanted += ROWS.title - (this.wanted % ROWS.title);
    }
    return rows;
  }

  private isEnough(): boolean {
    const { rows } = this;
    if (rows.length === ROWS.glance) return isOrdinary(rows);
    if (!this.isOpenEnded || rows.length >= ROWS.preamble || this.characters > PREAMBLE_CHARACTERS)
      return true;
    const { length } = rows[rows.length - 1].fields;
    const isEven = rows.every(({ fields, gap }) => fields.length === length && gap === '');
    if (isEven && rows.length >= ROWS.evenPreamble) return true;
    // The last rows must be more than labels and values, and enough to weigh against those above them.
    const isRow = ({ fields }: Row): boolean =>
      fields.length >= length && (spanOf(fields) > 2 || isFigure(fields[0]));
    return shareOf(rows.slice(-ROWS.body), isRow) > 0.6 && (isEven || rows.length > ROWS.title);
  }
}
