import { beforeLineEnd } from '../scan/lines.js';
import type { Problem, StageOutput } from './contract.js';

interface Shape {
  width: number;
  quote: string;
  delimiter: string;
}

/** A well-formed record that stands in for a rejected one. */
export const placeholder = ({ width, quote, delimiter }: Shape): string =>
  new Array(Math.max(1, width)).fill(`${quote}0${quote}`).join(delimiter);

/**
 * Rejects a record that can't be made well-formed, and sends a placeholder on in its place. Later stages
 * can then count it, as a header or in a footer, and the reader knows it by its mark.
 */
export function rejectWithPlaceholder(
  output: StageOutput,
  bytes: Buffer,
  problem: Problem,
  shape: Shape,
): void {
  output.reject(problem);
  output.replace(problem.start, beforeLineEnd(bytes, problem.start, problem.end), placeholder(shape));
}
