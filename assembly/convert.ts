import { behind, COMMA, CR, equalTo, goesOn, LF, prefixXor, QUOTE, rarelyEqualTo, SPACE, TAB } from './masks';

/** How far the input is copied, where the next byte of output goes, and where the next edit is listed. */
let copied = 0;
let output = 0;
let edits = 0;

/**
 * Writes well-formed records with another delimiter as RFC 4180 at `outputAt`, and changes the input on the way:
 *
 *     1;"a;b";4,50;x⏎    →    1,"a;b","4,50",x⏎
 *
 * With `trims`, it also drops the spaces and tabs round each field. An edit at `editsAt` is three numbers: a place
 * in the input, how many bytes go there, and how many come. `result` gets the length of the output and of the edits.
 */
export function convert(
  length: i32,
  delimiter: i32,
  trims: bool,
  outputAt: i32,
  editsAt: i32,
  result: i32,
): void {
  const delimiterByte = i8x16.splat(i8(delimiter));
  let wasInside: u64 = 0;
  let wasComma: u64 = 0;
  let nextField = 0;
  copied = 0;
  output = outputAt;
  edits = editsAt;
  // The last field needs an end too.
  store<u8>(length, LF);

  for (let at = 0; at <= length; at += 64) {
    const quotes = inline.always(rarelyEqualTo(at, i8x16.splat(QUOTE)));
    const inside = (quotes ? inline.always(prefixXor(quotes)) : 0) ^ wasInside;
    const delimiters = inline.always(equalTo(at, delimiterByte)) & ~inside;
    const lineEnds =
      inline.always(equalTo(at, i8x16.splat(LF))) | inline.always(rarelyEqualTo(at, i8x16.splat(CR)));
    const separators = delimiters | (lineEnds & ~inside);
    const commas = (inline.always(rarelyEqualTo(at, i8x16.splat(COMMA))) & ~inside & ~delimiters) | wasComma;
    const afterCommas = behind(commas, ~separators) | (wasComma & separators);

    if (inside) for (let left = delimiters; left; left &= left - 1) store<u8>(at + i32(ctz(left)), COMMA);
    else {
      for (let part = at; part < at + 64; part += 16) {
        const bytes = v128.load(part);
        v128.store(part, v128.bitselect(i8x16.splat(COMMA), bytes, i8x16.eq(bytes, delimiterByte)));
      }
    }

    for (let ends = trims ? separators : afterCommas; ends; ends &= ends - 1) {
      const end = ends & -ends;
      const before = separators & (end - 1);
      const start = before ? at + 64 - i32(clz(before)) : nextField;
      inline.always(respell(start, at + i32(ctz(end)), trims, (afterCommas & end) !== 0));
    }
    if (separators) nextField = at + 64 - i32(clz(separators));
    wasInside = u64(i64(inside) >> 63);
    wasComma = goesOn(commas, ~separators);
  }
  copyUpTo(length);
  store<i32>(result, output - outputAt);
  store<i32>(result, (edits - editsAt) >> 2, 4);
}

function respell(start: i32, end: i32, trims: bool, hasComma: bool): void {
  let from = start;
  let to = end;
  while (trims && from < to && isPadding(load<u8>(from))) from++;
  while (trims && to > from && isPadding(load<u8>(to - 1))) to--;
  // A byte-order mark that has lost the space before it must not pass for the start of a file.
  const needsQuotes = hasComma || (from > start && (load<u32>(from) & 0xffffff) === 0xbfbbef);
  if (needsQuotes || from > start) inline.always(edit(start, from, needsQuotes));
  if (needsQuotes || to < end) inline.always(edit(to, end, needsQuotes));
}

function isPadding(byte: u8): bool {
  return byte === SPACE || byte === TAB;
}

/** Puts a quote or nothing in the place of `start` to `end`. */
function edit(start: i32, end: i32, isQuote: bool): void {
  inline.always(copyUpTo(start));
  store<u8>(output, QUOTE);
  output += i32(isQuote);
  copied = end;
  store<i32>(edits, start);
  store<i32>(edits, end - start, 4);
  store<i32>(edits, i32(isQuote), 8);
  edits += 12;
}

/** Copies 16 bytes at a time. What it writes too much is written over next. */
function copyUpTo(end: i32): void {
  for (let from = copied, to = output; from < end; from += 16, to += 16) v128.store(to, v128.load(from));
  output += end - copied;
}
