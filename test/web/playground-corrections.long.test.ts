import { describe, expect, test } from 'vitest';
import { fixture, lines } from '../support/reading.js';
import {
  change,
  choose,
  correct,
  download,
  downloaded,
  facts,
  LONG_ROW,
  open,
  page,
  press,
  setOption,
  texts,
} from './playground.js';

const FIRMS = ['company,city,amount', 'Acme Ltd,Leeds,10.00', 'Brook and Sons,Hull,7.25'];
const FIRST_SPLIT = lines(...FIRMS, 'Northern Steel', 'and Wire Ltd,York,22.50', 'Dale Ltd,Ely,1.00');
const DEBTS = ['amount,city,company', '10.00,Leeds,Acme Ltd', '7.25,Hull,Brook and Sons'];
const LAST_SPLIT = lines(...DEBTS, '22.50,York,Northern Steel', 'and Wire Ltd', '1.00,Ely,Dale Ltd');

const pick = () => change(() => page.locator('.reading').first().click());

describe('a split record', () => {
  test.each([
    ['first', FIRST_SPLIT, '"Northern Steel\nand Wire Ltd",York,22.50'],
    ['last', LAST_SPLIT, '22.50,York,"Northern Steel\nand Wire Ltd"'],
  ])('with the break in its %s column comes once, picked or typed', async (_, content, record) => {
    const [header, first, second, , , last] = content.split('\n');
    await open(content);
    await pick();
    expect(await downloaded()).toEqual([header, first, second, record, last]);
    expect(await facts()).toMatchObject({ Table: '4 rows, 3 columns', Bad: '0 lines' });

    await choose('Undo lines 4–5');
    expect(await page.inputValue('textarea')).toBe(content.split('\n').slice(3, 5).join('\n'));
    const typed = record.replace('\n', ' ').replaceAll('"', '');
    await correct('lines 4–5', typed);
    expect(await downloaded()).toEqual([header, first, second, typed, last]);
  });

  test('can be overruled: its upper line goes, and the lower one stays a row', async () => {
    await open(FIRST_SPLIT);
    await choose('Edit only line 4');
    await correct('line 4', 'Northern Steel,Ely,0');
    expect((await downloaded()).slice(3, 5)).toEqual(['Northern Steel,Ely,0', 'and Wire Ltd,York,22.50']);

    // Mending joins the two, and must not bring the corrected line back with the other.
    await setOption('shortRows', true);
    expect((await downloaded()).slice(3)).toEqual(['Northern Steel,Ely,0', 'Dale Ltd,Ely,1.00']);
    expect(await page.getByLabel('Text of line 5').inputValue()).toBe('and Wire Ltd,York,22.50');
    expect((await facts()).Bad).toBe('1 line');
  });

  test('that passed as two rows is joined by taking in a line', async () => {
    await open(lines('id,note', '1,Called twice', '2,Dear Ann', 'it sticks,badly', '3,Done'));
    await press('Edit line 4');
    await choose('Take in the line above');
    expect(await page.inputValue('textarea')).toBe('2,Dear Ann\nit sticks,badly');
    await correct('lines 3–4', '2,"Dear Ann, it sticks, badly"');
    expect(await downloaded()).toEqual([
      'id,note',
      '1,Called twice',
      '2,"Dear Ann, it sticks, badly"',
      '3,Done',
    ]);
  });
});

