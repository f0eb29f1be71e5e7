import { aBoolean, checkOptions, isObject } from '../support/options.js';
import { show } from '../support/wording.js';
import { parseJson, writeJson } from './json.js';
import { type AnyRow, badValue, duplicateColumn, perShape, setCell } from './row.js';
import { type RowStage, rowStage } from './row-transform.js';

/** Options of `nest`. */
export interface NestOptions {
  /** Parse each value that is valid JSON; the others stay text. */
  parseJson?: boolean;
}

const JSON_VALUE = /^(?:true|false|null|-?\d[\d.eE+-]*|".*"|\[.*\]|\{.*\})$/s;

/** Turns dotted column names into nested objects: `{ 'size.cm': '4' }` into `{ size: { cm: '4' } }`. */
export function nest<Row extends object = AnyRow>(options: NestOptions = {}): RowStage<Row> {
  checkOptions('nest', options, { parseJson: aBoolean });
  const revive = options.parseJson ? parsedIfJson : (value: unknown) => value;
  const pathsFor = perShape(splitNames);
  return rowStage('nest', {
    each(row, rowNumber) {
      const nested: AnyRow = {};
      for (const { name, parents, leaf } of pathsFor(row, rowNumber)) {
        let holder = nested;
        for (const parent of parents) {
          if (!Object.hasOwn(holder, parent)) setCell(holder, parent, {});
          holder = holder[parent] as AnyRow;
        }
        setCell(holder, leaf, revive(row[name]));
      }
      return nested;
    },
  });
}

/** Turns nested objects into dotted column names. Arrays and empty objects become JSON text. */
export function flatten<Row extends object = AnyRow>(): RowStage<Row> {
  return rowStage('flatten', {
    each(row, rowNumber) {
      const flat: AnyRow = {};
      const visit = (holder: AnyRow, prefix: string, ancestors: readonly unknown[]) => {
        for (const [key, value] of Object.entries(holder)) {
          const place = { call: 'flatten', row: rowNumber, field: prefix + key };
          if (ancestors.includes(value)) throw badValue('UNWRITABLE_VALUE', place, value, 'contains itself.');
          if (isPlain(value) && Object.keys(value).length > 0) {
            visit(value, `${place.field}.`, [...ancestors, value]);
          } else if (Object.hasOwn(flat, place.field)) {
            throw duplicateColumn('flatten', place.field, rowNumber, 'Rename the key that has a dot in it.');
          } else {
            setCell(
              flat,
              place.field,
              isPlain(value) || Array.isArray(value) ? writeJson(value, place) : value,
            );
          }
        }
      };
      visit(row, '', [row]);
      return flat;
    },
  });
}

function splitNames(names: string[], rowNumber: number) {
  const known = new Set(names);
  return names.map((name) => {
    for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      const parent = name.slice(0, dot);
      if (known.has(parent)) throw duplicateColumn('nest', parent, rowNumber, `Rename it, or ${show(name)}.`);
    }
    const parents = name.split('.');
    return { name, leaf: parents.pop() as string, parents };
  });
}

function parsedIfJson(value: unknown): unknown {
  // Throwing is slow, so what is plainly not JSON isn't tried.
  if (typeof value !== 'string' || !JSON_VALUE.test(value)) return value;
  try {
    return parseJson(value);
  } catch {
    return value;
  }
}

function isPlain(value: unknown): value is AnyRow {
  // Each realm has an `Object.prototype` of its own, with nothing above it.
  return isObject(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null;
}
