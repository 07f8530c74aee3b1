import { readFileSync, writeFileSync } from 'node:fs';
import { openPlan } from '../../dist/src/index.js';
import { BIN, freshPlan, timedNode, typical } from './measure.js';
import { effort, target } from './report.js';

const everyRow = (table, change) => (plan) =>
  plan.edit((data) => ({ ...data, [table]: data[table].map((row) => ({ ...row, ...change(row) })) }));

/** Slips that leave `beverages` without a plan. */
const SLIPS = {
  'a small floor': (plan) => plan.set('storage_periods', { storage_area: 'DC 1 floor', max: 1000 }),
  'a huge minimum': (plan) => plan.set('facility_periods', { facility: 'Packer 1 contract', cap_min: 2_834_600 }),
  'a month of tenfold demand': (plan) => plan.set('periods', { period: 'M07', demand_factor: 10 }),
  'half the capacity': everyRow('facility_periods', ({ cap_max }) => cap_max && { cap_max: cap_max / 2 }),
};

export async function infeasible() {
  const { path, renew } = await freshPlan('beverages', 1);
  const solveOf = (bytes, status) => () => (
    writeFileSync(path, bytes),
    timedNode([BIN, 'solve', path, '--json'], { status })
  );
  const measures = { cold: solveOf(readFileSync(path), 0) };
  for (const [slip, make] of Object.entries(SLIPS)) {
    renew();
    const plan = await openPlan(path);
    make(plan);
    plan.close();
    measures[slip] = solveOf(readFileSync(path), 3);
  }
  const { cold, ...slips } = typical(effort.runs, measures);
  for (const [slip, { seconds, result }] of Object.entries(slips)) {
    if (result.mend.length === 0) throw new Error(`No mend was found for ${slip}.`);
    target('Explaining an infeasible plan', seconds, 2, 'its cold solve', cold.seconds, {
      model: `beverages, ${slip}`,
    });
  }
}
