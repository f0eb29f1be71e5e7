import type { Dialect } from 'csvmend/web';

/**
 * The columns of a mended row whose value the file didn't spell properly. A repair names only the first
 * place in its row, so each value is looked for in `raw`: right behind the one before, or, if that one
 * was mended and so has no known end, anywhere further on.
 */
export function mendedCells(fields: string[], raw: string, dialect: Dialect): number[] {
  const { delimiter, trim, wrapped } = dialect;
  const tidy = (text: string): string => (trim ? withoutPadding(text, delimiter) : text);
  const line = wrapped ? raw.slice(1, -1).replaceAll('""', '"') : raw;
  const text = delimiter + tidy(line) + delimiter;
  const mended: number[] = [];
  let from = 0;
  for (const [column, value] of fields.entries()) {
    const isAdrift = mended.at(-1) === column - 1;
    const ends = spellingsOf(value, dialect).flatMap((spelling) => {
      const cell = delimiter + tidy(spelling) + delimiter;
      const at = isAdrift ? text.indexOf(cell, from) : text.startsWith(cell, from) ? from : -1;
      return at < 0 ? [] : at + cell.length - delimiter.length;
    });
    if (ends.length > 0) from = Math.min(...ends);
    else mended.push(column);
  }
  return mended;
}

function withoutPadding(text: string, delimiter: string): string {
  const parts = text.split(delimiter).map((part) => part.trim());
  return (delimiter === ' ' ? parts.filter(Boolean) : parts).join(delimiter);
}

function spellingsOf(value: string, { delimiter, quote, escape: escaping }: Dialect): string[] {
  const isPlain = ![delimiter, quote ?? delimiter, '\r', '\n'].some((special) => value.includes(special));
  const spellings = isPlain ? [value] : [];
  if (quote)
    spellings.push(quote + value.replaceAll(quote, (escaping === 'double' ? quote : '\\') + quote) + quote);
  return spellings;
}
