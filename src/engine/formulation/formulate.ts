import type { Data } from '../../model/data/data.js';
import { buildPart } from './build-part.js';
import { FAMILIES, PARTS, type Release } from './families.js';
import { finishLp } from './finish-lp.js';
import type { Groundwork } from './formulation.js';
import { LpBuilder } from './lp-builder.js';
import type { Lp } from './lp.js';
import { revise, type Build } from './revise.js';
import { subjectNames, type NameSubject } from './subject-names.js';

/** The latest build of each model. The names are the same for as long as none of its things changes. */
const latest = new WeakMap<NameSubject, Build>();

/** The linear program of checked data. Where only figures have changed since the last one, it revises that. */
export function formulate(data: Data, release: readonly Release[]): Lp {
  const nameOf = subjectNames(data);
  const begin = (): Groundwork => ({
    lp: new LpBuilder(nameOf, release, FAMILIES),
    siteChoice: new Map(),
    facilityChoice: new Map(),
  });
  const last = latest.get(nameOf);
  const revised = last?.lp.release.join() === release.join() ? revise(last, data, begin()) : undefined;
  const build = revised ?? buildAll(data, begin());
  latest.set(nameOf, build);
  return build.lp;
}

function buildAll(data: Data, groundwork: Groundwork): Build {
  const parts = PARTS.map((part) => buildPart(part, data, groundwork));
  return { lp: finishLp(data, groundwork.lp), builder: groundwork.lp, parts };
}
