import { type Dialect, type DialectOption, RFC4180, resolveDialect } from '../dialects/dialect.js';
import type { StageCore, StageOptions } from '../engine/contract.js';
import { passThrough } from '../engine/recordwise.js';
import type { Downstream, StageContext, StageDefinition } from '../engine/stage.js';
import { frame } from '../rules/frame.js';
import { tableRules, topRules } from '../rules/index.js';
import { listTables } from '../rules/list-tables.js';
import { skipFooter } from '../rules/skip-footer.js';
import { Heading, type RuleSettings, TABLES, type TableOptions } from '../table/options.js';
import type { Rule } from '../table/rule.js';
import { searchesOf } from '../table/searches.js';
import { dropSepLineCore } from './drop-sep-line.js';
import { skipLinesCore } from './skip-lines.js';
import { headerOf, tableCore } from './table-stage.js';

/** The options of `findTable`. */
export interface FindTableOptions extends TableOptions, StageOptions {
  /** The dialect of the input, which the output keeps. By default, the detected one, or else RFC 4180. */
  dialect?: DialectOption;
}

export function skipLinesStages(options: RuleSettings): StageDefinition[] {
  const { skipLines, maxRecordBytes } = options;
  return skipLines
    ? [{ ...options, create: (output) => skipLinesCore(output, skipLines, maxRecordBytes) }]
    : [];
}

/**
 * All of `findTable` but `skipLines`. The top is settled at once. The other rules judge better by repaired rows,
 * so if `alignFields` follows behind quote repair and conversion, they are left to its driver.
 */
export function findTableStages(asked: RuleSettings, dialectOption?: DialectOption): StageDefinition[] {
  const options: RuleSettings = { ...asked, heading: new Heading() };
  const given = dialectOption === undefined ? undefined : resolveDialect(dialectOption);

  function isDeferred(later: Downstream['roles']): boolean {
    const reached = later.findIndex((role) => role !== 'repair' && role !== 'convert');
    const readsAlike = !given || later.slice(0, reached).includes('convert');
    return later[reached] === 'align' && readsAlike;
  }

  const { [TABLES]: tables, maxRecordBytes } = options;
  const alone = (output: StageContext, rules: Rule[], spansTables = false): StageCore =>
    tableCore(output, [{ rules, author: options }], { maxRecordBytes, spansTables }, given);

  const cores: StageDefinition['create'][] = [
    (output) => {
      if (options.detect === false && !('dialect' in asked) && options.title !== 'drop')
        return passThrough(output);
      const { delimiter } = given ?? output.dialect ?? RFC4180;
      return dropSepLineCore(output, !searchesOf(options).title ? delimiter : undefined);
    },
    (output) => {
      const settings = settingsOf(output, options);
      return alone(output, searchesOf(settings).rulers ? frame(settings) : []);
    },
    ...(tables
      ? [(output: StageContext) => alone(output, [listTables(settingsOf(output, options), tables)], true)]
      : []),
    (output) => {
      const settings = settingsOf(output, options);
      const { header, fieldsPerRecord: width } = settings;
      if (header === 'auto' && options.headerRows) output.format.hasHeader = true;
      const sets = [{ rules: topRules(settings), author: options }];
      return tableCore(
        output,
        sets,
        { header: header === 'auto' ? undefined : header, width, maxRecordBytes },
        given,
      );
    },
    (output) =>
      isDeferred(output.downstream.roles.slice(1))
        ? passThrough(output)
        : skipFooterCore(output, options, given),
    (output) => {
      if (isDeferred(output.downstream.roles)) {
        output.format.findTable = options;
        return passThrough(output);
      }
      const settings = settingsOf(output, options);
      const { header } = settings;
      const vote = { mendsShort: true, mendsLong: true };
      const sets = [{ rules: tableRules(settings), author: options }];
      return tableCore(output, sets, { header, vote, maxRecordBytes, mendsDoubledCr: options }, given);
    },
  ];
  return cores.map((create) => ({ ...options, role: 'find', create }));
}

/** A driver of its own, so that no other rule is misled by the footer that it sees ahead. */
export function skipFooterCore(output: StageContext, options: RuleSettings, given?: Dialect): StageCore {
  const rules = options.skipFooter ? [skipFooter(options.skipFooter)] : [];
  return tableCore(output, [{ rules, author: options }], { maxRecordBytes: options.maxRecordBytes }, given);
}

/** A database writes nothing but rows, however much one of them looks like a title, a total or padding. */
const dumpSettings = (options: RuleSettings): RuleSettings => ({
  title: options.title ?? 'keep',
  footer: options.footer ?? 'keep',
  totals: options.totals ?? 'keep',
  emptyRows: options.emptyRows ?? 'keep',
  extraTables: options.extraTables ?? (options.table === undefined ? 'keep' : undefined),
});

export function settingsOf(output: StageContext, options: RuleSettings): RuleSettings {
  const { reader } = output.downstream;
  const { database } = output.format.fileDialect ?? output.dialect ?? RFC4180;
  return {
    blankLines: reader?.blankLines,
    fieldsPerRecord: reader?.width,
    ...options,
    ...(database && dumpSettings(options)),
    header: headerOf(output),
  };
}
