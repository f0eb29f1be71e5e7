import { type Dialect, type DialectOption, RFC4180 } from '../dialects/dialect.js';
import type { StageCore, StageOptions } from '../engine/contract.js';
import { passThrough } from '../engine/recordwise.js';
import type { StageContext, StageDefinition } from '../engine/stage.js';
import { ordinaryHead, planHead } from '../head/plan.js';
import { frame } from '../rules/frame.js';
import { givenOf } from '../rules/head.js';
import { headRules } from '../rules/index.js';
import { listTables } from '../rules/list-tables.js';
import type { Head } from '../support/head.js';
import { type RuleSettings, SIGHTINGS, type TableOptions } from '../table/options.js';
import type { Rule } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';
import { dropSepLineCore } from './drop-sep-line.js';
import { ordinaryTop } from './ordinary-table.js';
import { skipLinesCore } from './skip-lines.js';
import { settingsOf, tableCore } from './table-stage.js';

/** The options of `findTable`. */
export interface FindTableOptions extends TableOptions, StageOptions {
  /** The dialect of the input, which the output keeps. By default, the detected one, or else RFC 4180. */
  dialect?: DialectOption;
  /** Whether the table has a header. By default, what a `parse()` right behind our stages was told. */
  header?: boolean;
}

/** The options of a stage, once its place in the pipe is known. */
export type OptionsAt = (output: StageContext) => RuleSettings;

export function skipLinesStages(options: RuleSettings): StageDefinition[] {
  const { skipLines, maxRecordBytes } = options;
  return skipLines
    ? [{ ...options, create: (output) => skipLinesCore(output, skipLines, maxRecordBytes) }]
    : [];
}

/** The stages that settle the table's head, and pass it on. They stand before quote repair, which learns from the first rows. */
export function headStages(
  options: RuleSettings,
  given?: Dialect,
  optionsAt: OptionsAt = () => options,
): StageDefinition[] {
  const { [SIGHTINGS]: sightings, maxRecordBytes } = options;

  let isOrdinary = false;

  const driving =
    (rulesFor: (settings: RuleSettings, output: StageContext) => Rule[], spansTables = false) =>
    (output: StageContext): StageCore => {
      if (isOrdinary) return passThrough(output);
      const rules = rulesFor(settingsOf(output, optionsAt(output)), output);
      return tableCore(output, [{ rules, author: options }], { maxRecordBytes, spansTables }, given);
    };

  /** The first stage drops a `sep=` line, unless it sees at a glance that none of them has work. */
  function glancing(output: StageContext): StageCore {
    const settings = optionsAt(output);
    const { isEager, table, headerRows, detect } = settings;
    const mayGlance =
      !sightings && !isEager && table === undefined && headerRows === undefined && detect !== false;
    const top = mayGlance ? ordinaryTop(output, maxRecordBytes, given) : undefined;
    if (top) {
      const head = ordinaryHead(top);
      isOrdinary =
        settings.header !== true ||
        head.hasHeader ||
        !planHead(top, givenOf(settingsOf(output, settings))).doubts.header;
      output.format.head = () => head;
    }
    if (isOrdinary) return passThrough(output);
    const { title } = searchesOf(options);
    if (!title && options.detect === false && !('dialect' in options)) return passThrough(output);
    return dropSepLineCore(output, title ? undefined : (given ?? output.dialect ?? RFC4180).delimiter);
  }

  function planning(settings: RuleSettings, { format }: StageContext): Rule[] {
    let known: Head | undefined;
    format.head = () => known;
    if (sightings) sightings.head = format.head;
    return headRules(settings, (head) => {
      known = head;
    });
  }

  const cores = [
    glancing,
    driving((settings) => (searchesOf(settings).rulers ? frame(settings) : [])),
    ...(sightings ? [driving((settings) => [listTables(settings, sightings.tables)], true)] : []),
    driving(planning),
  ];
  const { onRepair, onWarning, allow } = options;
  return cores.map((create) => ({ onRepair, onWarning, allow, maxRecordBytes, role: 'find', create }));
}
