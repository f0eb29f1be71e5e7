import type { Dialect } from '../dialects/dialect.js';
import type { StageCore, StageOptions } from '../engine/contract.js';
import { passThrough } from '../engine/recordwise.js';
import type { StageContext, StageDefinition } from '../engine/stage.js';
import { settleWidth } from '../head/width.js';
import { tableRules, widthRules } from '../rules/index.js';
import { skipFooter } from '../rules/skip-footer.js';
import { unmarkedTotal } from '../rules/unmarked-total.js';
import { wrongWidth } from '../rules/wrong-width.js';
import type { Width } from '../support/options.js';
import type { RuleSet } from '../table/driver.js';
import type { RaggedOptions, RuleSettings } from '../table/options.js';
import { searchesOf } from '../table/searches.js';
import { hasNoMisfits } from './ordinary-table.js';
import { settingsOf, tableCore } from './table-stage.js';

/** The options of `alignFields`. */
export interface AlignFieldsOptions extends RaggedOptions, StageOptions {
  /** The table's width. By default, that of the first row. */
  fieldsPerRecord?: Width;
}

/** The work on the rows under the head. They share one driver, and each part has the options of its own stage. */
export interface BodyParts {
  /** Takes out what is no row of the table. */
  find?: RuleSettings;
  /** Brings rows to the table's width. */
  align?: RuleSettings;
  /** Set to reject the rows that still have another. */
  rejects?: boolean;
}

/** The stages for the table's body, in `read()`. They stand behind quote repair, since repaired rows are judged better. */
export function bodyStages(options: RuleSettings, rejects: boolean): StageDefinition[] {
  const { onRepair, onWarning, allow, maxRecordBytes } = options;
  const cores = [
    ...(options.skipFooter ? [(output: StageContext) => skipFooterCore(output, options)] : []),
    (output: StageContext) => bodyCore(output, { find: options, align: options, rejects }),
  ];
  return cores.map((create) => ({ onRepair, onWarning, allow, maxRecordBytes, role: 'align', create }));
}

/** A driver of its own, so that no other rule is misled by the footer that it sees ahead. */
export function skipFooterCore(output: StageContext, options: RuleSettings, given?: Dialect): StageCore {
  const rules = options.skipFooter ? [skipFooter(options.skipFooter)] : [];
  return tableCore(output, [{ rules, author: options }], { maxRecordBytes: options.maxRecordBytes }, given);
}

export function bodyCore(
  output: StageContext,
  { find, align, rejects }: BodyParts,
  given?: Dialect,
): StageCore {
  const {
    header,
    fieldsPerRecord = 'first',
    shortRows,
    longRows,
    isEager,
    detect,
    maxRecordBytes,
  } = align ?? find ?? {};
  const width = align ? fieldsPerRecord : 'first';
  const mends = shortRows === 'mend' || longRows === 'mend';
  if (!mends && header !== 'auto' && hasNoMisfits(output, width, maxRecordBytes, given))
    return passThrough(output);

  const sets: RuleSet[] = [];
  if (find) {
    const settings = settingsOf(output, find);
    sets.push({ rules: tableRules(settings), author: find });
    if (searchesOf(settings).totals && !find.isEager)
      sets.push({ rules: [unmarkedTotal(settings)], author: find, mindsEnd: true });
  }
  if (align) {
    const rules = [...widthRules(align), ...(rejects ? [wrongWidth(align)] : [])];
    sets.push({ rules, author: align, mindsWidth: true });
  }
  const isSet = (option = 'reject'): boolean => !align || option !== 'reject';
  const vote = { mendsShort: isSet(shortRows), mendsLong: isSet(longRows) };
  const settings = {
    header,
    width,
    vote:
      width === 'first' && (!align || searchesOf(align).width)
        ? settleWidth.bind(undefined, vote)
        : undefined,
    isEager: (isEager || detect === false) && !mends && !(align ?? find)?.expectColumns,
    maxRecordBytes,
    mendsDoubledCr: find,
  };
  return tableCore(output, sets, settings, given);
}
