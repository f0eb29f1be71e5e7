/** A day in the calendar. The month counts from 1. */
export interface Day {
  year: number;
  month: number;
  day: number;
}

export const DAY = 86_400_000;

/** Where two-digit years start if a format doesn't say: as in POSIX, `69` is 1969 and `68` is 2068. */
export const EARLIEST_YEAR = 1969;

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const TWO_DIGITS = Array.from({ length: 32 }, (_, number) => String(number).padStart(2, '0'));

/** That day, if there is one. */
export function dayOf(year: number, month: number, day: number): Day | undefined {
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return isLeapDay || (day >= 1 && day <= MONTH_LENGTHS[month - 1]) ? { year, month, day } : undefined;
}

/** The year that two or four digits stand for. */
export const yearOf = (digits: string, earliest: number): number =>
  digits.length > 2 ? Number(digits) : earliest + ((Number(digits) - (earliest % 100) + 100) % 100);

/** Its midnight in UTC, in milliseconds from 1970. */
export function startOf({ year, month, day }: Day): number {
  // Date.UTC would move the years up to 99 into the 1900s.
  return year < 100 ? new Date(0).setUTCFullYear(year, month - 1, day) : Date.UTC(year, month - 1, day);
}

/** Such as `2025-01-13`. */
export const isoOf = ({ year, month, day }: Day): string =>
  `${year < 1000 ? String(year).padStart(4, '0') : year}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}`;
