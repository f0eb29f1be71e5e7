import { show } from './wording.js';

/** An option that would help: `{ skipFooter: 2 }`, or `{ encoding: undefined }` for its name alone. */
export type Setting = Readonly<Record<string, unknown>>;

/** Words that differ between a program and the command line, where there may be none. */
export class Alternative {
  constructor(
    readonly inCode: string | Advice,
    readonly inTerminal: string | Advice = '',
  ) {}
}

/** Options that have been tried on the record in hand, and the row that they give. It reads as its options do. */
export class Remedy {
  constructor(
    readonly setting: Setting,
    readonly fields: readonly string[],
  ) {}
}

type Part = string | number | Setting | Remedy | Alternative | Advice;

/** What to do about a problem. Options stay data in it, so that the command line can name its flags for them. */
export class Advice {
  constructor(private readonly parts: readonly Part[]) {}

  /** What each option that it names would make of the record, where that is known. */
  get remedies(): Remedy[] {
    return this.parts.flatMap((part) =>
      part instanceof Advice ? part.remedies : part instanceof Remedy ? [part] : [],
    );
  }

  /** For a program: `Set longRows: 'mend'.` */
  toString(): string {
    return this.words('inCode', (name, value) => (value === undefined ? name : `${name}: ${show(value)}`));
  }

  /** For the command line. `flag` spells one option. */
  forTerminal(flag: (name: string, value: unknown) => string): string {
    return this.words('inTerminal', flag);
  }

  private words(place: keyof Alternative, spell: (name: string, value: unknown) => string): string {
    const word = (part: Part): string => {
      if (typeof part !== 'object') return String(part);
      if (part instanceof Advice) return part.parts.map(word).join('');
      if (part instanceof Alternative) return word(part[place]);
      return Object.entries(part instanceof Remedy ? part.setting : part)
        .map(([name, value]) => spell(name, value))
        .join(' and ');
    };
    return word(this).trim();
  }
}

/** advise`Set ${{ longRows: 'mend' }}${inCode(', or correct it with onReject')}.` */
export function advise(texts: TemplateStringsArray, ...parts: Part[]): Advice {
  return new Advice(texts.flatMap((text, index) => [text, parts[index] ?? '']));
}

/** Words that only a program can act on, and those that the command line shows in their place. */
export const inCode = (words: string | Advice, inTerminal?: string | Advice): Alternative =>
  new Alternative(words, inTerminal);

/** An option by its name alone. */
export const option = (name: string): Setting => ({ [name]: undefined });

/** What was found, and then what to do. */
export const withAdvice = (finding: string, advice: string | Advice = ''): string =>
  `${finding} ${advice}`.trimEnd();

/** For a record that no option mends. */
export const BY_HAND = advise`Correct it in the file${inCode(', or with onReject')}.`;
