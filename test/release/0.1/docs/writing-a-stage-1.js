import { defineStage, readText } from 'csvmend';

const ENTITY = '&amp;';

const unescapeAmpersands = (options) =>
  defineStage(
    (output) => ({
      write(chunk) {
        for (let start = chunk.indexOf(ENTITY); start >= 0; start = chunk.indexOf(ENTITY, start + 1)) {
          const end = start + ENTITY.length;
          output.repair({ code: 'HTML_ENTITY', message: 'Turned &amp; into &.', start, end });
          output.replace(start, end, '&');
        }
        // The last four bytes may start an entity, so they stay undecided.
        output.keep(chunk.length - (ENTITY.length - 1));
      },
    }),
    options,
  );

const [, { record, fieldPos }] = readText('item,qty\nnuts &amp; bolts,40\n', {
  stages: [unescapeAmpersands()],
  positions: true,
  onRepair: ({ code, line, raw, became }) => console.log(code, line, raw, '=>', became),
});
// → HTML_ENTITY 2 nuts &amp; bolts,40 => nuts & bolts,40
console.log(record[1], 'was at column', fieldPos(1).column);
// → 40 was at column 18
