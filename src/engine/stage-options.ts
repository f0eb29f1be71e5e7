import { REPAIR_CODES } from '../support/codes.js';
import { aFunction, aString, type Checks, check, listOf, wholeNumber } from '../support/options.js';
import type { StageOptions } from './contract.js';

export const STAGE_CHECKS: Checks<StageOptions> = {
  onRepair: aFunction,
  onWarning: aFunction,
  allow: listOf(
    check(`one of ${REPAIR_CODES.join(', ')}`, (code) => (REPAIR_CODES as readonly unknown[]).includes(code)),
  ),
  maxRecordBytes: wholeNumber(1),
};

/** Where users' own stages or rules take part, `allow` may hold codes that we don't know. */
export const anyCodes = listOf(aString);
