import { listOf, plural } from '../../model/format.js';
import { buildDesign } from './designs/design.js';
import { plackettBurmanRuns } from './designs/hadamard.js';
import type { ExperimentRun, Screening, Stage } from './experiment.js';
import { columnWords, multiplierAt, scalingsAt, type Factor, type Scaling } from './factors.js';
import { cellsIn, type Group, type Grouper, type Piece } from './groups.js';
import { runDesign, type DesignResult } from './run-design.js';
import type { Runner } from './runner.js';

export interface ScreeningResult extends DesignResult {
  readonly stages: readonly Stage[];
  readonly screening: Screening;
  readonly resolution: number | null;
}

/** A group, and the size of its effect when it last ran. */
interface Measured {
  readonly parts: readonly Piece[];
  readonly size: number;
}

/** A group is dropped while its effect is under this part of the largest, which is 1% of that one's sum of squares. */
const KEEP_FROM = 0.1;
const WAYS = 3;
const MOST_GROUPS = 127;

/** The groups of the next stage, from those kept. */
function splitKept(grouper: Grouper, kept: readonly Measured[]): (readonly Piece[])[] {
  const finer = kept.map(({ parts }) => grouper.split(parts, WAYS));
  // Going straight to single cells is cheaper than two more stages of this size.
  if (cellsIn(kept.flatMap(({ parts }) => parts)) <= Math.min(2 * finer.flat().length, MOST_GROUPS))
    return kept.flatMap(({ parts }) => grouper.singles(parts));
  let room = MOST_GROUPS - kept.length;
  return kept.flatMap(({ parts }, n) => ((room -= finer[n]!.length - 1) >= 0 ? finer[n]! : [parts]));
}

/** Runs Plackett-Burman designs on ever smaller groups. What is not in a stage stays at its center. */
export async function screen(
  runner: Runner,
  factors: readonly Factor[],
  grouper: Grouper,
  foldover = false,
): Promise<ScreeningResult> {
  const center = scalingsAt(factors);
  const moved = (parts: readonly Piece[], level: number): Scaling[] =>
    parts.map((part) => ({ ...part, multiplier: multiplierAt(part, level) / multiplierAt(part, 0) }));
  const stages: Stage[] = [];
  const runs: ExperimentRun[] = [];
  const warnings = cancellationWarnings(grouper.first());
  const revived = new Set<Piece>();
  let groups = grouper.first();
  let dropped: Measured[] = [];

  for (;;) {
    const design = buildDesign('plackett-burman', groups.length, { foldover });
    const result = await runDesign(runner, { factors: groups, design, order: 1 }, (point) => [
      ...center,
      ...groups.flatMap(({ parts }, j) => (point[j] === 0 ? [] : moved(parts, point[j]!))),
    ]);
    // Every stage has the same center, which the first one lists.
    const added = result.runs.filter((run) => stages.length === 0 || Object.values(run.levels).some(Boolean));
    runs.push(...added.map((run) => ({ ...run, stage: stages.length + 1 })));
    const finish = (more: Partial<Screening> = {}, stopped = result.stopped): ScreeningResult => {
      const cells = cellsIn(grouper.pieces);
      const unscreened = plackettBurmanRuns(cells) * (foldover ? 2 : 1) + 1;
      return {
        ...result,
        stopped,
        runs,
        stages,
        resolution: design.resolution,
        screening: { cells, runs_unscreened: unscreened, runs_saved: unscreened - runs.length, ...more },
        warnings: [...warnings, ...result.warnings],
      };
    };
    if (result.fit.effects.length === 0) return finish();

    const effects = groups.map(({ name }) =>
      result.fit.effects.find((each) => each.factors.length === 1 && each.term === name)!,
    );
    const measured = groups.map(({ parts }, j) => ({ parts, size: Math.abs(effects[j]!.coefficient) }));
    // A group dropped beside a large group comes back if that one proves to be many small cells.
    const all = [...measured, ...dropped].sort((a, b) => b.size - a.size);
    const kept = all.filter(({ size }) => size > 0 && size >= KEEP_FROM * all[0]!.size).slice(0, MOST_GROUPS);
    stages.push({
      runs: added.length,
      groups: groups
        .map(({ name, parts }, j) => {
          const { coefficient, share } = effects[j]!;
          return { name, cells: cellsIn(parts), coefficient, share, kept: kept.includes(measured[j]!) };
        })
        .sort((a, b) => b.share - a.share),
    });

    const next = splitKept(grouper, kept);
    // Each comes back only once for its own sake, so that effects near the line cannot go in and out forever.
    const back = kept.filter((each) => !measured.includes(each) && !revived.has(each.parts[0]!));
    if (next.length > kept.length || back.length > 0) {
      for (const { parts } of back) revived.add(parts[0]!);
      dropped = all.filter((each) => !kept.includes(each));
      groups = grouper.name(next);
      continue;
    }
    const unsplit = kept.filter(({ parts }) => cellsIn(parts) > 1).length;
    if (unsplit > 0)
      warnings.push(
        `Screening ended with ${plural(unsplit, 'group')} of several cells: too many cells matter, or no key tells them apart.`,
      );
    const rest = dropped.flatMap(({ parts }) => parts);
    if (rest.length === 0) return finish();

    // Two more runs check the dropping: every dropped cell at its worst, and every one at its best.
    const sides = [-1, 1];
    const readings = await runner.run([
      center,
      ...sides.map((side) => [...center, ...rest.flatMap((part) => moved([part], side * (part.direction || 1)))]),
    ]);
    const [middle, ...ends] = readings.map((each) => each?.response ?? NaN);
    readings.slice(1).forEach((each, n) => each && runs.push({ levels: { [DROPPED]: sides[n]! }, ...each }));
    const swing = Math.max(...ends.map((end) => Math.abs(end - middle!)));
    if (swing > all[0]!.size)
      warnings.push(
        'Together the dropped cells move the result more than any that was kept. They are many small ones, or an interaction hid one; a foldover guards against that.',
      );
    return finish(
      Number.isNaN(swing) ? {} : { dropped: { cells: cellsIn(rest), swing } },
      readings.includes(undefined),
    );
  }
}

/** In the last two runs, -1 is the level that lowers profit and 1 the one that raises it. */
const DROPPED = 'Dropped cells, toward profit';

function cancellationWarnings(groups: readonly Group[]): string[] {
  const unsure = groups.filter(({ parts }) => parts[0]!.direction === 0 && cellsIn(parts) > 1);
  const columns = [...new Set(unsure.map(({ parts }) => columnWords(parts[0]!)))];
  return columns.length === 0
    ? []
    : [
        `More ${listOf(columns)} can raise or lower profit, so such cells can cancel in a group and be dropped. A plackett-burman design on single cells does not have that risk.`,
      ];
}
