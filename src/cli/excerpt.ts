import { escapeControls } from '../support/wording.js';
import type { Finding } from './finding.js';
import { clip, columnsOf, paintFor, widthOf } from './terminal.js';

/**
 * A finding as a compiler would show it: the place, the source line, a caret, and what `fix` makes of it.
 * `stream` is where it will be written.
 */
export function showFinding(
  file: string,
  finding: Finding,
  stream: NodeJS.WriteStream,
  remedy = true,
): string {
  const { code, message, line, column, startLine, raw, fix, became } = finding;
  const paint = paintFor(stream);
  const place = paint('bold', `${escapeControls(file)}:${line}:${column}:`);
  const lines = [`${place} ${paint(fix === 'reject' ? 'red' : 'yellow', code)} ${escapeControls(message)}`];

  const margin = Math.max(5, String(line).length + 2);
  const room = columnsOf(stream) - margin - 4;
  const add = (label: string, text: string) =>
    lines.push(`${paint('dim', `${label.padStart(margin)} |`)} ${text}`);
  const source = Buffer.from(raw.split(/\r\n|\r|\n/)[line - startLine] ?? '');
  const before = escapeControls(source.toString('utf8', 0, column - 1));
  if (raw !== '') {
    const [shown, offset] = windowed(before, escapeControls(source.toString('utf8', column - 1)), room);
    add(String(line), shown);
    add('', ' '.repeat(offset) + paint('red', '^'));
  }
  if (remedy && typeof became === 'string') {
    // The place is not known in the new text, but lies about as far in.
    const text = escapeControls(became);
    const at = line === startLine ? before.length : 0;
    add('fix', paint('green', windowed(text.slice(0, at), text.slice(at), room)[0].toWellFormed()));
  } else if (remedy && fix) {
    add('fix', paint('dim', REMEDIES[fix]));
  }
  return `${lines.join('\n')}\n`;
}

const REMEDIES = {
  mend: '(mends it)',
  drop: '(drops it)',
  reject: "(can't mend it, and rejects it)",
};

/** What fits in `room` cells round the place between `before` and `after`, and how far in that place is. */
function windowed(before: string, after: string, room: number): [text: string, offset: number] {
  const left = clip(before, room - widthOf(clip(after, room >> 1)), 'end');
  const offset = widthOf(left);
  return [left + clip(after, room - offset), offset];
}
