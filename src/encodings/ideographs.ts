import { decodeAs } from './platform.js';

/** The cost of a character in bits, or nothing if it is not one that the language is written in. */
export type CharacterCost = (character: string) => number | undefined;

// The lists are in the order of code points, in which they compress best.

/** Characters that fill names, addresses, goods and headers, alike in Chinese and in Japanese. */
const SHARED_HAN =
  '一七三上下不世中主之九也了事二五交京人今他付代以件位作你使保信元光入全八公六其具内出分利制前力加化北' +
  '十千南原口古可台右号司合同名和品商器四回土在地城基外多大天女姓子字学安定客家小少山川州工左市常平年店' +
  '度建式德心性息情成我所手支收政数文料新方无日明是最月有服期木本李材村林果校格次正民水江河法海消港湖火' +
  '物特王理生用田男界白百的目石科空立第米美肉能自色花茶草菜行街表西要路通道部都酒重量金青食高黑';

const SIMPLIFIED_HAN =
  '与业东个为乡书于云亚产从们价会体克兰关刘别到办务动区华单县及发后吴员周售国圳址型处备奶好存宁完实对尔' +
  '就尼已巴币并广庆库应开张得态总想户报拉斯时未机来杨杭汉注津浙深点牛状现电省看码称税等类系红级经结络统' +
  '绿编网罗而联脑苏苹蓝蕉规计订记设话语说请货购费资赵车输过运还这进邮里银销镇长门问间阳陈面项题额香马鱼' +
  '鸡黄龙';

const TRADITIONAL_HAN =
  '並亞來個們備價克別到劉動務區及吳周員售問單國園址型報奶好存學完宜實對就尼已巴幣庫廣張後得從想態應戶拉' +
  '數斯於時書會未東桃楊業機灣為無爾牛狀現產發省看碼稅稱竹等紅級結絡統經綠網編縣總羅義而聯腦臺與華萬蓮蕉' +
  '藍蘋蘭處號規訂計記設註話語說請貨費資購趙車辦這進運過還郵鄉里銀銷鎮長門開間關陳陽雄雞雲電面項題額類香' +
  '馬體魚黃點龍';

const JAPANESE_HAN =
  '丁了井伊会住佐体価便個備先内円別動務区単取受員営国在場売奈完実宮容対屋岡岩島崎幌広府座庫引当後態払担' +
  '時書木未札東松株業横橋機氏気沢注浜済渡状現町番発県社神福税種経考者藤見計話語谷買車辺込送郵野鈴銀長開' +
  '間関阪電額類';

const HANGUL =
  '가간강개객거것격경계고공과관광교구국그금기김나날남내년는니다단대도동드등라량레로록료류르를름리마만매' +
  '명모무문물미민바박방배번보부북분비사산상생서선성세소송수스시식신실아안액어업없에여역연영오완요용우울' +
  '원월위유은을음의이인일입있자장재적전점정제조종주중지진짜처천최출치카코크타태터트판포품프하학한합해행' +
  '현호화회';

const COMMON = 9;
const FIRST_LEVEL = 13;
const SECOND_LEVEL = 18;
const RARE = 22;

const PUNCTUATION = /[\u3000、。，．・：；？！（）「」『』【】《》〜～－／％＆￥々０-９Ａ-Ｚａ-ｚ]/;
const HAN = /\p{Script=Han}/u;

type CodeRange = readonly [first: number, last: number];

/** Makes a test for the characters that have a two-byte code in a range. It decodes them on first use. */
function codedIn(encoding: string, [first, last]: CodeRange): (character: string) => boolean {
  // GBK and the Korean of Windows fill the gaps below 0xA1 in their rows with rare characters.
  const leastTrail = encoding === 'gbk' || encoding === 'euc-kr' ? 0xa1 : 0x40;
  let characters: string | undefined;
  return (character) => {
    if (characters === undefined) {
      const bytes: number[] = [];
      for (let code = first; code <= last; code++) {
        if ((code & 0xff) >= leastTrail) bytes.push(code >> 8, code & 0xff, 0x20);
      }
      characters = decodeAs(Buffer.from(bytes), encoding);
    }
    return characters.includes(character);
  };
}

/** Each national standard puts its everyday Han characters in one range of codes, and the next best in another. */
function hanCost(encoding: string, common: string, first: CodeRange, second: CodeRange): CharacterCost {
  const isFirstLevel = codedIn(encoding, first);
  const isSecondLevel = codedIn(encoding, second);
  return (character) => {
    if (PUNCTUATION.test(character)) return 10;
    if (!HAN.test(character)) return undefined;
    if (common.includes(character) || SHARED_HAN.includes(character)) return COMMON;
    if (isFirstLevel(character)) return FIRST_LEVEL;
    return isSecondLevel(character) ? SECOND_LEVEL : RARE;
  };
}

const kanji = hanCost('shift_jis', JAPANESE_HAN, [0x889f, 0x9872], [0x989f, 0xeaa4]);

export const japanese: CharacterCost = (character) => {
  if (/[ぁぃぅぇぉゎゐゑヮヰヱヲヵヂヅぢ]/.test(character)) return 13;
  if (/[ぁ-んァ-ヶー]/.test(character)) return 7;
  if (/[ｰｲｳﾝﾞ]/.test(character)) return 4;
  if (/[ｯ-ﾟ]/.test(character)) return 6;
  return /[ｦ-ｮ･]/.test(character) ? 9 : kanji(character);
};

export const simplifiedChinese = hanCost('gbk', SIMPLIFIED_HAN, [0xb0a1, 0xd7f9], [0xd8a1, 0xf7fe]);

export const traditionalChinese = hanCost('big5', TRADITIONAL_HAN, [0xa440, 0xc67e], [0xc940, 0xf9d5]);

const isStandardHangul = codedIn('euc-kr', [0xb0a1, 0xc8fe]);

export const korean: CharacterCost = (character) => {
  if (HANGUL.includes(character)) return 7.5;
  if (!/[가-힣]/.test(character)) return HAN.test(character) ? 19 : undefined;
  // Everyday syllables end in a vowel, or in ㄱ, ㄴ, ㄹ, ㅁ, ㅂ or ㅇ.
  const ending = (character.charCodeAt(0) - 0xac00) % 28;
  if (!isStandardHangul(character)) return RARE;
  return [0, 1, 4, 8, 16, 17, 21].includes(ending) ? 12 : 15;
};
