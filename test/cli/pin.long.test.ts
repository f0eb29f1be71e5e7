import { expect, test } from 'vitest';
import { pinFeed } from '../../src/index.js';
import { fixture, folder, jsonLines, run } from './run.js';

const [JANUARY, FEBRUARY, MARCH] = ['january', 'february', 'march'].map((month) =>
  fixture(`orders/${month}.csv`),
);

const pinned = () => folder({ 'feed.json': run(['pin', JANUARY]).out });

test('pin writes what pinFeed gives, and its flags are passed on', async () => {
  const { status, out, err } = run(['pin', JANUARY, FEBRUARY, '--types', 'id=string', '--short-rows', 'pad']);
  expect([status, err]).toEqual([0, '']);
  expect(JSON.parse(out)).toEqual(
    await pinFeed([JANUARY, FEBRUARY], { types: { id: 'string' }, shortRows: 'pad' }),
  );
});

test('pin names the file that is not like the others, and writes nothing', () => {
  const files = { 'a.csv': 'id,qty\n1,2\n', 'b.csv': 'id;qty\n1;2\n' };
  expect(folder(files).run('pin a.csv b.csv')).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringMatching(/'b.csv' is not like the other files. It is semicolon-separated/),
  });
  expect(folder(files).run('pin a.csv missing.csv')).toMatchObject({ status: 2, out: '' });
});

test('its config serves fix, check and sniff', () => {
  const dir = pinned();
  const { status, out } = dir.run(['fix', FEBRUARY, '--config=feed.json', '--to=jsonl', '--rejects=bad.csv']);
  expect([status, jsonLines(out)[1]]).toEqual([
    1,
    { id: 6, customer: 'Di Eske', amount: 2040.25, booked: '2025-02-05' },
  ]);
  expect(dir.run(['check', JANUARY, '--config=feed.json'])).toMatchObject({
    status: 0,
    out: `${JANUARY}: ok\n`,
  });
  const findings = JSON.parse(dir.run(['check', FEBRUARY, '--config=feed.json', '--json']).out);
  expect(findings).toMatchObject([
    { line: 6, code: 'INVALID_VALUE' },
    { line: 8, code: 'FIELD_COUNT' },
  ]);
  expect(dir.run(['sniff', FEBRUARY, '--config=feed.json']).out).toContain('4 columns, from line 4');
});

test('a file that has changed ends fix with status 1, its changes and no output', () => {
  const dir = pinned();
  const { status, err } = dir.run(['fix', MARCH, '--config=feed.json', '-o', 'out.csv']);
  expect([status, dir.list()]).toEqual([1, ['feed.json']]);
  expect(err).toMatch(/FEED_CHANGED .*The column 'channel' is new.*csvmend pin/);
  expect(dir.run(['fix', MARCH, '--config=feed.json', '--to=json', '--rejects=bad.csv'])).toMatchObject({
    status: 1,
    out: '',
  });
});

test('check lists the changes', () => {
  const { status, out } = pinned().run(['check', MARCH, '--config=feed.json', '--json']);
  expect([status, JSON.parse(out)]).toMatchObject([1, [{ code: 'FEED_CHANGED', changes: { length: 5 } }]]);
});

test('--expect-columns works on its own', () => {
  expect(run('fix --expect-columns a,b', 'a;b\n1;2\n')).toMatchObject({ status: 0, out: 'a,b\n1,2\n' });
  expect(run('fix --expect-columns a,b', 'a;c\n1;2\n')).toMatchObject({ status: 1, out: '' });
});
