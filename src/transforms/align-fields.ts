import type { StageCore, StageOptions } from '../engine/contract.js';
import type { StageContext, StageDefinition } from '../engine/stage.js';
import { tableRules, widthRules } from '../rules/index.js';
import { wrongWidth } from '../rules/wrong-width.js';
import type { Width } from '../support/options.js';
import type { RuleSet } from '../table/driver.js';
import type { RaggedOptions, RuleSettings } from '../table/options.js';
import { searchesOf } from '../table/searches.js';
import { settingsOf, skipFooterCore } from './find-table.js';
import { headerOf, tableCore } from './table-stage.js';

/** The options of `alignFields`. */
export interface AlignFieldsOptions extends RaggedOptions, StageOptions {
  /** The table's width. By default, that of the first row. */
  fieldsPerRecord?: Width;
}

/** The width rules, behind those that a `findTable` has left to this driver. */
export function alignFieldsStages(options: RuleSettings): StageDefinition[] {
  return [
    { ...options, role: 'align', create: (output) => skipFooterCore(output, output.format.findTable ?? {}) },
    { ...options, role: 'align', create: (output) => alignFieldsCore(output, options) },
  ];
}

function alignFieldsCore(output: StageContext, options: RuleSettings): StageCore {
  const { format, downstream } = output;
  const { findTable } = format;
  const {
    fieldsPerRecord: width = 'first',
    shortRows = 'reject',
    longRows = 'reject',
    maxRecordBytes,
  } = options;
  const header = headerOf(output);
  const settings = { ...findTable, ...options, header };
  const sets: RuleSet[] = [{ rules: widthRules(settings), author: options, mindsWidth: true }];
  if (findTable) sets.unshift({ rules: tableRules(settingsOf(output, findTable)), author: findTable });
  format.findTable = undefined;

  // A row is rejected here only if the reader would reject it, and not before users' rules have seen it.
  if (
    width !== 'any' &&
    downstream.reader?.width === width &&
    downstream.roles.every((role) => role === 'rules')
  ) {
    if (downstream.roles.length > 0) format.alignFields = settings;
    else sets.push({ rules: [wrongWidth(settings)], author: options, mindsWidth: true });
  }
  const vote = searchesOf(options).width
    ? { mendsShort: shortRows !== 'reject', mendsLong: longRows !== 'reject' }
    : undefined;
  const isEager =
    (options.isEager || options.detect === false) && shortRows !== 'mend' && longRows !== 'mend';
  return tableCore(output, sets, { header, width, vote, isEager, maxRecordBytes, mendsDoubledCr: findTable });
}
