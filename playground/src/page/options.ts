import type { ListedTable, Settings } from '../model.js';
import { byId, element, visible } from './dom.js';

const form = byId<HTMLFormElement>('options');
const tablePicker = byId<HTMLSelectElement>('table-number');
const startLine = byId<HTMLInputElement>('start-line');
const headerPicker = byId<HTMLSelectElement>('header');

/** The form of options. */
export class Options {
  constructor(private readonly onChange: () => void) {
    form.onsubmit = (event) => event.preventDefault();
    form.onchange = ({ target }) => {
      // Each of the two says where the table is.
      if (target === tablePicker) startLine.value = '';
      if (target === startLine) tablePicker.value = '';
      onChange();
    };
  }

  get settings(): Settings {
    const chosen = Object.fromEntries(new FormData(form)) as Record<string, string | undefined>;
    const { encoding, delimiter, table, header } = chosen;
    const start = Math.max(Math.trunc(startLine.valueAsNumber), 1);
    const mend = (name: string): 'mend' | undefined => (chosen[name] ? 'mend' : undefined);
    const keep = (name: string): 'keep' | undefined => (chosen[name] ? undefined : 'keep');
    return {
      encoding: encoding || undefined,
      dialect: delimiter ? { delimiter } : undefined,
      table: Number(table) || undefined,
      skipLines: start - 1 || undefined,
      header: header === 'none' ? false : undefined,
      headerRows: Number(header) || undefined,
      longRows: mend('longRows'),
      shortRows: mend('shortRows'),
      garbledText: mend('garbledText'),
      title: start ? 'keep' : keep('title'),
      totals: keep('totals'),
      footer: keep('footer'),
    };
  }

  reset(): void {
    form.reset();
    this.listTables([]);
  }

  /** Only a read that isn't told where its table is sees them all, and numbers them from the file's start. */
  listTables(tables: ListedTable[]): void {
    if (tablePicker.value || startLine.value) return;
    const choices = tables.map(({ number, label }) =>
      element('option', { value: String(number) }, `${number}: ${visible(label.slice(0, 40))}`),
    );
    tablePicker.replaceChildren(element('option', { value: '' }, 'Detect'), ...choices);
    byId('tables').hidden = choices.length < 2;
  }

  chooseTable(number: number): void {
    tablePicker.value = String(number);
    startLine.value = '';
    this.onChange();
  }

  chooseHeader(line: number): void {
    tablePicker.value = '';
    startLine.valueAsNumber = line;
    headerPicker.value = '1';
    byId<HTMLDetailsElement>('settings').open = true;
    this.onChange();
  }
}
