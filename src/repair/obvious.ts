import { afterLineEnd } from '../scan/lines.js';
import { hasAt, isLineEnd } from '../scan/syntax.js';
import { WEIGHTS } from '../table/weights.js';
import type { Field } from './field.js';
import { FieldFinder, type FieldSink } from './field-finder.js';
import type { Region } from './region.js';
import type { Reading } from './search.js';

/**
 * The reading of a record whose quotes speak for themselves, as most damaged records' do: each field has one
 * way to be read that is cheap, and no other near it. The columns could not change that, so they aren't asked.
 */
export function obviousReading(region: Region, width: number): Reading | undefined {
  const { bytes, syntax, quote } = region;
  if (syntax.trim) return undefined;
  const fields: Field[] = [];
  let damage = 0;
  for (let start = region.start, column = 0; column < width && !region.halt; column++) {
    let end = region.nextStop(start, true);
    if (hasAt(bytes, end, quote)) {
      const best = new BestField();
      new FieldFinder(region, start, column, best).run();
      const field = best.settle();
      if (!field) return undefined;
      fields.push(field);
      damage += best.damage;
      end = field.end;
    } else {
      fields.push({ start, end, from: start, to: end, isQuoted: false, spelling: 'sound', extra: undefined });
    }
    if (end >= bytes.length || isLineEnd(bytes[end])) {
      const fits = column + 1 === width && damage < WEIGHTS.loneQuote && !region.halt;
      return fits ? { fields, end: afterLineEnd(bytes, end, true), damage } : undefined;
    }
    start = end + syntax.delimiter.length;
  }
  return undefined;
}

/** Keeps the cheapest way to read one field, and the cost of the next. */
class BestField implements FieldSink {
  damage = Infinity;
  private field: Field | undefined;
  private rival = Infinity;
  private readonly deferred: [number, () => void][] = [];

  offer(field: Field, damage: number): void {
    this.rival = Math.min(this.rival, Math.max(this.damage, damage));
    if (damage >= this.damage) return;
    this.field = field;
    this.damage = damage;
  }

  defer(damage: number, go: () => void): void {
    this.deferred.push([damage, go]);
  }

  /** The field, if it is obvious. */
  settle(): Field | undefined {
    for (let more = this.deferred.shift(); more; more = this.deferred.shift()) {
      if (more[0] < Math.min(this.damage, WEIGHTS.obviousDamage) + WEIGHTS.obviousMargin) more[1]();
    }
    return this.damage <= WEIGHTS.obviousDamage && this.rival >= this.damage + WEIGHTS.obviousMargin
      ? this.field
      : undefined;
  }
}
