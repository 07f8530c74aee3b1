import type { SolveOptions } from '../../engine/solving/outcome.js';
import { gapText } from '../../engine/solution/gap-text.js';
import { fixed, plural } from '../../model/format.js';

export type AnyProgress = Parameters<NonNullable<SolveOptions['onProgress']>>[0];

export function progressText({ done, total, best, gap, iterations }: AnyProgress): string {
  if (total !== undefined) return `Solving: ${done} of ${total} done`;
  if (best !== undefined)
    return `Searching: best so far ${fixed(Math.abs(best), 0)}${gap === undefined ? '' : `, ${gapText(gap, best)}`}`;
  return iterations === undefined ? 'Solving' : `Solving: ${plural(iterations, 'iteration')}`;
}
