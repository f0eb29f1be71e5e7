import type { Corrections, Format, Settings, Summary, View } from '../model.js';
import { Client } from './client.js';
import { byId, counted, element, visible } from './dom.js';
import { example } from './example.js';
import { countsOf, factsOf } from './facts.js';
import { sectionsOf } from './table.js';

const picker = byId<HTMLInputElement>('file');
const options = byId<HTMLFormElement>('options');
const views = byId<HTMLFormElement>('views');
const tablePicker = byId<HTMLSelectElement>('table-number');
const pageNumber = byId<HTMLInputElement>('page');
const progress = byId<HTMLProgressElement>('progress');

/** Excel expects semicolons where the decimal mark is a comma. */
const EXCEL: Format = (1.5).toLocaleString().includes(',') ? 'excel-semicolon' : 'excel';

const FILE_ENDINGS: Record<Format, string> = {
  csv: 'clean.csv',
  excel: 'excel.csv',
  'excel-semicolon': 'excel.csv',
  'bad-lines': 'bad-lines.csv',
};

let file: File;
let client: Client;
let summary: Summary;
let corrections: Corrections = new Map();

function settings(): Settings {
  const chosen = Object.fromEntries(new FormData(options)) as Record<string, string | undefined>;
  const { encoding, delimiter, table } = chosen;
  const mend = (name: string): 'mend' | undefined => (chosen[name] ? 'mend' : undefined);
  const keep = (name: string): 'keep' | undefined => (chosen[name] ? undefined : 'keep');
  return {
    encoding: encoding || undefined,
    dialect: delimiter ? { delimiter } : undefined,
    table: table ? Number(table) : undefined,
    longRows: mend('longRows'),
    shortRows: mend('shortRows'),
    garbledText: mend('garbledText'),
    title: keep('title'),
    totals: keep('totals'),
    footer: keep('footer'),
  };
}

/** Runs a long call with the progress bar up, and shows its failure. */
async function busy(doing: string, work: () => Promise<string>): Promise<void> {
  byId('error').textContent = '';
  byId('status').textContent = doing;
  progress.value = 0;
  progress.hidden = false;
  try {
    byId('status').textContent = await work();
  } catch (error) {
    byId('status').textContent = '';
    byId('error').textContent = `${file.name}: ${visible((error as Error).message)}`;
  }
  progress.hidden = true;
}

function choose(chosen: File | undefined): void {
  if (!chosen) return;
  file = chosen;
  corrections = new Map();
  // What was said about the last file doesn't hold for this one.
  for (const select of options.querySelectorAll('select')) select.value = '';
  byId('tables').hidden = true;
  views.reset();
  document.body.classList.add('has-file');
  void load();
}

function load(): Promise<void> {
  client?.stop();
  client = new Client((share) => {
    progress.value = share;
  });
  byId('result').hidden = true;
  return busy(`Reading ${file.name}…`, async () => {
    summary = await client.call('open', file, settings(), corrections);
    corrections = summary.corrections;
    if (!tablePicker.value) showTables();
    showSummary();
    await showPage(1);
    byId('result').hidden = false;
    return `Read ${file.name}.`;
  });
}

function showTables(): void {
  const choices = summary.tables.map((columns, index) =>
    element('option', { value: String(index + 1) }, `${index + 1}: ${columns.join(', ').slice(0, 40)}`),
  );
  tablePicker.replaceChildren(element('option', { value: '' }, 'Detect'), ...choices);
  byId('tables').hidden = choices.length < 2;
}

function showSummary(): void {
  const open = countsOf(summary).bad;
  byId('facts').replaceChildren(...factsOf(summary));
  byId('unsettled').hidden = open === 0;
  byId('unsettled-count').textContent = counted(open, 'bad line');
}

async function showPage(wanted: number): Promise<void> {
  const view = new FormData(views).get('view') as View;
  const count = summary.pages[view];
  const page = Math.min(Math.max(Math.trunc(wanted) || 1, 1), count);
  const entries = await client.call('page', view, page - 1);
  const editing = { corrections, parse: (text: string) => client.call('parse', text), onChange: showSummary };
  byId('table').replaceChildren(...sectionsOf(entries, summary, editing));
  byId('scroller').scrollTop = 0;
  byId('nothing').hidden = entries.length > 0;
  byId('pager').hidden = count === 1;
  byId('pages').textContent = count.toLocaleString('en');
  Object.assign(pageNumber, { max: count, value: page });
}

function download(format: Format): Promise<void> {
  const name = `${file.name.replace(/\.[^.]*$/, '')}.${FILE_ENDINGS[format]}`;
  return busy(`Writing ${name}…`, async () => {
    const href = URL.createObjectURL(await client.call('download', format, corrections));
    element('a', { href, download: name }).click();
    // The browser has to have started on it by then.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return `Wrote ${name}.`;
  });
}

picker.onchange = () => {
  choose(picker.files?.[0]);
  // Otherwise choosing the same file again, after editing it, would do nothing.
  picker.value = '';
};
byId('example').onclick = () => choose(example());
options.onchange = load;
views.onchange = () => showPage(1);
pageNumber.onchange = () => showPage(pageNumber.valueAsNumber);
byId('previous').onclick = () => showPage(pageNumber.valueAsNumber - 1);
byId('next').onclick = () => showPage(pageNumber.valueAsNumber + 1);
byId('download-csv').onclick = () => download('csv');
byId('download-excel').onclick = () => download(EXCEL);
byId('download-bad').onclick = () => download('bad-lines');

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') choose(event.dataTransfer.files[0]);
  });
}
