import type { Transform } from 'node:stream';
import { aDialect, type DialectOption, resolveDialect } from '../dialects/dialect.js';
import type { StageOptions } from '../engine/contract.js';
import { anyCodes } from '../engine/stage-options.js';
import { aBoolean, aFunction, aWidth, optionError } from '../support/options.js';
import { show } from '../support/wording.js';
import { RAGGED_CHECKS, TABLE_CHECKS } from '../table/options.js';
import { type Rule, someRules } from '../table/rule.js';
import type { AlignFieldsOptions } from '../transforms/align-fields.js';
import { convertDialectStage } from '../transforms/convert-dialect.js';
import { type DecodeOptions, decodeStage, TEXT_CHECKS } from '../transforms/decode.js';
import { type DetectDialectOptions, detectDialectStages } from '../transforms/detect-dialect.js';
import type { FindTableOptions } from '../transforms/find-table.js';
import { garbledTextStage } from '../transforms/garbled-text.js';
import { type LineMapper, mapLinesCore } from '../transforms/map-lines.js';
import { type RepairQuotesOptions, repairQuotesStage } from '../transforms/repair-quotes.js';
import { stripBomCore } from '../transforms/strip-bom.js';
import { stripControlsCore } from '../transforms/strip-controls.js';
import { unwrapStages } from '../transforms/unwrap-lines.js';
import { checkStageOptions, StageStream } from './define-stage.js';
import { alignFieldsStages, applyRulesStage, findTableStages } from './piped-table.js';
import { checkConversion, checkDetection, checkRepair, checkRules, isUnwrapped } from './stage-order.js';

/** Turns any encoding into UTF-8, and detects it when not told. Invalid bytes reject their record. */
export function decode(options: DecodeOptions = {}): Transform {
  checkStageOptions('decode', options, { ...TEXT_CHECKS, keepBom: aBoolean });
  return new StageStream([decodeStage(options), garbledTextStage(options)]);
}

/** Drops UTF-8 byte-order marks: leading, doubled, and at record starts in concatenated files. */
export function stripBom(options: StageOptions = {}): Transform {
  checkStageOptions('stripBom', options);
  return new StageStream([{ ...options, create: stripBomCore }]);
}

/** Drops NUL padding at the edges of lines and fields, and the Ctrl-Z that closes a DOS file. */
export function stripControls(options: StageOptions = {}): Transform {
  checkStageOptions('stripControls', options);
  return new StageStream([{ ...options, create: stripControlsCore }]);
}

/** Runs a function of your own on each physical line. Each change is reported as `MAPPED_LINE`. */
export function mapLines(map: LineMapper, options: StageOptions = {}): Transform {
  if (typeof map !== 'function')
    throw optionError('mapLines needs a function from a line to a string or null.');
  checkStageOptions('mapLines', options);
  return new StageStream([
    { ...options, create: (output) => mapLinesCore(output, map, options.maxRecordBytes) },
  ]);
}

/** Detects the dialect from the first lines. The stages behind it that are given no dialect take this one. */
export function detectDialect(options: DetectDialectOptions = {}): Transform {
  checkStageOptions('detectDialect', options, { dialect: aDialect, onDialect: aFunction });
  return new StageStream([...detectDialectStages(options), checkDetection()]);
}

/** Drops what surrounds the table: titles, notes, totals, empty rows, a repeated header, a second table. */
export function findTable(options: FindTableOptions = {}): Transform {
  checkStageOptions('findTable', options, { ...TABLE_CHECKS, dialect: aDialect, header: aBoolean });
  return new StageStream(findTableStages(options));
}

/** Makes quoting well-formed. A stray quote is data and stays in its value; sound records are left alone. */
export function repairQuotes(options: RepairQuotesOptions = {}): Transform {
  checkStageOptions('repairQuotes', options, { dialect: aDialect, fieldsPerRecord: aWidth });
  return new StageStream([
    checkRepair(repairQuotesStage(options, options.dialect), options.dialect !== undefined),
  ]);
}

/**
 * Rewrites a dialect as RFC 4180: the given one, or else the one that `detectDialect()` has found.
 * The quoting must be well-formed, so put `repairQuotes` in front if in doubt.
 */
export function convertDialect(dialect?: DialectOption, options: StageOptions = {}): Transform {
  if (dialect !== undefined && !aDialect.test(dialect))
    throw optionError(`convertDialect: the dialect must be ${aDialect.expects}, not ${show(dialect)}.`);
  checkStageOptions('convertDialect', options);
  if (dialect === undefined) return new StageStream([checkConversion(convertDialectStage(options))]);
  const given = resolveDialect(dialect);
  const unwrapping = unwrapStages(options, 'convert', (output) =>
    isUnwrapped(output) ? resolveDialect() : given,
  );
  return new StageStream([...unwrapping, convertDialectStage(options, given)]);
}

/** Brings records to the table's width. Those that it can't, it leaves for the reader to reject. */
export function alignFields(options: AlignFieldsOptions = {}): Transform {
  checkStageOptions('alignFields', options, { ...RAGGED_CHECKS, fieldsPerRecord: aWidth });
  return new StageStream(alignFieldsStages(options));
}

/** Runs rules of your own on the rows under the header. A row with broken quotes is rejected, since no rule can see it. */
export function applyRules(rules: readonly Rule[], options: StageOptions = {}): Transform {
  if (!someRules.test(rules)) throw optionError(`applyRules takes ${someRules.expects}, not ${show(rules)}.`);
  checkStageOptions('applyRules', options, { allow: anyCodes });
  return new StageStream(rules.length > 0 ? [checkRules(applyRulesStage([...rules], options))] : []);
}
