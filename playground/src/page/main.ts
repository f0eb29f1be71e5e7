import type { Correction, Flavour, Format, Summary, View } from '../model.js';
import { Client } from './client.js';
import { byId, counted, element, visible } from './dom.js';
import { Edits } from './edits.js';
import { example } from './example.js';
import { factsOf, otherTablesOf } from './facts.js';
import { Options } from './options.js';
import { contentOf, droppedFile } from './source.js';
import { sectionsOf } from './table.js';

const picker = byId<HTMLInputElement>('file');
const views = byId<HTMLFormElement>('views');
const flavour = byId<HTMLSelectElement>('flavour');
const pageNumber = byId<HTMLInputElement>('page');
const progress = byId<HTMLProgressElement>('progress');
const scroller = byId('scroller');
const options = new Options(load);

const FILE_ENDINGS: Record<Format, string> = {
  csv: 'clean.csv',
  excel: 'excel.csv',
  'excel-semicolon': 'excel.csv',
  'bad-lines': 'bad-lines.csv',
  options: 'options.json',
};

/** What lasts as long as a file is open. */
interface OpenFile {
  name: string;
  content: Promise<Blob>;
  edits: Edits;
  /** The corrections as they were when the table was last downloaded. */
  saved?: readonly Correction[];
}

let file: OpenFile | undefined;

/** The worker of the latest read. */
let client: Client;
let summary: Summary;

const viewChosen = (): View => new FormData(views).get('view') as View;

const sectionAt = (line: number): HTMLElement | undefined =>
  [...scroller.querySelectorAll('tbody')].find(
    ({ dataset }) => Number(dataset.line) <= line && line <= Number(dataset.endLine),
  );

/** Runs a long call with the progress bar up, and shows its failure. */
async function busy(doing: string, work: () => Promise<string>): Promise<void> {
  const own = client;
  byId('error').textContent = '';
  byId('status').textContent = doing;
  progress.value = 0;
  progress.hidden = false;
  const [status, failure] = await work().then(
    (done) => [done, ''],
    ({ message }: Error) => ['', `${file?.name}: ${visible(message)}`],
  );
  if (own !== client) return;
  byId('status').textContent = status;
  byId('error').textContent = failure;
  progress.hidden = true;
}

function choose(chosen: File | undefined): void {
  if (!chosen || !mayClose()) return;
  file = { name: chosen.name, content: contentOf(chosen), edits: new Edits() };
  options.reset();
  views.reset();
  document.body.classList.add('has-file');
  void load();
}

function mayClose(): boolean {
  if (!file || file.edits.isEmpty) return true;
  const { name, edits, saved } = file;
  if (saved === edits.corrections && !edits.hasTypedText) return true;
  return confirm(`Your corrections to ${name} have not been downloaded. Open another file, and lose them?`);
}

async function load(): Promise<void> {
  if (!file) return;
  const { name, content, edits } = file;
  client?.stop();
  const own = new Client((share) => {
    progress.value = share;
  });
  client = own;
  byId('result').hidden = true;
  await busy(`Reading ${name}…`, async () => {
    const { settings } = options;
    await own.call('open', await content, settings);
    await showSummary(edits);
    options.listTables(summary.tables);
    const { line, page } = summary.start;
    await showPage(viewChosen() === 'all' ? page + 1 : 1);
    byId('result').hidden = false;
    scroller.scrollTop = 0;
    // Under a long preamble or another table, the rows would be out of sight.
    const top = sectionAt(line)?.offsetTop ?? 0;
    if (viewChosen() === 'all' && top > scroller.clientHeight / 2) scroller.scrollTop = top;
    return `Read ${name}.`;
  });
}

async function showSummary({ corrections }: Edits): Promise<void> {
  summary = await client.call('correct', corrections);
  const { rows, bad, foreign } = summary.counts;
  byId('other-tables').replaceChildren(...otherTablesOf(summary, (table) => options.chooseTable(table)));
  byId('facts').replaceChildren(...factsOf(summary));
  for (const id of ['downloads', 'in-code']) byId(id).hidden = rows === 0 && !summary.header;
  byId('unsettled').hidden = bad === 0;
  byId('unsettled-count').textContent = counted(bad, 'bad line');
  byId('unsettled-advice').hidden = bad === foreign;
}

async function showPage(wanted: number): Promise<void> {
  if (!file) return;
  const { edits } = file;
  const view = viewChosen();
  const count = summary.pages[view];
  const page = Math.min(Math.max(Math.trunc(wanted) || 1, 1), count);
  const entries = await client.call('page', view, page - 1);

  async function refresh(line: number): Promise<void> {
    await showSummary(edits);
    await showPage(page);
    focusOn(line);
  }

  const chooseHeader = (line: number): void => options.chooseHeader(line);
  byId('table').replaceChildren(...sectionsOf(entries, summary, { edits, client, refresh, chooseHeader }));
  scroller.style.setProperty('--digits', String(String(entries.at(-1)?.line ?? 1).length));
  byId('nothing').hidden = entries.length > 0;
  byId('pager').hidden = count === 1;
  byId('pages').textContent = count.toLocaleString('en');
  Object.assign(pageNumber, { max: count, value: page });
}

function focusOn(line: number): void {
  const section = sectionAt(line);
  const [control] = ['textarea', '.action', 'button'].flatMap(
    (selector) => section?.querySelector<HTMLElement>(selector) ?? [],
  );
  (control ?? scroller).focus({ preventScroll: !control });
}

async function turnTo(page: number): Promise<void> {
  await showPage(page);
  scroller.scrollTop = 0;
  // On a narrow screen it is the window that scrolls.
  if (scroller.getBoundingClientRect().top < 0) scroller.scrollIntoView();
}

async function download(format: Format): Promise<void> {
  const open = file;
  if (!open) return;
  const name = `${open.name.replace(/(\.[^.]*)?\.gz$|\.[^.]*$/i, '')}.${FILE_ENDINGS[format]}`;
  await busy(`Writing ${name}…`, async () => {
    const { corrections } = open.edits;
    const href = URL.createObjectURL(await client.call('download', format));
    element('a', { href, download: name }).click();
    if (format === 'csv' || format === flavour.value) open.saved = corrections;
    // The browser has to have started on it by then.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    const lacksText = format !== 'options' && open.edits.hasTypedText;
    return `Wrote ${name}${lacksText ? ', without the text that you have yet to apply' : ''}.`;
  });
}

// Excel expects semicolons where the decimal mark is a comma.
flavour.value = (1.5).toLocaleString(navigator.language).includes(',') ? 'excel-semicolon' : 'excel';

picker.onchange = () => {
  choose(picker.files?.[0]);
  // Otherwise choosing the same file again, after editing it, would do nothing.
  picker.value = '';
};
byId('example').onclick = () => choose(example());
views.onchange = () => turnTo(1);
pageNumber.onchange = () => turnTo(pageNumber.valueAsNumber);
byId('previous').onclick = () => turnTo(pageNumber.valueAsNumber - 1);
byId('next').onclick = () => turnTo(pageNumber.valueAsNumber + 1);
byId('download-csv').onclick = () => download('csv');
byId('download-excel').onclick = () => download(flavour.value as Flavour);
byId('download-options').onclick = () => download('options');
byId('download-bad').onclick = () => download('bad-lines');

addEventListener('beforeunload', (event) => {
  if (file && !file.edits.isEmpty) event.preventDefault();
});

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    try {
      if (type === 'drop') choose(droppedFile(event.dataTransfer));
    } catch (error) {
      byId('error').textContent = (error as Error).message;
    }
  });
}
