import { decodeAs } from './platform.js';

/** The cost of a character in bits, or nothing if it is not one that the language is written in. */
export type CharacterCost = (character: string) => number | undefined;

/** Characters that fill names, addresses, goods and headers, alike in Chinese and in Japanese. */
const SHARED_HAN =
  '一二三四五六七八九十百千年月日分今上下左右前中内外大小高新古多少北南西京山川田水火木金土石海河江湖林花草' +
  '人子女男生名姓文字本方地市都州村路道街所店家公司部科工商品物件用入出口手目心力数量格合同定成行作使' +
  '不有无是的在了和我他你也以可要能之其自最全第期号次回位度安平明天白黑青色米茶酒肉果菜食服器具理事主民政' +
  '化学校法制式表信息交通利代建立重特性情正常原保支付收消客料材基加美王李德港台城光空世界元';

const SIMPLIFIED_HAN =
  '国会来对时为这个们说到发经过动进产业电机车东广区县省镇乡门关开长张刘陈杨黄赵吴周称编码单额总计价类别型规' +
  '备注状态订货购销售户员务库存联系话址邮级项应实现点面体得后从与及于并等还就而好看想请问题书记报统设网络' +
  '深圳津庆汉苏杭浙宁华龙阳云兰亚尔斯克拉尼罗马里巴语币银费税资红绿蓝苹香蕉鱼鸡牛奶脑办处运输间结完已未';

const TRADITIONAL_HAN =
  '國會來對時為這個們說到發經過動進產業電機車東廣區縣省鎮鄉門關開長張劉陳楊黃趙吳周稱編碼單額總計價類別型規' +
  '備註狀態訂貨購銷售戶員務庫存聯絡話址郵級項應實現點面體得後從與及於並等還就而好看想請問題書記報統設網學' +
  '臺灣雄竹桃園義蓮宜華龍陽雲蘭亞爾斯克拉尼羅馬里巴語幣銀費稅資紅綠藍蘋香蕉魚雞牛奶腦辦處運間結完已未數號無萬';

const JAPANESE_HAN =
  '国会社時間円東阪府県区町丁番氏住電話価単額計個備考種類別注売買払込取引先担当者発送受業務員営経株銀座郵便' +
  '神奈横浜屋福岡札幌島崎野井藤佐鈴木橋渡辺伊松宮沢谷岩広長関車機語書見気実開動場体対現後内容状態完了未済税在庫';

const HANGUL =
  '이다의는에을를가고하지기사서한로리자대도시수인정아어일나부상스전주구제국적해성소동장보원만라그과신경우연' +
  '여공화조문위계비내무미개유관회세마모오용금치선영학산품명번호드트중진생분방업재물실행교안간거요입출남북강' +
  '울천광김박최름격량날짜월년역코크프르니바카타포레터단판매객처배송합액종류태완료등록점민은현식음있없것';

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
