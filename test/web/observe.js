// Runs in Node and in the browser: all that an entry says about some bytes, as JSON.

async function attempt(work) {
  try {
    return await work();
  } catch ({ name, code, message }) {
    return { name, code, message };
  }
}

function* pieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** `pipe(bytes, stream)` gives the text that comes out of the entry's kind of stream. */
export async function observe(csvmend, pipe, bytes, options = {}) {
  const events = [];
  const note = (event) => void events.push(event);
  const handlers = { onReject: note, onRepair: note, onWarning: note };
  // normalize and sniff make no records, and sniff takes no `allow`.
  const { header: _header, nulls: _nulls, ...forBytes } = options;
  const { allow: _allow, ...forSniff } = forBytes;
  const seen = {
    read: await attempt(async () => {
      const rows = csvmend.read(new Blob([bytes]), { ...options, ...handlers, positions: true });
      const records = [];
      for await (const row of rows) records.push({ ...row, last: row.fieldPos(row.record.length - 1) });
      return { records, report: rows.report };
    }),
    inPieces: await attempt(() => csvmend.readAll(pieces(bytes, 7), { ...options, ...handlers })),
    strictly: await attempt(() => csvmend.readText(bytes, options)),
    written: await attempt(() =>
      csvmend.writeText(csvmend.readText(bytes, { ...options, onReject() {} }), { dialect: 'excel' }),
    ),
    normalized: await attempt(() => pipe(bytes, csvmend.normalize({ ...forBytes, ...handlers }))),
    sniffed: await attempt(() => csvmend.sniff(bytes, forSniff)),
    events,
  };
  return JSON.stringify(seen);
}
