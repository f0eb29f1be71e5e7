import { describe, expect, test } from 'vitest';
import { folder, run } from './run.js';

describe('rows that an exporter broke', () => {
  const LEDGER =
    'Date,Text,Amount\n1/5/25,Tea,$4.50\n1/6/25,Bus,$2.75\n1/7/25,Rent,$1,234.56\n' +
    '1/8/25,CafÃ©,$12.00\n1/9/25,Two\nlines,$3.00\n1/10/25,Pen,$1.10\n';

  test('--mend-all mends each kind, and a flag beside it wins', () => {
    const mended = LEDGER.replace('$1,234.56', '"$$1,234.56"').replace('Two\nlines', '"Two\nlines"');
    expect(run('fix --mend-all', LEDGER)).toMatchObject({ status: 0, out: mended.replace('Ã©', 'é') });
    expect(run('fix --garbled-text keep --mend-all', LEDGER)).toMatchObject({ status: 0, out: mended });
  });

  test('check shows what each flag would make of a row', () => {
    const { status, out } = run('check', LEDGER);
    expect(status).toBe(1);
    expect(out).toContain(' with | --long-rows mend: 1/7/25,Rent,"$1,234.56"\n');
    expect(out).toContain(' with | --short-rows mend: 1/9/25,"Two\\nlines",$3.00\n');
    expect(out).toMatch(/warning GARBLED_TEXT .*--garbled-text mend/);
    expect(JSON.parse(run('check --json', LEDGER).out)[0].remedies).toEqual([
      { flags: '--long-rows mend', fields: ['1/7/25', 'Rent', '$1,234.56'] },
    ]);
  });

  test('and the readings where no flag helps', () => {
    expect(run('check', 'a,b\n1,"x"\n2,"open, 3\n4,"y"\n').out).toContain('maybe | 2,"open, 3"\n');
  });
});

describe('several tables', () => {
  const STATEMENT =
    'Account,Currency,Owner\n123,EUR,Al\n\nTransactions\nDate,Text,Amount,Balance\n2025-01-01,Rent,-5.00,10.00\n' +
    '2025-01-02,Pay,7.00,17.00\n2025-01-03,Tea,-1.00,16.00\n\nFees\nKind,Fee\nCard,1.00\nWire,2.00\n';

  test('sniff lists them', () => {
    expect(run('sniff', STATEMENT).out).toContain(
      [
        '3 tables; choose one with --table:',
        '  1  lines 1 to 2    Account, Currency, Owner',
        '  2  lines 5 to 8    Transactions: Date, Text, Amount, Balance',
        '  3  lines 11 to 13  Fees: Kind, Fee',
      ].join('\n'),
    );
  });

  test.each(['--table 3', '--table Fee', '--config c.json'])('%s picks one', (flags) => {
    const { status, out } = folder({ 'c.json': '{"table":3}' }).run(`fix ${flags}`, STATEMENT);
    expect([status, out]).toEqual([0, 'Kind,Fee\nCard,1.00\nWire,2.00\n']);
  });

  test('--header-rows joins the rows of a header', () => {
    const { out } = run('fix --header-rows 2', 'Town,Exports,\n,2023,2024\nGraz,1,2\n');
    expect(out).toBe('Town,Exports 2023,Exports 2024\nGraz,1,2\n');
  });
});
