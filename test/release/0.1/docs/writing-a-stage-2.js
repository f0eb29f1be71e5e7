import { defineStage, readText } from 'csvmend';

function printout(output) {
  function judge(bytes, start, end) {
    const line = bytes.subarray(start, end);
    const stars = line.indexOf('****');
    if (/^-- page \d+ --\s*$/.test(line.toString())) {
      output.drop({ code: 'PAGE_MARKER', message: 'Dropped a page marker.', start, end });
    } else if (stars >= 0) {
      const message = 'A number was too wide to print. Export it with wider columns.';
      output.reject({ code: 'OVERFLOW', message, start, end, at: start + stars });
    }
    output.keep(end);
  }

  return {
    write(chunk) {
      for (let start = 0, end; (end = chunk.indexOf('\n', start) + 1) > 0; start = end)
        judge(chunk, start, end);
    },
    // The last line may have no line end.
    end: (rest) => judge(rest, 0, rest.length),
  };
}

const rows = readText('item,qty\nbolt,40\n-- page 2 --\nnut,****\nhinge,8', {
  header: true,
  stages: [defineStage(printout)],
  onRepair: ({ code, line }) => console.log(code, line),
  onReject: ({ message }) => console.log(message),
});
// → PAGE_MARKER 3
// → Line 4, column 5: A number was too wide to print. Export it with wider columns.
console.log(rows.map(({ item }) => item).join());
// → bolt,hinge
