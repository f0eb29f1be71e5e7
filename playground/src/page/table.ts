import {
  type BadLine,
  type Corrections,
  type DroppedLine,
  type Entry,
  type GoodRow,
  isWarned,
  type Note,
  type Summary,
} from '../model.js';
import { button, element, visible } from './dom.js';

/** What the table needs of the page. */
export interface Editing {
  corrections: Corrections;
  /** The rows of a corrected line. Fails if it is still bad. */
  parse(text: string): Promise<string[][]>;
  onChange(): void;
}

/** Puts rows in the place of an entry. */
type Settle = (rows: string[][]) => void;

/** One page of entries, each as a `tbody`, under the header if that isn't among them. */
export function sectionsOf(entries: Entry[], { header, width }: Summary, editing: Editing): HTMLElement[] {
  const isHeader = ({ kind, line }: Entry): boolean => kind === 'row' && line === header?.line;
  const sections = entries.map((entry) => {
    if (entry.kind === 'dropped') return droppedSection(entry, width);
    if (entry.kind === 'bad')
      return settleable(entry, width, editing, (settle) => badSection(entry, width, editing, settle));
    if (!isWarned(entry) || isHeader(entry)) return rowSection(entry, isHeader(entry));
    return settleable(entry, width, editing, (settle) => rowSection(entry, false, settle));
  });
  if (!header || entries.some(isHeader)) return sections;
  return [rowSection({ kind: 'row', line: header.line, fields: header.fields }, true), ...sections];
}

const lineCell = (line: number | ''): HTMLElement =>
  element('th', { scope: 'row', className: 'line' }, String(line));

function fieldsRow(line: number, fields: string[], mended: number[] = [], isHeader = false): HTMLElement {
  const cells = fields.map((value, column) => {
    const text = visible(value);
    const content = mended.includes(column) ? element('mark', { title: 'Mended' }, text) : text;
    return isHeader ? element('th', { scope: 'col' }, content) : element('td', {}, content);
  });
  const row = element('tr', {}, lineCell(line));
  for (const cell of cells) row.append(cell);
  return row;
}

/** A row whose one cell stays in view while a wide table scrolls. */
const wideRow = (line: number | '', width: number, ...content: Node[]): HTMLElement =>
  element(
    'tr',
    {},
    line === '' ? element('td', { className: 'line' }) : lineCell(line),
    element('td', { colSpan: Math.max(width, 1), className: 'wide' }, element('div', {}, ...content)),
  );

const noteOf = ({ code, message }: Note, label?: string): HTMLElement =>
  element('p', { className: 'note', title: code }, label && element('b', {}, `${label}: `), visible(message));

function rowSection(
  { line, fields, notes, raw = '', mended }: GoodRow,
  isHeader: boolean,
  settle?: Settle,
): HTMLElement {
  const kinds = [isHeader && 'header', mended ? 'mended' : notes && 'warned'];
  const section = element('tbody', { className: kinds.filter(Boolean).join(' ') });
  section.append(fieldsRow(line, fields, mended, isHeader));
  if (!notes) return section;
  const told = notes.map((note) => noteOf(note, note.isWarning ? 'Check' : 'Mended'));
  if (mended) told.at(-1)?.append(' It was ', element('code', {}, visible(raw)));
  if (settle)
    told.at(-1)?.append(
      ' ',
      button('Leave out', () => settle([])),
    );
  section.append(wideRow('', fields.length, ...told));
  return section;
}

function droppedSection({ line, raw, notes }: DroppedLine, width: number): HTMLElement {
  const told = notes.map((note) => noteOf(note));
  const text = element('code', {}, visible(raw));
  return element('tbody', { className: 'dropped' }, wideRow(line, width, text, ...told));
}

/** An entry that is what `open` makes until it is settled, and then the rows that took its place. */
function settleable(
  { kind, line, raw = '' }: BadLine | GoodRow,
  width: number,
  { corrections, onChange }: Editing,
  open: (settle: Settle) => HTMLElement,
): HTMLElement {
  let section = make();

  function settle(rows?: string[][]): void {
    if (rows) corrections.set(line, { kind, raw, rows });
    else corrections.delete(line);
    const old = section;
    section = make();
    old.replaceWith(section);
    section.querySelector<HTMLElement>('textarea, button')?.focus();
    onChange();
  }

  function make(): HTMLElement {
    const rows = corrections.get(line)?.rows;
    if (!rows) return open(settle);
    const undo = Object.assign(
      button('Undo', () => settle()),
      { ariaLabel: `Undo line ${line}` },
    );
    const label = element('b', {}, rows.length > 0 ? 'Corrected: ' : 'Left out: ');
    const note = element(
      'p',
      { className: 'note' },
      label,
      'It was ',
      element('code', {}, visible(raw)),
      ' ',
      undo,
    );
    const shown = rows.map((fields) => fieldsRow(line, fields));
    return element(
      'tbody',
      { className: 'settled' },
      ...shown,
      wideRow(rows.length > 0 ? '' : line, width, note),
    );
  }

  return section;
}

const badSection = (entry: BadLine, width: number, editing: Editing, settle: Settle): HTMLElement =>
  element('tbody', { className: 'bad' }, wideRow(entry.line, width, formFor(entry, width, editing, settle)));

function formFor(
  { line, raw, notes, readings, isCut }: BadLine,
  width: number,
  { parse }: Editing,
  settle: Settle,
): HTMLElement {
  const told = notes.map((note) => noteOf(note, 'Bad line'));
  const leaveOut = button('Leave out', () => settle([]));
  // Only the start of such a line is known, so a correction would lose the rest.
  if (isCut) return element('div', {}, ...told, element('code', {}, visible(raw)), ' ', leaveOut);

  const rows = Math.min(raw.split(/\r\n?|\n/, 6).length, 6);
  const text = element('textarea', {
    value: raw,
    rows,
    spellcheck: false,
    ariaLabel: `Line ${line}, as written`,
  });
  const refusal = element('p', { className: 'refusal', role: 'alert' });
  const choices = readings
    .filter(({ length }) => length === width)
    .map((fields) => {
      const cells = fields.map((value) => element('span', {}, visible(value)));
      return element(
        'button',
        { type: 'button', className: 'reading', onclick: () => settle([fields]) },
        ...cells,
      );
    });
  const form = element(
    'form',
    {},
    ...told,
    element('div', { className: 'edit' }, text, element('button', {}, 'Apply'), leaveOut),
    refusal,
    choices.length > 0 &&
      element('fieldset', {}, element('legend', {}, 'Or pick what it means:'), ...choices),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    parse(text.value).then(settle, ({ message }: Error) => refusal.replaceChildren(`Still bad: ${message}`));
  };
  text.onkeydown = (event) => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  };
  return form;
}
