import { advise, inCode, option } from '../support/advice.js';
import { show } from '../support/wording.js';
import { MARK_NAMES, otherMark } from './decimal-mark.js';
import { type DecimalMark, type Numeral, readWithMark } from './numerals.js';
import { notA, OWN_FUNCTION, Refusal } from './refusal.js';

export const NOT_A_NUMBER = notA('NOT_A_NUMBER', 'a number');
export const NOT_A_PERCENTAGE = notA('NOT_A_NUMBER', 'a percentage such as 12.5%');
export const PERCENTAGE = new Refusal(
  'NOT_A_NUMBER',
  'is a percentage, not a plain number.',
  "Set its type to 'percent' to read 50% as 0.5.",
);
export const NO_PERCENT_SIGN = new Refusal(
  'AMBIGUOUS',
  'has no percent sign, so it could be a percentage or a fraction.',
  "Set its type to 'number' to take it as it is.",
);
export const NOT_WHOLE = new Refusal('NOT_WHOLE', 'is not a whole number.', "Set its type to 'number'.");
export const UNSAFE = new Refusal(
  'INEXACT',
  'is too large to hold exactly.',
  "Set its type to 'bigint' or 'string'.",
);
export const TOO_LONG = new Refusal(
  'INEXACT',
  'has too many digits to write out.',
  "Set its type to 'string'.",
);
export const INEXACT = new Refusal(
  'INEXACT',
  'would lose digits as a number.',
  advise`Set its type to 'decimal', 'string' or 'bigint'${inCode(', or to a function such as Number to round it')}.`,
);
export const ROUNDED = new Refusal(
  'INEXACT',
  'looks like a long number that a spreadsheet has rounded. Export the column as text.',
  "Set its type to 'number' to accept it.",
);
export const CODE = new Refusal(
  'INEXACT',
  'looks like a code, whose first characters a number would lose.',
  "Set its type to 'string' to keep it, or to 'number', with no format, to drop them.",
);

export const otherCurrency = (currency: string): Refusal =>
  new Refusal('CURRENCY', `is not in ${currency} like the values before it.`, OWN_FUNCTION);

export const unnamedCurrency = (found: string, named: string | undefined): Refusal =>
  new Refusal(
    'CURRENCY',
    named ? `is not in ${named}.` : 'has a currency, and the column has none.',
    advise`If that is right, give the column currency: ${show(found)} in ${option('types')}.`,
  );

/** For `1.234` or `1,234`, whose one separator is `mark`. */
export function twoReadings({ body }: Numeral, mark: DecimalMark): Refusal {
  const whole = body.replace(mark, '');
  return new Refusal(
    'AMBIGUOUS',
    `could be read two ways: as ${whole}, or with three decimals.`,
    advise`Set ${{ thousands: mark }} if it is ${whole}, or ${{ decimal: mark }} if it has three decimals.`,
  );
}

/** Tells a number that `mark` and `thousands` rule out from one that none would admit. */
export function misfit(
  numeral: Numeral,
  mark: DecimalMark | undefined,
  thousands: string | undefined,
  isInFormat: boolean,
): Refusal {
  const fitting = ([mark ?? '.', otherMark(mark ?? '.')] as const).find((each) =>
    readWithMark(numeral, each),
  );
  if (!fitting) return NOT_A_NUMBER;
  const inFormat = isInFormat && advise`If that is right, change the column's format in ${option('types')}.`;
  if (mark && fitting !== mark) {
    return new Refusal(
      'NOT_A_NUMBER',
      `is not a number with a decimal ${MARK_NAMES[mark]}.`,
      inFormat || advise`It would be one with ${{ decimal: fitting }}.`,
    );
  }
  return new Refusal(
    'NOT_A_NUMBER',
    thousands
      ? `separates its thousands with something other than ${show(thousands)}.`
      : 'has a thousands separator.',
    inFormat || advise`Change ${{ thousands }}, or leave it out.`,
  );
}
