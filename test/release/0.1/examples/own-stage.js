// A stage of one's own: it turns the `&amp;` of a web export back into `&`.
import { defineStage, readAll } from 'csvmend';
import { checkChunking } from 'csvmend/testing';

const ENTITY = '&amp;';

function unescapeAmpersands(options) {
  return defineStage(
    (output) => ({
      write(chunk) {
        for (let start = chunk.indexOf(ENTITY); start >= 0; start = chunk.indexOf(ENTITY, start + 1)) {
          const end = start + ENTITY.length;
          output.repair({ code: 'HTML_ENTITY', message: 'Turned &amp; into &.', start, end });
          output.replace(start, end, '&');
        }
        // The last bytes may start an entity. Left undecided, they come back with the next chunk.
        output.keep(chunk.length - (ENTITY.length - 1));
      },
    }),
    options,
  );
}

const feed = Buffer.from('item,qty\nnuts &amp; bolts,40\nhinges,8\n');

// Throws if the result depends on where the chunks are cut.
await checkChunking(unescapeAmpersands, feed);

const rows = await readAll(feed, {
  header: true,
  stages: [unescapeAmpersands()],
  onRepair: ({ at, code, raw }) => console.log(`${at.line}:${at.column} ${code} in ${raw}`),
});
console.log(rows.map(({ item }) => item).join(', '));
