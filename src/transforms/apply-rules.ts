import type { StageOptions } from '../engine/contract.js';
import type { StageDefinition } from '../engine/stage.js';
import { wrongWidth } from '../rules/wrong-width.js';
import type { RuleSet } from '../table/driver.js';
import type { Rule } from '../table/rule.js';
import { headerOf, tableCore } from './table-stage.js';

/** Users' rules have a driver of their own, so that what they do can't mislead ours. */
export function applyRulesStage(rules: readonly Rule[], options: StageOptions): StageDefinition {
  return {
    ...options,
    role: 'rules',
    create(output) {
      const { roles, reader } = output.downstream;
      const { alignFields } = output.format;
      const sets: RuleSet[] = [{ rules, author: options }];
      if (alignFields && roles.length === 0)
        sets.push({ rules: [wrongWidth(alignFields)], author: alignFields });
      const { maxRecordBytes } = options;
      const header = headerOf(output);
      return tableCore(output, sets, { header, width: reader?.width, maxRecordBytes, isForUsers: true });
    },
  };
}
