const MOST = 64;
const LONGEST = 100;

/** The answers for the latest short texts. A table's values repeat, and a search asks about each several times. */
export class Memo<Answer> {
  private readonly answers = new Map<string, Answer>();

  constructor(private readonly compute: (text: string) => Answer) {}

  of(text: string): Answer {
    if (text.length > LONGEST) return this.compute(text);
    const known = this.answers.get(text);
    if (known !== undefined) return known;
    const answer = this.compute(text);
    if (this.answers.size === MOST) this.clear();
    this.answers.set(text, answer);
    return answer;
  }

  clear(): void {
    if (this.answers.size > 0) this.answers.clear();
  }
}
