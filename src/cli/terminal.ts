import { escapeControls } from '../support/wording.js';

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35 };

/** Gives `text` a style, where that is wanted. */
export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Whether `stream` is a terminal that understands escape sequences. */
export const isTerminal = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY === true && process.env.TERM !== 'dumb';

/** Colour is for terminals only, and not with NO_COLOR. */
export function paintFor(stream: NodeJS.WriteStream): Paint {
  if (!isTerminal(stream) || process.env.NO_COLOR) return (_style, text) => text;
  return (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}

/** How many cells wide a line of `stream` may be. */
export const columnsOf = (stream: NodeJS.WriteStream): number => Math.max(40, stream.columns || 120);

/** `12,345`. `toLocaleString` takes longer to start than a small file takes to mend. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** `1 row`, `12,345 rows`. */
export const amount = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Each character up to U+02FF takes one cell, but for the soft hyphen in some terminals. */
const ALL_NARROW = /^[ -\u02ff]*$/;
const INVISIBLE = /^[\p{Mn}\p{Me}\p{Cf}]+$/u;
const WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{1b000}-\u{1b2ff}\u{20000}-\u{3fffd}\p{Emoji_Presentation}]|\ufe0f/u;
const SPACING_MARK = /(?<=.)[\p{Mc}\uff9e\uff9f]/gu;

let segmenter: Intl.Segmenter | undefined;

/** `text` as the characters that a reader sees. */
function charactersOf(text: string): string[] {
  if (ALL_NARROW.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function cellsOf(character: string): number {
  if (INVISIBLE.test(character)) return 0;
  return WIDE.test(character) ? 2 : 1 + (character.match(SPACING_MARK)?.length ?? 0);
}

/** How many cells of a terminal `text` takes. It must hold no control characters. */
export function widthOf(text: string): number {
  if (ALL_NARROW.test(text)) return text.length;
  return charactersOf(text).reduce((width, character) => width + cellsOf(character), 0);
}

/** As much of the start, or the end, of `text` as fits in `width` cells, with `…` where it is cut. */
export function clip(text: string, width: number, keep: 'start' | 'end' = 'start'): string {
  // Spares the work on a line of megabytes.
  const reach = 8 * width;
  const near = keep === 'start' ? text.slice(0, reach) : text.slice(-reach);
  if (near === text && widthOf(text) <= width) return text;
  const characters = charactersOf(near.toWellFormed());
  if (keep === 'end') characters.reverse();
  const kept: string[] = [];
  let left = width - 1;
  for (const character of characters) {
    left -= cellsOf(character);
    if (left < 0) break;
    kept.push(character);
  }
  return keep === 'start' ? `${kept.join('')}…` : `…${kept.reverse().join('')}`;
}

/** Indented JSON in which nothing acts on a terminal. */
export const asJson = (value: unknown): string =>
  JSON.stringify(value, null, 2).split('\n').map(escapeControls).join('\n');
