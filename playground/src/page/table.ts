import {
  type BadLine,
  type CorrectedLines,
  type DroppedLine,
  type Entry,
  type GoodRow,
  isWarned,
  type Note,
  nameOf,
  type Summary,
} from '../model.js';
import { button, counted, element, visible } from './dom.js';
import { type Editing, editorOf, staysOpen } from './editor.js';
import { formatInWords } from './facts.js';

/** One page of entries, each as a `tbody`, under the header if that isn't among them. */
export function sectionsOf(entries: Entry[], summary: Summary, editing: Editing): HTMLElement[] {
  const { header } = summary;
  const all = !header || entries.some(({ line }) => line === header.line) ? entries : [header, ...entries];
  const sections = all.map((entry) => new Section(entry, summary, editing).element);
  if (header || summary.formats.length === 0) return sections;
  return [element('tbody', { className: 'header' }, formatsRow(summary)), ...sections];
}

const formatsRow = ({ formats }: Summary): HTMLElement =>
  element(
    'tr',
    { className: 'formats' },
    element('td', { className: 'line' }),
    ...formats.map((format) => element('td', {}, formatInWords(format))),
  );

const noteOf = ({ code, message }: Note, label?: string): HTMLElement =>
  element('p', { className: 'note', title: code }, label && element('b', {}, `${label}: `), visible(message));

const quoted = (raw: string): HTMLElement => element('code', {}, visible(raw));

/** The rows of the page's table that show one entry. */
class Section {
  readonly element = element('tbody');

  constructor(
    private readonly entry: Entry,
    private readonly summary: Summary,
    private readonly editing: Editing,
  ) {
    Object.assign(this.element.dataset, { line: entry.line, endLine: entry.endLine });
    if (entry.kind === 'row') this.showRow(entry);
    else if (entry.kind === 'dropped') this.showDropped(entry);
    else if (entry.kind === 'bad') this.showBad(entry);
    else this.showCorrected(entry);

    const drafts = editing.edits.draftsAt(entry);
    if (drafts.length === 0 && staysOpen(entry)) drafts.push([entry.line, entry.draft]);
    for (const [anchor, draft] of drafts) this.addWide(editorOf(entry, anchor, draft, editing));
  }

  private showRow(row: GoodRow): void {
    const { fields, notes, raw = '', mended } = row;
    this.addFields(fields, mended);
    if (!notes) return;
    this.element.classList.add(mended ? 'mended' : 'warned');
    const told = notes.map((note) => noteOf(note, note.isWarning ? 'Check' : 'Mended'));
    if (mended) told.at(-1)?.append(' It was ', quoted(raw));
    if (isWarned(row)) told.at(-1)?.append(' ', this.leaveOut());
    this.addWide(...told);
  }

  private showDropped(entry: DroppedLine): void {
    const { edits, client } = this.editing;
    this.element.classList.add('dropped');
    const told = entry.notes.map((note) => noteOf(note));
    const bringBack = this.action('Bring back', async () => {
      try {
        edits.correct(await client.call('bringBack', entry));
      } catch {
        await this.edit('It makes no row of this table as it stands. Edit it first.');
        return false;
      }
    });
    told.at(-1)?.append(' ', bringBack);
    this.addWide(quoted(entry.raw), ...told);
  }

  private showBad({ raw, notes, isCut, table }: BadLine): void {
    this.element.classList.add('bad');
    const told = notes.map((note) => noteOf(note, 'Bad line'));
    // Only the start of such a line is known, so an edit would lose the rest.
    if (isCut) this.addWide(...told, quoted(raw), ' ', this.leaveOut());
    else this.addWide(...(table ? [quoted(raw)] : []), ...told);
  }

  private showCorrected(entry: CorrectedLines): void {
    const { rows, state, raw, line, endLine } = entry;
    this.element.classList.add({ applied: 'settled', misfit: 'bad', aside: 'aside' }[state]);
    const undo = this.action('Undo', () => this.editing.edits.undo(entry));
    const was = [line === endLine ? 'It was ' : `Lines ${line}–${endLine} were `, quoted(raw), ' ', undo];
    if (state === 'applied' || rows.length === 0) {
      for (const fields of rows) this.addFields(fields);
      const label = element('b', {}, rows.length > 0 ? 'Corrected: ' : 'Left out: ');
      this.addWide(element('p', { className: 'note' }, label, ...was));
      return;
    }
    const why =
      state === 'aside'
        ? 'It is kept for when you read the table that it belongs to.'
        : `It has ${counted(rows[0].length, 'cell')}, and with these options the table has ${this.summary.width}.`;
    const cells = rows.map((fields) =>
      element('p', { className: 'cells' }, ...fields.map((value) => element('span', {}, visible(value)))),
    );
    const label = element('b', {}, 'Your correction is not in the download: ');
    this.addWide(...cells, element('p', { className: 'note' }, label, `${why} `, ...was));
  }

  private leaveOut(): HTMLElement {
    return this.action('Leave out', () => this.editing.edits.correct({ ...this.entry, rows: [] }));
  }

  /** A button that makes a change, and shows the page anew unless that gives `false`. */
  private action(label: string, change: () => unknown): HTMLElement {
    const { entry, editing } = this;
    const made = button(label, async () => {
      if ((await change()) !== false) await editing.refresh(entry.line);
    });
    return Object.assign(made, { className: 'action', ariaLabel: `${label} ${nameOf(entry)}` });
  }

  /** Opens an editor, unless one is open. */
  private async edit(refusal?: string): Promise<void> {
    const { entry, editing, element: section } = this;
    const draft = await editing.client.call('draft', entry);
    if (!section.querySelector('textarea')) {
      editing.edits.keepDraft(entry.line, draft);
      this.addWide(editorOf(entry, entry.line, draft, editing, refusal));
    }
    section.querySelector('textarea')?.focus();
  }

  /** The first row has the line's number, which opens the editor. */
  private addRow(): HTMLElement {
    const { entry } = this;
    const isFirst = this.element.rows.length === 0;
    const cell = element(isFirst ? 'th' : 'td', { className: 'line' });
    const label = `Edit ${nameOf(entry)}`;
    const opener = Object.assign(
      button(String(entry.line), () => this.edit()),
      { ariaLabel: label, title: label, disabled: 'isCut' in entry && entry.isCut === true },
    );
    if (isFirst) Object.assign(cell, { scope: 'row' }).append(opener);
    return this.element.appendChild(element('tr', {}, cell));
  }

  private addFields(fields: string[], mended: number[] = []): void {
    const isHeader = this.entry.line === this.summary.header?.line && this.element.rows.length === 0;
    if (isHeader) this.element.classList.add('header');
    const row = this.addRow();
    for (const [column, value] of fields.entries()) {
      const text = visible(value);
      const content = mended.includes(column) ? element('mark', { title: 'Mended' }, text) : text;
      row.append(isHeader ? element('th', { scope: 'col' }, content) : element('td', {}, content));
    }
    if (isHeader) this.element.append(formatsRow(this.summary));
  }

  /** Adds a row whose one cell stays in view while a wide table scrolls. */
  private addWide(...content: (Node | string)[]): void {
    const colSpan = Math.max(this.summary.width, 1);
    this.addRow().append(element('td', { colSpan, className: 'wide' }, element('div', {}, ...content)));
  }
}
