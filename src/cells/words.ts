/** The words of one language, each list as the alternatives of a pattern. Case never matters. */
interface Words {
  /** Set if dates may have its months and weekdays, which `Intl` knows. No two such may give one word to different months. */
  hasDates?: true;
  /** What calls a row a total. */
  total?: string;
  /** What may stand before or after that word. */
  grand?: string;
  subtotal?: string;
  /** Labels of rows that sum up without adding. They are never dropped. */
  summary?: string;
  /** What an account stood at. */
  balance?: string;
  /** What opens a note, before its colon. */
  note?: string;
  /** The same for words that open everyday text too, as in `Warning: this is final.` */
  remark?: string;
  /** What opens the line that says when a file was made. */
  stamp?: string;
  /** Labels of a row that describes the columns. */
  unitRow?: string;
  /** What such a row says over a count. */
  unit?: string;
  /** Words that name columns in many tables, and are hardly ever all that a cell holds. */
  column?: string;
  /** Nouns that often name a column, but may be a value too. */
  noun?: string;
  /** What stands in the place of a value that could not be had. */
  placeholder?: string;
}

const MADE =
  'generated|exported|printed|downloaded|extracted|retrieved|saved|created|prepared|produced|published|run';

/** To add a language, add it here. */
const LANGUAGES: Record<string, Words> = {
  en: {
    hasDates: true,
    total: 'totals?|sum',
    grand: 'grand|overall|report|account|net',
    subtotal: 'sub[ -]?totals?',
    summary: 'average|mean|median|summary|overall|all',
    balance:
      '(?:(?:opening|closing|beginning|starting|ending|previous|final|initial) )?balance(?: (?:brought|carried) forward)?',
    note: '(?:data )?sources?|(?:data |general |foot ?|end ?)notes?|legend|applied filters|filters applied|symbols?|abbreviations|disclaimers?|[ie]nquiries|citation|credits?|licen[cs]e|for more information|filters?(?: applied)?',
    remark: String.raw`notes?|n\.?b\.?|key|remarks?|important|warning|contact`,
    stamp: String.raw`last (?:updated?|modified|revised)\b|(?:report|file|data|date) (?:${MADE})\b|(?:${MADE}) ?(?:(?:on|at|by|from)\b(?:.*[\d:]|$)|:|$)`,
    unitRow: String.raw`units?|unit (?:of \w+|indicator)|data ?types?|geography|id|ticker`,
    unit: 'count|number|per ?cent|(?:thousand|million|billion)s?',
    column:
      'id|name|date|type|code|title|description|e-?mail|status|address|category|city|country|value|key|sku',
    noun: 'from|to|source|target|first|last|user(?:name)?|label|text|word|term|item|product|colou?r|size|group|class|region|state|county|town|street|phone|url|link|path|file|note|comment|question|answer|author|company|department|role|gender|sex|language|year|month|day|time|age|amount|price|cost|qty|quantity|count|total|score|number',
    placeholder:
      'unknown|missing|tb[acd]|absent|excused|pending|cancell?ed|withdrawn|withheld|redacted|unavailable|undefined|varies|empty|blank|(?:no|not|none) [a-z ]{2,20}',
  },
  de: {
    hasDates: true,
    total: 'summe|gesamt(?:summe|betrag|ergebnis)?|insgesamt|zusammen',
    subtotal: 'zwischensumme',
    summary: 'durchschnitt|mittelwert',
    balance: '(?:anfangs|end|schluss|alter |neuer )?(?:saldo|kontostand)',
    note: 'quellen?|anmerkung(?:en)?|stand',
    remark: 'hinweise?',
    stamp: String.raw`(?:erstellt|exportiert) am\b`,
    unitRow: 'einheit(?:en)?',
    unit: 'anzahl|prozent',
    column: 'datum',
    noun: 'vorname|ort|stadt|betrag|preis|menge',
    placeholder: 'unbekannt|keine angabe',
  },
  fr: {
    hasDates: true,
    total: 'totaux|somme',
    grand: 'général',
    subtotal: 'sous-total',
    summary: 'moyenne',
    balance: '(?:ancien |nouveau )?solde(?: initial| final)?',
    note: 'champ|lecture|remarques?',
    stamp: String.raw`(?:généré|exporté|édité) le\b`,
    unitRow: 'unités?',
    column: 'nom',
    noun: 'prénom|ville|montant|prix',
    placeholder: 'inconnue?',
  },
  es: {
    hasDates: true,
    total: 'totales|suma',
    grand: 'general',
    summary: 'promedio',
    balance: 'saldo (?:inicial|final|anterior)',
    note: 'fuentes?',
    remark: 'notas?',
    unitRow: 'unidad(?:es)?',
    column: 'nombre|fecha',
    noun: 'ciudad|importe|precio',
  },
  it: {
    hasDates: true,
    total: 'totale|totali',
    grand: 'generale|complessivo',
    subtotal: 'subtotale',
    balance: 'saldo (?:iniziale|finale)',
    note: 'fonte|fonti',
    noun: 'nome',
  },
  pt: { hasDates: true, total: 'totais|soma', grand: 'geral', note: 'fontes' },
  nl: {
    hasDates: true,
    total: '(?:eind)?totaal',
    subtotal: 'subtotaal',
    balance: '(?:begin|eind)saldo',
    note: 'bron(?:nen)?',
    unit: 'aantal',
    noun: 'naam|bedrag',
  },
  sv: { hasDates: true, total: 'totalt|summa', subtotal: 'delsumma', note: 'källa', unit: 'antal' },
  da: { hasDates: true, total: 'i alt', note: 'kilde' },
  nb: { hasDates: true },
  fi: { hasDates: true, total: 'yhteensä', note: 'lähde' },
  et: { total: 'kokku' },
  lv: { total: 'kopā' },
  lt: { total: 'iš viso' },
  pl: {
    hasDates: true,
    total: 'razem|ogółem',
    balance: 'saldo (?:początkowe|końcowe)',
    note: 'źródło|uwagi',
  },
  cs: { hasDates: true, total: 'celkem', note: 'zdroj' },
  sk: { hasDates: true, total: 'spolu' },
  sl: { total: 'skupaj' },
  hr: { total: 'ukupno' },
  hu: { hasDates: true, total: 'összesen', note: 'forrás' },
  ro: { hasDates: true },
  tr: { hasDates: true, total: 'toplam', grand: 'genel', note: 'kaynak' },
  ru: {
    hasDates: true,
    total: 'итого|итог|всего',
    grand: 'общий',
    subtotal: 'подытог',
    note: 'источник|примечани[ея]',
  },
  uk: { hasDates: true, total: 'разом|усього|всього' },
  bg: { hasDates: true, total: 'общо' },
  el: { hasDates: true, total: 'σύνολο' },
  ar: { total: 'المجموع|الإجمالي' },
  he: { total: 'סה"כ' },
  hi: { total: 'कुल' },
  th: { total: 'รวม' },
  id: { hasDates: true, total: 'jumlah' },
  vi: { total: 'tổng(?: cộng)?' },
  ja: { total: '合計|総計', subtotal: '小計', note: '出典|資料|備考|注' },
  zh: { total: '合计|总计|總計', subtotal: '小计', note: '资料来源|数据来源|备注' },
  ko: { total: '합계|총계', subtotal: '소계', note: '출처' },
};

export const DATE_LANGUAGES = Object.keys(LANGUAGES).filter((code) => LANGUAGES[code].hasDates);

/** A group of a pattern that matches the words of these lists, in any language. */
export function anyOf(...lists: Exclude<keyof Words, 'hasDates'>[]): string {
  const all = Object.values(LANGUAGES).flatMap((words) => lists.flatMap((list) => words[list] ?? []));
  return `(?:${all.join('|')})`;
}

/** A test of text against a pattern, which is built when it is first needed. */
export function matcher(source: () => string): (text: string) => boolean {
  let pattern: RegExp | undefined;
  return (text) => {
    pattern ??= new RegExp(source(), 'iu');
    return pattern.test(text);
  };
}
