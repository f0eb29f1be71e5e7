/** A currency as it stands beside an amount: a sign such as `€`, `R$` or `kr`, or three capitals that may be a code. */
export const CURRENCY = String.raw`\$ ?(?:US|CA|AU)(?![A-Z])|(?:US|AU|C) \$|[A-Z]{0,3}\p{Sc}|[A-Z]{3}|RM|TL|S/\.?|[DNS]?[kK]r\.?|S?Fr\.?|R[sp]\.?|R|K[Ss]h|zł|Kč|Ft|[lL]ei|VNĐ|đ|лв\.?|руб\.?|грн\.?|[円元원]`;

const CODE = /^[A-Z]{3}$/;

let codes: Set<string> | undefined;
const signs = new Map<string, string[]>();

/** Whether a match of `CURRENCY` is one. `KGS` is, and `LBS` is not. */
export function isCurrency(text: string): boolean {
  if (!CODE.test(text)) return true;
  codes ??= new Set(Intl.supportedValuesOf('currency'));
  return codes.has(text);
}

/** Whether a value is the sign or the code of a currency, and nothing more. */
export const isCurrencyName = (value: unknown): boolean =>
  typeof value === 'string' && new RegExp(`^(?:${CURRENCY})$`, 'u').test(value) && isCurrency(value);

/** The one currency that both could be, as exactly as they tell it: `USD` for `$` and `USD`. `''` fits any. */
export function commonCurrency(one: string, other: string): string | undefined {
  if (one === other || !one || !other) return one || other;
  if (signsOf(one).includes(other)) return one;
  return signsOf(other).includes(one) ? other : undefined;
}

function signsOf(code: string): string[] {
  if (!CODE.test(code)) return [];
  const known = signs.get(code) ?? [signOf(code, 'symbol'), signOf(code, 'narrowSymbol')];
  signs.set(code, known);
  return known;
}

function signOf(currency: string, currencyDisplay: 'symbol' | 'narrowSymbol'): string {
  const parts = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay }).formatToParts(
    0,
  );
  return parts.find(({ type }) => type === 'currency')?.value ?? currency;
}
