// The one place where a stage goes by what follows it. `read()` tells each stage all that it needs, but pipelines put
// together by hand were released with two habits, which stay: the table's stages take what a `parse()` behind them
// was told, and they leave work to each other, so that they give the rows that `read()` gives.
import { resolveDialect } from '../dialects/dialect.js';
import type { StageOptions } from '../engine/contract.js';
import { passThrough } from '../engine/recordwise.js';
import type { Downstream, StageContext, StageDefinition } from '../engine/stage.js';
import type { RuleSettings } from '../table/options.js';
import type { Rule } from '../table/rule.js';
import { type AlignFieldsOptions, bodyCore, skipFooterCore } from '../transforms/align-fields.js';
import { applyRulesCore } from '../transforms/apply-rules.js';
import { type FindTableOptions, headStages, skipLinesStages } from '../transforms/find-table.js';

/** What the reader was told, under a stage's own options. */
function withReader({ downstream: { reader } }: StageContext, options: RuleSettings): RuleSettings {
  const { header = reader?.header } = options;
  return { blankLines: reader?.blankLines, fieldsPerRecord: reader?.width, ...options, header };
}

/** If `alignFields` follows behind quote repair and conversion, the rules for the body are left to its driver. */
export function findTableStages(options: FindTableOptions): StageDefinition[] {
  const given = options.dialect === undefined ? undefined : resolveDialect(options.dialect);

  function isLeft(later: Downstream['roles']): boolean {
    const reached = later.findIndex((role) => role !== 'repair' && role !== 'convert');
    return later[reached] === 'align' && (!given || later.slice(0, reached).includes('convert'));
  }

  const cores: StageDefinition['create'][] = [
    (output) =>
      isLeft(output.downstream.roles.slice(1)) ? passThrough(output) : skipFooterCore(output, options, given),
    (output) => {
      const find = withReader(output, options);
      if (!isLeft(output.downstream.roles)) return bodyCore(output, { find }, given);
      output.format.findTable = find;
      return passThrough(output);
    },
  ];
  return [
    ...skipLinesStages(options),
    ...headStages(options, given, (output) => withReader(output, options)),
    ...cores.map((create) => ({ ...options, role: 'find' as const, create })),
  ];
}

/** A row is rejected here only if the reader would reject it, and not before users' rules have seen it. */
export function alignFieldsStages(options: AlignFieldsOptions): StageDefinition[] {
  const { fieldsPerRecord = 'first' } = options;
  const cores: StageDefinition['create'][] = [
    (output) => skipFooterCore(output, output.format.findTable ?? {}),
    (output) => {
      const { format, downstream } = output;
      const find: RuleSettings | undefined = format.findTable;
      const align = withReader(output, {
        skipFooter: find?.skipFooter,
        header: find?.header,
        ...options,
        fieldsPerRecord,
      });
      const isJudge =
        fieldsPerRecord !== 'any' &&
        downstream.reader?.width === fieldsPerRecord &&
        downstream.roles.every((role) => role === 'rules');
      format.findTable = undefined;
      if (isJudge && downstream.roles.length > 0) format.alignFields = align;
      return bodyCore(output, { find, align, rejects: isJudge && downstream.roles.length === 0 });
    },
  ];
  return cores.map((create) => ({ ...options, role: 'align', create }));
}

export const applyRulesStage = (rules: readonly Rule[], options: StageOptions): StageDefinition => ({
  ...options,
  role: 'rules',
  create(output) {
    const align = output.downstream.roles.length === 0 ? output.format.alignFields : undefined;
    return applyRulesCore(output, rules, withReader(output, options), align);
  },
});
