import iconv from 'iconv-lite';

const WESTERN = ['windows-1252', 'macintosh', 'cp850'];
const CENTRAL = ['windows-1250', 'iso-8859-2'];

/** For each language: the encodings that it is saved in, and cells as a table would have them. */
const CELLS: Record<string, [encodings: string[], cells: string]> = {
  signs: [
    ['windows-1252'],
    '12 €;£4.50;men’s shirt;25°C;10 m²;“large”;9–5;Acme®;½ inch;5 µg;© 2020;3×4;wait…;€99;1\u00a0000',
  ],
  French: [
    WESTERN,
    'café;crème brûlée;Orléans;pâté;Besançon;forêt;à vendre;hôtel;Genève;Île-de-France;quantité;ÉTÉ',
  ],
  German: [WESTERN, 'München;Straße;Köln;Käse;Größe;Zürich;Äpfel;Gebühr;Öl;weiß;Stück;DÜSSELDORF'],
  Spanish: [WESTERN, 'España;Málaga;jamón;año;Córdoba;teléfono;país;número;piña;Ávila;dirección;LOGROÑO'],
  Portuguese: [WESTERN, 'São Paulo;preço;maçã;Brasília;feijão;descrição;mês;Goiânia;pão;limões;açúcar;Évora'],
  Italian: [['windows-1252'], 'città;caffè;Forlì;tiramisù;quantità;perché;Cantù;però;lunedì;è vero'],
  Danish: [['windows-1252'], 'København;Århus;smør;æble;Tromsø;blåbær;beløb;Næstved;Bodø;rødgrød'],
  Swedish: [
    ['windows-1252', 'cp437'],
    'Malmö;Göteborg;Västerås;räkor;Umeå;smörgås;Jyväskylä;mängd;Örebro;päivä',
  ],
  Icelandic: [['windows-1252'], 'Reykjavík;Þingvellir;Ísafjörður;verð;brauð;mjólk;fjöldi;Húsavík'],
  Polish: [
    CENTRAL,
    'Łódź;Wrocław;Gdańsk;masło;ilość;książka;Częstochowa;żurek;Poznań;jabłko;Świnoujście;stół',
  ],
  Czech: [
    CENTRAL,
    'Plzeň;Přerov;město;množství;čaj;Třebíč;chléb;částka;Děčín;stůl;příjmení;České Budějovice',
  ],
  Hungarian: [CENTRAL, 'Győr;Pécs;szőlő;mennyiség;fűszer;összeg;Hódmezővásárhely;tető;kenyér;idő'],
  Croatian: [['windows-1250'], 'Varaždin;količina;kuća;Đakovo;čokolada;Šibenik;voće;račun;Poreč;šećer'],
  Romanian: [['windows-1250'], 'Bucureşti;Constanţa;brânză;preţ;Timişoara;apă;Bacău;ţară;Iaşi;măr'],
  Turkish: [['windows-1254'], 'İstanbul;Eskişehir;yoğurt;fiyatı;Muğla;şeker;Diyarbakır;ürün;açıklama;sayı'],
  Lithuanian: [['windows-1257'], 'Klaipėda;Šiauliai;sūris;Panevėžys;prekė;ąžuolas;Marijampolė;įmonė'],
  Latvian: [['windows-1257'], 'Rīga;Liepāja;Jūrmala;ābols;Cēsis;ķirsis;pilsēta;preču skaits'],
  Russian: [
    ['windows-1251', 'koi8-r', 'cp866'],
    'Москва;хлеб;Цена;количество;Новосибирск;молоко;ИТОГО;Казань;товар;шт;Нижний Новгород;яблоко',
  ],
  Ukrainian: [['windows-1251'], 'Київ;Львів;ціна;кількість;хліб;Харків;олія;Одеса'],
  Greek: [['windows-1253'], 'Αθήνα;τιμή;Θεσσαλονίκη;ψωμί;ποσότητα;ΣΥΝΟΛΟ;Πάτρα;γάλα;λάδι;Ηράκλειο'],
  Hebrew: [['windows-1255'], 'ירושלים;מחיר;חיפה;לחם;כמות;תל אביב;חלב;תאריך'],
  Arabic: [['windows-1256'], 'القاهرة;السعر;دبي;خبز;الكمية;الرياض;حليب;تاريخ'],
  Thai: [['windows-874'], 'กรุงเทพ;ราคา;เชียงใหม่;ข้าว;จำนวน;ภูเก็ต;น้ำ;วันที่'],
  Japanese: [
    ['shift_jis', 'euc-jp'],
    '東京;りんご;価格;大阪府;テレビ;数量;お茶;北海道;商品名;コーヒー;冷蔵庫;鉛筆',
  ],
  'Japanese, half width': [['shift_jis'], 'ﾄｳｷｮｳ;ﾃﾚﾋﾞ;ﾌﾘｺﾐ;ｺｰﾋｰ;ｷﾞﾝｺｳ;ﾊﾟﾝ'],
  'Simplified Chinese': [['gbk'], '北京;苹果;价格;上海市;冰箱;数量;绿茶;广州;商品名称;铅笔;重庆;筷子'],
  'Traditional Chinese': [['big5'], '台北;蘋果;價格;高雄市;冰箱;數量;綠茶;新竹;商品名稱;鉛筆;花蓮;筷子'],
  Korean: [['euc-kr'], '서울;사과;가격;부산광역시;냉장고;수량;녹차;대전;상품명;연필;제주;젓가락'],
};

/** A small file, and the text that it should decode to. */
export interface Sample {
  language: string;
  encoding: string;
  cells: string[];
  text: string;
  file: Buffer;
}

/** A table of five rows or more that is ASCII but for `cells`. */
export function sampleOf(language: string, encoding: string, cells: string[]): Sample {
  const items = ['bolt', ...cells, 'nut', 'washer', 'pin'];
  const text = `id,item,count\n${items.map((item, row) => `${row},${item},${7 * row}\n`).join('')}`;
  return { language, encoding, cells, text, file: iconv.encode(text, encoding) };
}

/** For each language and encoding, a file for each run of `size` cells. */
export function samples(size: number): Sample[] {
  return Object.entries(CELLS).flatMap(([language, [encodings, list]]) => {
    const cells = list.split(';');
    const runs = cells.map((_, from) => [...cells, ...cells].slice(from, from + size));
    return encodings.flatMap((encoding) => runs.map((run) => sampleOf(language, encoding, run)));
  });
}
