import { PROOF, SIGNS } from './weights.js';

/** The signs that a line shows. */
export type Signs = Partial<Record<keyof typeof SIGNS, boolean>>;

/** Whether a line is no row of the table. One in doubt is delivered, with a warning. */
export type Verdict = 'proved' | 'doubtful' | 'row';

/** The one judge of whether a line may be left out, at the top and at the foot: it takes two signs. */
export function verdictOf(signs: Signs): Verdict {
  let weight = 0;
  for (const [sign, isShown] of Object.entries(signs)) if (isShown) weight += SIGNS[sign as keyof Signs];
  return weight >= PROOF ? 'proved' : weight > 0 ? 'doubtful' : 'row';
}

export const isProved = (signs: Signs): boolean => verdictOf(signs) === 'proved';
