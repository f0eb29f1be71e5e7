const TOTAL = [
  'totals?|sum|totale|totali|totales|totais|totaux|totaal|eindtotaal|totalt|i alt|summa|summe|suma|soma|somme|yhteensä',
  'gesamt(?:summe|betrag|ergebnis)?|insgesamt|zusammen|razem|ogółem|celkem|spolu|összesen|ukupno|skupaj|kokku|iš viso|kopā',
  '(?:genel )?toplam|jumlah|tổng(?: cộng)?|итого|итог|всего|разом|усього|всього|общо|σύνολο|المجموع|الإجمالي|סה"כ|कुल|รวม',
].join('|');
/** These scripts put no spaces between words. */
const UNSPACED = '合計|合计|総計|总计|總計|합계|총계';
const GRAND = 'grand|overall|report|account|net|général|general|generale|geral|complessivo|общий';
const SUBTOTAL = 'sub[ -]?totals?|subtotaa?le?|sous-total|zwischensumme|delsumma|подытог|小計|小计|소계';
const SUMMARY = 'average|mean|median|durchschnitt|mittelwert|moyenne|promedio|overall|all';
const BALANCE = [
  '(?:opening|closing|beginning|starting|ending|previous|final|initial) balance|balance (?:brought|carried) forward',
  '(?:anfangs|end|schluss|begin|eind)saldo|(?:alter|neuer) (?:kontostand|saldo)|saldo (?:inicial|final|iniziale|finale|anterior)',
  '(?:ancien|nouveau) solde|solde (?:initial|final)',
].join('|');

const word = (words: string): string => String.raw`(?<!\p{L})(?:${words})(?!\p{L})`;
const pattern = (source: string): RegExp => new RegExp(source, 'iu');
const MARGIN = String.raw`[^\p{L}\d]*`;

/** What a cell may call its row, the most telling first. */
const LABELS = {
  /** `Total`, `Grand total:`, `Summe (EUR)`, `Total: all campaigns`. */
  total: pattern(
    String.raw`^${MARGIN}(?:(?:${GRAND}) ?)?(?:${TOTAL}|${UNSPACED})(?: (?:${GRAND}))?(?: ?\(.*\)|: \p{L}.*)?${MARGIN}$`,
  ),
  subtotal: pattern(`^${MARGIN}${word(SUBTOTAL)}|${word(SUBTOTAL)}${MARGIN}$`),
  /** `Total sales` and `East total`, but also `Total Recall`. */
  phrase: pattern(`^${MARGIN}${word(TOTAL)}|(?:${word(TOTAL)}|${UNSPACED})${MARGIN}$`),
  balance: pattern(`^${MARGIN}${word(BALANCE)}`),
  /** `Average` or `All`, which are never dropped. */
  summary: pattern(`^${MARGIN}(?:${SUMMARY})${MARGIN}$`),
};

export interface Label {
  kind: keyof typeof LABELS;
  column: number;
}

/** Finds the words of a label anywhere in a row's text. */
export const LABEL_WORDS = new RegExp(
  `(?:${TOTAL}|${SUBTOTAL}|${BALANCE}|\\b(?:${SUMMARY}))(?![a-z])|${UNSPACED}`,
  'i',
);

const LONGEST_LABEL = 80;

/** The cell that calls a row a total or the like, if one does. */
export function labelOf(cells: readonly string[]): Label | undefined {
  if (!LABEL_WORDS.test(cells.join('\n'))) return undefined;
  for (const kind of Object.keys(LABELS) as Label['kind'][]) {
    const column = cells.findIndex((cell) => cell.length <= LONGEST_LABEL && LABELS[kind].test(cell));
    if (column >= 0) return { kind, column };
  }
  return undefined;
}

/** Whether a cell holds nothing, or the dashes that reports put for nothing. */
export const isVoid = (cell = ''): boolean => /^[\s–—-]*$/.test(cell);
