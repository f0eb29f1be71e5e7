/** What the guess knows of a language. Costs are in bits: one more is half as likely. */
export interface Language {
  /** How unusual it is, among those of its encoding. */
  cost: number;
  /** The cost of each of its letters beyond ASCII, in lower case. */
  costOf(letter: string): number | undefined;
}

/** `tiers` holds groups of letters, parted by spaces. The first cost `least`, and each group `step` more. */
function language(cost: number, tiers: string, least: number, step: number): Language {
  let letters: Map<string, number> | undefined;
  const costsOf = (tier: string, index: number) =>
    Array.from(tier, (letter) => [letter, least + step * index] as const);
  const costOf = (letter: string): number | undefined => {
    letters ??= new Map(tiers.split(' ').flatMap(costsOf));
    return letters.get(letter);
  };
  return { cost, costOf };
}

const latin = (cost: number, tiers: string): Language => language(cost, tiers, 5, 1.75);
const alphabet = (cost: number, tiers: string): Language => language(cost, tiers, 3.5, 1);

export const WESTERN = [
  latin(1, 'é è àçêô âîëïûùœ'), // French
  latin(1, 'üä öß  é'), // German
  latin(1, 'óíá éñú  ü'), // Spanish
  latin(2, 'ãç áéíó êõúâô à'), // Portuguese
  latin(3, 'à èòù ìé'), // Italian
  latin(4, 'àó èéíò çïúü'), // Catalan
  latin(3, 'ëé ï öèü'), // Dutch
  latin(3, 'äöå  é šž'), // Swedish, Finnish
  latin(3, 'øå æ é'), // Danish, Norwegian
  latin(7.5, 'ðáí óúöæþ éý'), // Icelandic
  latin(6, 'äõ üö šž'), // Estonian
  latin(7, 'ë ç'), // Albanian
  latin(2, ' é áíóüöäñçãèø åúôâêëßàæ ïîòõìùûœšž ýðþ'), // Names from all of them
];

export const CENTRAL = [
  latin(0, 'ł ąęóżś ćń ź'), // Polish
  latin(1, 'íá ěéřčýžš ůú ňťď ó'), // Czech
  latin(2, 'áí čýžšéúľ ťňôóäď  ĺŕ'), // Slovak
  latin(1, 'áé óöőí üúű'), // Hungarian
  latin(2, 'čšć ž đ'), // Croatian, Slovene
  latin(2, 'ă şţ âî'), // Romanian
  latin(4, '  áéíóčšłřžýüöä ěćńśąężőúăşţ ůźňťďľűđâîôßç'), // Names from all of them
];

export const TURKISH = [latin(0, 'ıİü şçğö  â î')];

export const BALTIC = [
  latin(0, 'ėš ųįžąū čę'), // Lithuanian
  latin(0, 'āēī šūņļ ķžčģ'), // Latvian
];

export const CYRILLIC = [
  alphabet(0, 'оаеи нтсрвл кмдпуя ыьгзбчй хжшюцф щэё  ъ'), // Russian
  alphabet(2, 'оані ивтерск лудмпя зьбгчй хцїжшює фщ  ґ'), // Ukrainian
  alphabet(3, 'аоеи нтрсвл кдпм зяъубгч цжйхшщф ю  ь'), // Bulgarian
  alphabet(4, 'аиое нрст јвдкулмп згб шчцњћж љхфђ џќѓ ѕ'), // Serbian, Macedonian
  alphabet(5, 'а ніыряск летодувмп зцбгьчў йхшэжюё ф'), // Belarusian
];

export const GREEK = [alphabet(0, 'αο ιετνρσ κπμλςυηάίό έγδήωύ χθφβώ ξζ ψϊ ΐϋΰ')];

export const HEBREW = [alphabet(0, 'יוה לרתמאב שנדםקע חפסכןטג צז ךף ץ')];

export const ARABIC = [
  alphabet(0, 'ال يمونر تبةدسع كفهقحجأ شصطخإزىغ ضثذئء ظآؤ'), // Arabic
  alphabet(2, 'اي رندهوم تبسلکكش زفگقخعجپ حآصچطغ ضذظثژئ'), // Persian
];

export const THAI = [alphabet(0, 'า นรอกเงม่ั ยลวี้ดทสติบะ ปคหแพขจุูชไใโ็ำื์ ศถึผธษณซภญฟ ฐฉฮฝฤ๊ฏฎฬๆฯฒฑ๋ฆ')];
