import type { StageCore } from '../engine/contract.js';
import type { StageContext } from '../engine/stage.js';
import { wrongWidth } from '../rules/wrong-width.js';
import type { RuleSet } from '../table/driver.js';
import type { RuleSettings } from '../table/options.js';
import type { Rule } from '../table/rule.js';
import { tableCore } from './table-stage.js';

/**
 * Users' rules have a driver of their own, so that what they do can't mislead ours. With the options of `align`, the
 * rows that they leave at the wrong width are then rejected.
 */
export function applyRulesCore(
  output: StageContext,
  rules: readonly Rule[],
  options: RuleSettings,
  align?: RuleSettings,
): StageCore {
  const sets: RuleSet[] = [{ rules, author: options }];
  if (align) sets.push({ rules: [wrongWidth(align)], author: align });
  const { header, fieldsPerRecord: width, maxRecordBytes } = options;
  return tableCore(output, sets, { header, width, maxRecordBytes, isForUsers: true });
}
