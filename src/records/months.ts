/** No two of these give one word to different months. */
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb'];

/** Abbreviations that spreadsheets write and `Intl` may not. */
const OTHER_NAMES = { mrz: 3, sep: 9, sept: 9 };

let months: Map<string, number> | undefined;

/** The month, from 1, that a lower-case name or abbreviation stands for. */
export function monthNamed(name: string): number | undefined {
  months ??= listMonths();
  return months.get(name);
}

function listMonths(): Map<string, number> {
  const found = new Map(Object.entries(OTHER_NAMES));
  for (const language of LANGUAGES) {
    for (const length of ['long', 'short'] as const) {
      const { format } = new Intl.DateTimeFormat(language, { month: length, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const name = format(Date.UTC(2000, month - 1));
        found.set(name.toLowerCase().replace('.', ''), month);
      }
    }
  }
  return found;
}
