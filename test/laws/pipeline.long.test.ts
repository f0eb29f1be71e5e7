import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { test } from 'vitest';
import {
  alignFields,
  applyRules,
  convertDialect,
  decode,
  defineRule,
  detectDialect,
  findTable,
  parse,
  repairQuotes,
  stripBom,
  stripControls,
} from '../../src/index.js';
import * as any from './inputs.js';
import { check, observe, placed, plain, through } from './observe.js';

const why = { code: 'MINE', message: 'Did my thing.' };

/** A rule that does a little of everything, as the row's text decides. */
const meddler = defineRule(() => (row) => {
  const choice = row.fields.join('').length % 9;
  if (choice === 0) row.drop(why);
  else if (choice === 1) row.set(1, 'a "new", value;', why);
  else if (choice === 2) row.reject(why);
  else if (choice === 3) row.warn(why);
  else if (choice === 4 && row.isLast) row.replace([...row.fields].reverse(), why);
});
const rules = fc.constantFrom([], [meddler]);

const input = fc.oneof(
  any.messyBytes,
  any.exported.map((text) => Buffer.from(text)),
);
const { skipLines: _, ...surroundings } = any.surroundings;
const table = fc.record(surroundings, { requiredKeys: [] });
const ragged = fc.record(any.ragged, { requiredKeys: [] });

test('the stages by hand, in their order, give what read() gives', () =>
  check(
    fc.asyncProperty(input, table, ragged, rules, any.sizes, async (bytes, table, ragged, rules, sizes) => {
      const { records, rejects, repairs, error } = await observe([bytes], { ...table, ...ragged, rules });
      const said = { rejects: [], repairs: [] };
      const shared = { onRepair: (repair) => void said.repairs.push(repair) };
      const byHand = await through(
        any.cut(bytes, sizes),
        decode(shared),
        stripBom(shared),
        stripControls(shared),
        detectDialect(shared),
        findTable({ ...table, ...shared }),
        repairQuotes(shared),
        convertDialect(undefined, shared),
        alignFields({ ...ragged, ...shared }),
        applyRules(rules, shared),
        parse({ positions: true, onReject: (reject) => void said.rejects.push(plain(reject)) }),
      ).then((rows) => ({ records: rows.map(placed), ...said }), plain);
      deepStrictEqual(byHand, error ?? { records, rejects, repairs });
    }),
    400,
  ));

test("chunking doesn't matter to rules, ours or a user's", () =>
  check(
    fc.asyncProperty(input, table, ragged, rules, any.sizes, async (bytes, table, ragged, rules, sizes) => {
      // With the dialect given and no title to look for, nothing holds the chunks back in front of the rules.
      const options = {
        title: 'keep',
        ...table,
        ...ragged,
        rules,
        dialect: 'rfc4180',
        encoding: 'utf-8',
      } as const;
      deepStrictEqual(await observe(any.cut(bytes, sizes), options), await observe([bytes], options));
    }),
    400,
  ));
