import type { Transform } from 'node:stream';
import { aDialect, type DialectOption, resolveDialect } from '../dialects/dialect.js';
import { syntaxOf } from '../dialects/syntax-of.js';
import type { StageDefinition, StageOptions } from '../engine/contract.js';
import { checkStageOptions, StageStream } from '../node/define-stage.js';
import { type Checks, oneOf, wholeNumber } from '../support/options.js';
import { dropTitleCore } from './drop-title.js';
import { skipFooterCore } from './skip-footer.js';
import { skipLinesCore } from './skip-lines.js';
import { tidyRowsCore } from './tidy-rows.js';

/** What to do with the lines that surround a table. */
export interface TableOptions {
  /** Drops this many physical lines first. With it, no title is looked for unless `title` says so. */
  skipLines?: number;
  /** Drops this many records at the end. */
  skipFooter?: number;
  /** Title and metadata lines above the header. Default `'drop'`. */
  title?: 'drop' | 'keep';
  /** Rows with nothing but delimiters and spaces. Default `'drop'`. */
  emptyRows?: 'drop' | 'keep';
  /** The rows of a second table. Default `'reject'`. `'keep'` also keeps a repeated header. */
  extraTables?: 'reject' | 'drop' | 'keep';
}

/** The options of {@link findTable}. */
export interface FindTableOptions extends TableOptions, StageOptions {
  /** The dialect of the input, which the output keeps. Default RFC 4180. */
  dialect?: DialectOption;
}

export const TABLE_CHECKS: Checks<TableOptions> = {
  skipLines: wholeNumber(0),
  skipFooter: wholeNumber(0),
  title: oneOf('drop', 'keep'),
  emptyRows: oneOf('drop', 'keep'),
  extraTables: oneOf('reject', 'drop', 'keep'),
};

/** Someone who counts the lines to skip has said where the table starts. */
export const titlePolicy = ({ title, skipLines }: TableOptions): 'drop' | 'keep' =>
  title ?? (skipLines ? 'keep' : 'drop');

/** Drops what surrounds the table: titles, footers, empty rows, a repeated header, a second table. */
export function findTable(options: FindTableOptions = {}): Transform {
  checkStageOptions('findTable', options, { ...TABLE_CHECKS, dialect: aDialect });
  const syntax = syntaxOf(resolveDialect(options.dialect));
  const { skipLines, skipFooter, maxRecordBytes } = options;
  const cores: (StageDefinition['create'] | undefined)[] = [
    skipLines ? (output) => skipLinesCore(output, skipLines, maxRecordBytes) : undefined,
    (output) => dropTitleCore(output, syntax, { title: titlePolicy(options), maxRecordBytes }),
    skipFooter ? (output) => skipFooterCore(output, syntax, skipFooter, maxRecordBytes) : undefined,
    (output) => tidyRowsCore(output, syntax, options),
  ];
  return new StageStream(cores.flatMap((create) => (create ? [{ ...options, create }] : [])));
}
