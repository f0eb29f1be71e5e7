import { rfcField } from '../scan/cells.js';
import { escapeControls } from '../support/wording.js';
import type { Finding, Notice } from './finding.js';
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
  const place = paint('bold', `${escapeControls(file)}:${line > 0 ? `${line}:${column}:` : ''}`);
  const kind = paint(fix === 'reject' ? 'red' : 'yellow', escapeControls(code));
  const lines = [`${place} ${kind} ${escapeControls(message)}`];

  const { room, labelled } = marginFor(line, stream);
  const add = (label: string, text: string) => lines.push(labelled(label, text));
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
  } else if (remedy && fix && line > 0) {
    add('fix', paint('dim', finding.remedies ? '(rejects it)' : FATES[fix]));
  }
  for (const [label, flags, fields] of choicesOf(finding)) {
    const row = escapeControls(fields.map(rfcField).join(','));
    add(label, flags + paint('green', clip(row, Math.max(20, room - flags.length))));
  }
  return `${lines.join('\n')}\n`;
}

/** A warning: its place and message and, unless it is to be `brief`, the line that it is about. */
export function showNotice(file: string, notice: Notice, stream: NodeJS.WriteStream, brief = false): string {
  const { code, message, line, raw } = notice;
  const paint = paintFor(stream);
  const place = paint('bold', `${escapeControls(file)}:${line}:1:`);
  const heading = `${place} ${paint('magenta', `warning ${escapeControls(code)}`)} ${escapeControls(message)}\n`;
  if (brief || raw === '') return heading;
  const { room, labelled } = marginFor(line, stream);
  return `${heading}${labelled(String(line), clip(escapeControls(raw), room))}\n`;
}

/** How to put a label before the text of an excerpt, and how many cells that leaves. */
function marginFor(line: number, stream: NodeJS.WriteStream) {
  const margin = Math.max(5, String(line).length + 2);
  return {
    room: columnsOf(stream) - margin - 4,
    labelled: (label: string, text: string) =>
      `${paintFor(stream)('dim', `${label.padStart(margin)} |`)} ${text}`,
  };
}

const READINGS_SHOWN = 3;

/** What each mending flag would make of a rejected record; or, if none is sure, how it could be read. */
function choicesOf({
  remedies,
  readings = [],
}: Finding): [label: string, flags: string, readonly string[]][] {
  if (remedies) return remedies.map(({ flags, fields }) => ['with', `${flags}: `, fields]);
  return readings.slice(0, READINGS_SHOWN).map((fields, index) => [index === 0 ? 'maybe' : 'or', '', fields]);
}

const FATES = {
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
