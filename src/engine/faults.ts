import type { FaultyFrame, OversizeFrame } from '../scan/framer.js';
import type { Fault } from '../scan/record.js';
import { MAX_FIELDS } from '../scan/scalar.js';
import { type Advice, advise, inCode, option } from '../support/advice.js';
import type { Problem } from './contract.js';

const FINDINGS: Record<Fault, string> = {
  BARE_QUOTE: "A quote stands inside a field that doesn't start with one.",
  INVALID_CLOSING_QUOTE: 'Text follows the quote that closes a field.',
  UNCLOSED_QUOTE: 'A quote opens a field and is never closed.',
};

const MEND_IT = advise`${inCode('Put repairQuotes() in front, or use read(), to mend it.', 'Correct it in the file.')}`;

/** What is wrong with the faulty record at `start`. */
export function quoteProblem(
  start: number,
  { fault, at, end }: FaultyFrame,
  advice: string | Advice = MEND_IT,
): Problem {
  return { code: fault, message: FINDINGS[fault], advice, start, end, at };
}

export function oversizeMessage(limit: OversizeFrame['limit']): Pick<Problem, 'message' | 'advice'> {
  return limit === undefined
    ? {
        message: `The record has more than ${MAX_FIELDS} fields.`,
        advice: 'Check the delimiter and the line ends.',
      }
    : {
        message: `The record is longer than ${limit} bytes.`,
        advice: advise`Look for a quote that is never closed, or raise ${option('maxRecordBytes')}.`,
      };
}
