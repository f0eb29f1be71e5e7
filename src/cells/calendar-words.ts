import { DATE_LANGUAGES } from './words.js';

/** Spellings that spreadsheets and people write, and `Intl` may not. */
const OTHER_MONTHS = 'jänner:1 janner:1 jän:1 feber:2 mrz:3 maerz:3 juill:7 sep:9 sept:9 setiembre:9';
const OTHER_WEEKDAYS = 'tues:2 thur:4 thurs:4';

/** The words for the months or the weekdays. A language costs milliseconds, so each is loaded only when a word needs it. */
class Words {
  private readonly numbers = new Map<string, number>();
  private loaded = 0;

  constructor(
    private readonly part: 'month' | 'weekday',
    private readonly others: string,
  ) {}

  numberOf(word: string): number | undefined {
    const { numbers } = this;
    while (!numbers.has(word) && this.loaded < DATE_LANGUAGES.length)
      this.load(DATE_LANGUAGES[this.loaded++]);
    return numbers.get(word);
  }

  private load(language: string): void {
    const { part, numbers } = this;
    if (numbers.size === 0)
      for (const [word, number] of this.others.split(' ').map((pair) => pair.split(':')))
        numbers.set(word, Number(number));
    const isMonth = part === 'month';
    for (const length of ['long', 'short']) {
      // Polish and Russian spell a month differently after a day, and German shortens it differently.
      for (const day of isMonth ? [undefined, 'numeric' as const] : [undefined]) {
        const format = new Intl.DateTimeFormat(language, { [part]: length, day, timeZone: 'UTC' });
        for (let number = 1; number <= (isMonth ? 12 : 7); number++) {
          // The year 2001 starts on a Monday.
          const parts = format.formatToParts(
            isMonth ? Date.UTC(2001, number - 1) : Date.UTC(2001, 0, number),
          );
          const word = (parts.find(({ type }) => type === part)?.value ?? '').toLowerCase().replace('.', '');
          numbers.set(word, number).set(word.normalize('NFD').replace(/\p{M}/gu, ''), number);
        }
      }
    }
  }
}

const months = new Words('month', OTHER_MONTHS);
const weekdays = new Words('weekday', OTHER_WEEKDAYS);

/** The month, from 1, that a lower-case name or abbreviation stands for. */
export const monthNamed = (name: string): number | undefined => months.numberOf(name);

/** Whether a lower-case word can be a day of the week. `mar` can, and is a month too. */
export const isWeekday = (word: string): boolean =>
  /^[月火水木金土日월화수목금토일]$/.test(word) || weekdays.numberOf(word) !== undefined;
