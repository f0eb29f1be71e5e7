import { type BadLine, type Correction, type Draft, type Entry, holds, nameOf } from '../model.js';
import type { Client } from './client.js';
import { button, element, visible } from './dom.js';
import type { Edits } from './edits.js';

/** What the table and its editors need of the page. */
export interface Editing {
  edits: Edits;
  client: Client;
  /** Shows the entries anew, with the focus on the one that has this line. */
  refresh(line: number): Promise<void>;
  chooseHeader(line: number): void;
}

/** Whether an entry always has an editor. A line of another table is seldom worth one. */
export const staysOpen = (entry: Entry): entry is BadLine & { draft: Draft } =>
  entry.kind === 'bad' && entry.draft !== undefined && !entry.table;

/** The form that corrects an entry's lines. `anchor` is the line that `edits` keeps its draft under. */
export function editorOf(
  entry: Entry,
  anchor: number,
  draft: Draft,
  editing: Editing,
  refusal = '',
): HTMLElement {
  const { edits, client, refresh } = editing;
  const name = nameOf(draft);
  const text = element('textarea', {
    value: draft.text,
    rows: draft.text.split(/\r\n?|\n/, 6).length,
    spellcheck: false,
    autocapitalize: 'off',
    ariaLabel: `Text of ${name}`,
  });
  const alert = element('p', { className: 'refusal', role: 'alert' }, refusal);
  const shown = text.value;
  // A text area makes LF of every line break.
  const typed = (): Draft => ({ ...draft, text: text.value === shown ? draft.text : text.value });

  async function attempt(change: () => unknown, prefix = ''): Promise<void> {
    try {
      await change();
    } catch (error) {
      return alert.replaceChildren(prefix + visible((error as Error).message));
    }
    await refresh(anchor);
  }

  function settle(correction: Correction): void {
    edits.correct(correction);
    edits.dropDraft(anchor);
  }

  const action = (label: string, change: () => unknown): HTMLElement => button(label, () => attempt(change));
  const widen = (side: 'above' | 'below'): HTMLElement =>
    action(`Take in the line ${side}`, async () =>
      edits.keepDraft(anchor, await client.call('widen', typed(), side)),
    );
  const isOwn = holds(entry, draft) && holds(draft, entry);

  const form = element(
    'form',
    {},
    !isOwn && element('p', { className: 'reach' }, `This text takes the place of ${name}:`),
    element(
      'div',
      { className: 'edit' },
      text,
      element('button', {}, 'Apply'),
      action(isOwn ? 'Leave out' : `Leave out ${nameOf(entry)}`, () => settle({ ...entry, rows: [] })),
      action(staysOpen(entry) ? 'Reset' : 'Cancel', () => edits.dropDraft(anchor)),
    ),
    alert,
    entry.kind === 'bad' && readingsOf(entry, (reading) => attempt(() => settle(reading))),
    element(
      'div',
      { className: 'more' },
      draft.line > 1 && widen('above'),
      widen('below'),
      !isOwn &&
        action(`Edit only ${nameOf(entry)}`, async () =>
          edits.keepDraft(anchor, await client.call('draft', entry)),
        ),
      button('Use as header', () => editing.chooseHeader(entry.line)),
    ),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    void attempt(async () => settle(await client.call('parse', typed())), 'Not applied: ');
  };
  text.oninput = () => edits.keepDraft(anchor, typed(), true);
  text.onkeydown = (event) => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  };
  return form;
}

function readingsOf(entry: BadLine, pick: (reading: Correction) => void): HTMLElement | undefined {
  if (entry.readings.length === 0) return undefined;
  const choices = entry.readings.map((reading) =>
    element(
      'button',
      { type: 'button', className: 'reading', onclick: () => pick(reading) },
      ...reading.rows[0].map((value) => element('span', {}, visible(value))),
      !(holds(entry, reading) && holds(reading, entry)) && element('small', {}, `for ${nameOf(reading)}`),
    ),
  );
  return element('fieldset', {}, element('legend', {}, 'Or pick what it means:'), ...choices);
}
