import type { Dialect } from '../dialects/dialect.js';
import type { Syntax } from '../scan/syntax.js';
import type { Head } from '../support/head.js';
import type { StageOptions } from './contract.js';

/**
 * What is known about the text in a pipe. Its stages start in their order, and each reads this as it starts, and
 * sets what it has found out or changed before it passes its first byte on.
 */
export interface Format {
  /** How the text is spelled here, once that is detected or converted. */
  dialect?: Dialect;
  /** How the file spelled it. Set by the conversion. */
  fileDialect?: Dialect;
  /** The field that is NULL when it has no quotes round it, if the file tells NULL from text. Set by the conversion. */
  nullField?: string;
  /** Set if the conversion left the delimiters as they were, because the reader takes the fields as they are cut. */
  cut?: Syntax;
  /** What the top of the table is. Blank lines may pass before that is known, but no row does. */
  head?: () => Head | undefined;
  /** Whether the first row is a header, once `header: 'auto'` has been settled. */
  hasHeader?: boolean;
  /** The options of a `findTable` whose rules wait for the rows to be repaired and converted. */
  findTable?: StageOptions;
  /** The options of an `alignFields` that leaves rows of the wrong width for users' rules to see. */
  alignFields?: StageOptions;
}
