import type { Solution } from '../../engine/solution/solution.js';
import { seriesOf } from '../../model/data/series.js';
import type { Shift } from './probe.js';

/** All that moves with one unit more of a row's limit, the row first. More demand also asks for more cover. */
export function shiftsOf({ lp, cases }: Solution, i: number): Shift[] {
  const { subject, period, scenario } = lp.constraints[i]!;
  const shifts = [{ variable: false, index: i, by: 1 }];
  if (subject.kind !== 'demand') return shifts;
  for (const { solved, part } of cases.filter((each) => (scenario ?? each.scenario) === each.scenario)) {
    const cover = solved.lp.find('cover', subject.key)?.at[period - 1];
    const by = seriesOf(solved.lp.data, 'material_periods').find(subject.key)?.at[period - 1]?.cover;
    if (cover !== undefined && by) shifts.push({ variable: false, index: part?.rows[cover] ?? cover, by });
  }
  return shifts;
}