describe('a correction', () => {
  test('outlasts every option, also one under which it does not fit', async () => {
    await open(`${LONG_ROW}Cap, red,1,0.30\nNail,3,0.01\n`);
    await correct('line 4', 'Steel pin,2,0.05');
    await choose('Leave out');
    const wanted = await downloaded();
    expect(wanted.slice(3)).toEqual(['Steel pin,2,0.05', 'Rod,1,3.00', 'Nail,3,0.01']);

    await setOption('longRows', true);
    expect(await downloaded()).toEqual(wanted);
    await setOption('Separated by', ';');
    expect(await page.textContent('tbody.bad')).toMatch(/not in the download: It has 3 cells.* table has 1/);
    expect(await page.textContent('#unsettled')).toContain('will lack 1 bad line');
    expect(await download()).not.toMatch(/pin|Cap/i);
    await setOption('Separated by', '');
    for (const encoding of ['utf-16le', 'koi8-r', '']) await setOption('Encoding', encoding);
    expect(await downloaded()).toEqual(wanted);
  });

  test('stays with its table while another of the same width is read', async () => {
    const second = ['town,river,country', 'Bern,Aare,CH', 'Graz,Mur,AT', 'Lyon,Rhone,FR'];
    await open(`${LONG_ROW}\n${lines(...second)}`);
    await correct('line 4', 'Pin,2,0.05');
    await setOption('Table', '2');
    expect(await downloaded()).toEqual(second);
    expect(await page.textContent('tbody.aside')).toContain('kept for when you read the table');
    await setOption('Table', '1');
    expect(await downloaded()).toContain('Pin,2,0.05');
  });

  test('that is typed but not applied outlasts views and options', async () => {
    await open(LONG_ROW);
    await page.fill('textarea', 'Pin,2');
    await press('Edit line 2');
    await page.getByLabel('Text of line 2').fill('Bolt,5');
    await change(() => page.getByLabel('Bad', { exact: true }).check());
    expect(await page.inputValue('textarea')).toBe('Pin,2');
    await change(() => page.getByLabel('All lines').check());
    await setOption('longRows', true);
    expect(await page.getByLabel('Text of line 2').inputValue()).toBe('Bolt,5');
    expect(await page.getByLabel('Text of line 4').inputValue()).toBe('Pin,2');
    await download();
    expect(await page.textContent('#status')).toContain('without the text that you have yet to apply');

    await setOption('longRows', false);
    await choose('Cancel');
    await choose('Reset');
    expect(await page.inputValue('textarea')).toBe('Pin, steel,2,0.05');
  });

  test('with an open quote is told just that', async () => {
    await open(LONG_ROW);
    for (const text of ['Pin,2,"0.05', '"Pin,2,0.05']) {
      await page.fill('textarea', text);
      await page.locator('.refusal').evaluate((alert) => alert.replaceChildren());
      await press('Apply');
      await expect
        .poll(() => page.textContent('.refusal'))
        .toBe('Not applied: A quote is opened and never closed. Close it, or take it out.');
    }
  });

  test('makes the page ask before it is left, or opens another file', async () => {
    await open(LONG_ROW);
    const asked: string[] = [];
    page.on('dialog', (dialog) => {
      asked.push(dialog.type());
      void dialog.dismiss();
    });
    await choose('Try an example');
    expect(asked).toEqual([]);
    await pick();
    await press('Try an example');
    await page.close({ runBeforeUnload: true });
    await expect.poll(() => asked).toEqual(['confirm', 'beforeunload']);
    expect(await download()).toContain('"Stool, low"');
  });
});

describe('any line can be overruled:', () => {
  test('a sound row is edited or left out', async () => {
    await open(lines('Text;Betrag', 'Miete;-800,00', 'Saldo;1.200,00', 'Lohn;2.000,00', 'Strom;-60,00'));
    await press('Edit line 3');
    await choose('Leave out');
    await press('Edit line 5');
    await correct('line 5', 'Gas;-61,00');
    expect(await downloaded()).toEqual(['Text,Betrag', 'Miete,"-800,00"', 'Lohn,"2.000,00"', 'Gas,"-61,00"']);
    await change(() => page.getByLabel('Changed').check());
    expect(await texts('th.line')).toEqual(['1', '3', '5']);
  });

  test('a mended row is edited as the file had it', async () => {
    await open(fixture('quotes/never-closed.csv'));
    expect(await texts('mark')).toEqual(['"Rug']);
    await press('Edit line 3');
    expect(await page.inputValue('textarea')).toBe('A2,"Rug,2');
    await correct('line 3', 'A2,Rug,2');
    expect(await downloaded()).toContain('A2,Rug,2');
    expect((await facts()).Mended).toBe('0 rows');
  });

  test('a dropped line is brought back', async () => {
    await open(
      lines('Stock list', '', 'item,qty', 'Bolt,4', 'Nut,9', 'Rod,1', 'Total,14', '', 'Source: Ann, Bo, Cy'),
    );
    await choose('Bring back line 7');
    await choose('Bring back line 1');
    await press('Bring back line 9');
    await expect.poll(() => page.textContent('.refusal')).toMatch(/Edit it first/);
    await correct('line 9', '"Source: Ann, Bo, Cy",');
    expect(await downloaded()).toEqual([
      ...['Stock list,', 'item,qty', 'Bolt,4', 'Nut,9', 'Rod,1', 'Total,14'],
      '"Source: Ann, Bo, Cy",',
    ]);
    expect(await facts()).toMatchObject({ Header: 'Line 3', Dropped: '2 lines' });
  });

  test('the header is renamed, moved, joined or done without', async () => {
    await open(lines('part,size', 'name,mm', 'bolt,long', 'nut,wide'));
    await setOption('Header', '2');
    expect(await downloaded()).toEqual(['part name,size mm', 'bolt,long', 'nut,wide']);
    await setOption('Header', 'none');
    expect(await facts()).toMatchObject({ Header: 'None', Table: '4 rows, 2 columns' });
    await press('Edit line 2');
    await choose('Use as header');
    await correct('line 2', 'name,length');
    expect(await facts()).toMatchObject({ Header: 'Line 2', Table: '2 rows, 2 columns' });
    expect(await downloaded()).toEqual(['name,length', 'bolt,long', 'nut,wide']);
  });

  test('a record that shares its line with all others is left out alone', async () => {
    await open('id|n;1|4;2|5|9;3|6;4|7;'.replaceAll('|', '\x1f').replaceAll(';', '\x1e'));
    await correct('line 3', '2\x1f59');
    await press('Edit line 4');
    await choose('Leave out');
    expect(await downloaded()).toEqual(['id,n', '1,4', '2,59', '4,7']);
  });
});
