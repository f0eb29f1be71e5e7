import { afterLineEnd } from '../scan/lines.js';
import { EQUALS, hasAt, isLineEnd } from '../scan/syntax.js';
import type { Field } from './field.js';
import type { Region } from './region.js';
import type { Reading } from './search.js';

/**
 * The reading of a record that is well-formed but for fields such as `="007"`. It needs no evidence, and the search,
 * which weighs evidence, would find rivals for it where a formula holds a line break or an escaped quote.
 */
export function formulaReading(region: Region, width: number): Reading | undefined {
  const { bytes, syntax } = region;
  if (syntax.trim) return undefined;
  const fields: Field[] = [];
  for (let field = fieldAt(region, region.start); field && !region.halt; ) {
    fields.push(field);
    if (field.end >= bytes.length || isLineEnd(bytes[field.end])) {
      const fits = (width === 0 || width === fields.length) && fields.some(({ extra }) => extra);
      return fits ? { fields, end: afterLineEnd(bytes, field.end, true), damage: 0 } : undefined;
    }
    field = fieldAt(region, field.end + syntax.delimiter.length);
  }
  return undefined;
}

function fieldAt(region: Region, start: number): Field | undefined {
  const { bytes, syntax, quote } = region;
  const opening = bytes[start] === EQUALS ? start + 1 : start;
  const isQuoted = hasAt(bytes, opening, quote);
  const from = isQuoted ? opening + quote.length : start;
  const to = isQuoted ? closingQuote(region, from) : region.nextStop(from, true);
  const end = isQuoted ? to + quote.length : to;
  if (to < 0 || !syntax.endsField(bytes, end)) return undefined;
  const extra = isQuoted && opening > start ? 'equals' : undefined;
  return { start, end, from, to, isQuoted, spelling: 'sound', extra };
}

/** Where the first quote from `from` on is that isn't doubled, or -1. */
function closingQuote(region: Region, from: number): number {
  const { bytes, quote } = region;
  for (let at = from; !region.halt; ) {
    const stop = region.nextStop(at, false);
    if (stop >= bytes.length) break;
    if (isLineEnd(bytes[stop])) {
      at = afterLineEnd(bytes, stop, true);
      if (!region.hasLine(at)) break;
    } else if (hasAt(bytes, stop + quote.length, quote)) at = stop + 2 * quote.length;
    else return stop;
  }
  return -1;
}
