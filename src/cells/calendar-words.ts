/** No two of these give one word to different months. */
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb', 'pl', 'ru', 'tr'];

/** Spellings that spreadsheets and people write, and `Intl` may not. */
const OTHER_MONTHS = {
  jänner: 1,
  janner: 1,
  jän: 1,
  feber: 2,
  mrz: 3,
  maerz: 3,
  juill: 7,
  sep: 9,
  sept: 9,
  setiembre: 9,
};
const OTHER_WEEKDAYS = ['tues', 'thur', 'thurs'];

let months: Map<string, number> | undefined;
let weekdays: Set<string> | undefined;

/** The month, from 1, that a lower-case name or abbreviation stands for. */
export function monthNamed(name: string): number | undefined {
  months ??= listMonths();
  return months.get(name);
}

/** Whether a lower-case word is a day of the week. `mar` is not, since it is a month too. */
export const isWeekday = (word: string): boolean => monthNamed(word) === undefined && weekdayNamed(word);

/** Whether a lower-case word can be a day of the week. */
export function weekdayNamed(word: string): boolean {
  weekdays ??= new Set([...OTHER_WEEKDAYS, ...listWeekdays()]);
  return weekdays.has(word);
}

function listMonths(): Map<string, number> {
  const found = new Map(Object.entries(OTHER_MONTHS));
  // Polish and Russian spell a month differently after a day, and German shortens it differently.
  const formats = [
    ...formatsOf((month) => ({ month })),
    ...formatsOf((month) => ({ day: 'numeric', month })),
  ];
  for (const format of formats) {
    for (let month = 1; month <= 12; month++) {
      for (const word of spellings(format, Date.UTC(2000, month - 1), 'month')) found.set(word, month);
    }
  }
  return found;
}

function listWeekdays(): string[] {
  return formatsOf((weekday) => ({ weekday })).flatMap((format) =>
    [1, 2, 3, 4, 5, 6, 7].flatMap((day) => spellings(format, Date.UTC(2000, 0, day), 'weekday')),
  );
}

function formatsOf(
  optionsFor: (length: 'long' | 'short') => Intl.DateTimeFormatOptions,
): Intl.DateTimeFormat[] {
  return LANGUAGES.flatMap((language) =>
    (['long', 'short'] as const).map(
      (length) => new Intl.DateTimeFormat(language, { ...optionsFor(length), timeZone: 'UTC' }),
    ),
  );
}

/** One word of a date, with its accents and without. */
function spellings(format: Intl.DateTimeFormat, day: number, part: 'month' | 'weekday'): string[] {
  const word = format.formatToParts(day).find(({ type }) => type === part)?.value ?? '';
  const plain = word.toLowerCase().replace('.', '');
  return [plain, plain.normalize('NFD').replace(/\p{M}/gu, '')];
}
