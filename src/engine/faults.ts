import type { FaultyFrame, OversizeFrame } from '../scan/framer.js';
import type { Fault } from '../scan/record.js';
import { MAX_FIELDS } from '../scan/scalar.js';
import type { Advice } from '../support/advice.js';
import type { Problem } from './contract.js';

const FINDINGS: Record<Fault, string> = {
  BARE_QUOTE: "A quote stands inside a field that doesn't start with one.",
  INVALID_CLOSING_QUOTE: 'Text follows the quote that closes a field.',
  UNCLOSED_QUOTE: 'A quote opens a field and is never closed.',
};

const MEND_IT = 'Put repairQuotes() in front, or use read(), to mend it.';

/** What is wrong with the faulty record at `start`. */
export function quoteProblem(
  start: number,
  { fault, at, end }: FaultyFrame,
  advice: string | Advice = MEND_IT,
): Problem {
  return { code: fault, message: FINDINGS[fault], advice, start, end, at };
}

export function oversizeMessage(limit: OversizeFrame['limit']): string {
  return limit === undefined
    ? `The record has more than ${MAX_FIELDS} fields. Check the delimiter and the line ends.`
    : `The record is longer than ${limit} bytes. Look for a quote that is never closed, or raise maxRecordBytes.`;
}
