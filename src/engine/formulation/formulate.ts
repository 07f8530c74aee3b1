import type { Data } from '../../model/data/data.js';
import { FAMILIES, PARTS, reachOf, type Release } from './families.js';
import { Formulation } from './formulation.js';
import { LpBuilder } from './lp-builder.js';
import type { Lp } from './lp.js';

/** The linear program of checked data. */
export function formulate(data: Data, release: readonly Release[]): Lp {
  const model = new Formulation(new LpBuilder(data, release, FAMILIES), (lanes) => reachOf(data, lanes));
  for (const part of PARTS) part.build(model);
  return model.lp.finish();
}
