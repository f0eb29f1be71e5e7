import { CsvError, readAll } from 'csvmend';

async function importStock(request) {
  const file = (await request.formData()).get('file');
  const problems = [];
  try {
    const rows = await readAll(file, {
      header: true,
      columns: ['item', 'qty'],
      types: { qty: 'integer' },
      onReject: ({ line, problem }) => problems.push(`Line ${line}: ${problem}`),
    });
    return Response.json({ rows, problems });
  } catch (error) {
    // With onReject, a CsvError is about the whole file.
    if (!(error instanceof CsvError)) throw error;
    return Response.json({ problems: [error.problem] }, { status: 422 });
  }
}

// The customer's side.
async function upload(content) {
  const body = new FormData();
  body.set('file', new Blob([content]), 'stock.csv');
  const response = await importStock(new Request('http://localhost/stock', { method: 'POST', body }));
  const { rows = [], problems } = await response.json();
  console.log(response.status, rows);
  for (const problem of problems) console.log(`  ${problem}`);
}

await upload('QTY;Item;Note\n40;6" bolt;\nmany;nut;urgent\n');
await upload('item,amount\nbolt,40\n');
await upload('<!DOCTYPE html><html><body>Please sign in</body></html>');
