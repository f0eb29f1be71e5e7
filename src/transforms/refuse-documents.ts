import { judgeJson } from '../encodings/json-document.js';
import { judgeMarkup } from '../encodings/markup-document.js';
import { type StageCore, type StageOutput, stepwise } from '../engine/contract.js';
import { findLineEnd } from '../scan/lines.js';
import { SPACE } from '../scan/syntax.js';
import { CsvError } from '../support/errors.js';

/** How much of a file that starts with `<`, `{` or `[` is looked at. */
const SAMPLE_SIZE = 64 * 1024;

/** If this much is all white space, no document follows. */
const MOST_SPACE = 1024;

const CONVERT = 'Get the table as CSV from where it came, or convert it first.';

const DOCUMENTS = {
  HTML: [
    'an HTML page',
    'If a download gave it, open it in a browser: it may be a sign-in or an error page. If it shows the table, save that as CSV.',
  ],
  XML: ['an XML document', CONVERT],
  JSON: ['JSON', CONVERT],
  'JSON Lines': ['JSON Lines', CONVERT],
} as const;

/** Fails with `NOT_CSV` on HTML, XML or JSON. Any other text it lets go at its first character, or its first line. */
export function refuseDocumentsCore(output: StageOutput): StageCore {
  let hasJudgedFirstLine = false;
  return stepwise((bytes, isLast) => {
    let start = 0;
    while (start < MOST_SPACE && bytes[start] <= SPACE) start++;
    if (start === MOST_SPACE) return output.keepRest();
    if (start === bytes.length) return;
    const first = String.fromCharCode(bytes[start]);
    if (!'<{['.includes(first)) return output.keepRest();
    const judge = first === '<' ? judgeMarkup : judgeJson;
    const sample = bytes.subarray(0, SAMPLE_SIZE);

    const lineEnd = findLineEnd(sample, start);
    if (!hasJudgedFirstLine && lineEnd < sample.length) {
      hasJudgedFirstLine = true;
      if (judge(sample.toString('utf8', 0, lineEnd)) === 'no') return output.keepRest();
    }
    if (!isLast && sample.length < SAMPLE_SIZE) return;
    const verdict = judge(sample.toString());
    if (verdict === 'no' || verdict === 'open') return output.keepRest();
    const [name, advice] = DOCUMENTS[verdict];
    const problem = `This is ${name}, not CSV.`;
    throw new CsvError('NOT_CSV', `${problem} ${advice}`, {
      line: output.lineAt(start),
      column: 1,
      problem,
      advice,
    });
  });
}
