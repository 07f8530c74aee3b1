import { siteNames, type Key } from '../../model/data/data.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import type { Formulation } from './formulation.js';
import { HORIZON } from './lp.js';

const groupCell = numberReader('groups');

/** Which sites and facilities are open, what that costs, and how many of a group may be. */
export function addOpenings(context: Formulation): void {
  const { lp, data, places, siteChoice, facilityChoice } = context;
  const members = new Map<unknown, number[]>(data.groups.map((row) => [row.group, []]));

  /** A place that is simply open gets a variable fixed at 1, so that its fixed cost and group need no special case. */
  const open = (
    kind: 'site_open' | 'facility_open',
    key: Key,
    optional: boolean,
    group: unknown,
    tied?: number,
  ): number | undefined => {
    const costs = seriesOf(data, kind === 'site_open' ? 'site_periods' : 'facility_periods').find(key)?.at ?? [];
    if (!optional && tied === undefined && group === undefined && !costs.some((row) => row?.fixed_cost))
      return undefined;
    const variable = tied ?? lp.variable(lp.subject(kind, key), HORIZON, optional ? 0 : 1, 1, true);
    costs.forEach((row, t) => lp.charge(variable, t, 'fixed', (row?.fixed_cost as number | undefined) ?? 0));
    members.get(group)?.push(variable);
    return optional || tied !== undefined ? variable : undefined;
  };

  for (const site of siteNames(data)) {
    if (places.siteStatus(site) === 'closed') continue;
    const choice = open(
      'site_open',
      { site },
      places.siteStatus(site) === 'optional',
      seriesOf(data, 'sites').find({ site })?.base?.group,
    );
    if (choice !== undefined) siteChoice.set(site, choice);
  }
  for (const { key, base } of context.series('facilities')) {
    const site = siteChoice.get(places.siteOfFacility(key.facility!));
    const optional = base!.status === 'optional';
    const choice = open('facility_open', key, optional, base!.group, optional ? undefined : site);
    if (choice === undefined) continue;
    facilityChoice.set(key.facility!, choice);
    if (optional && site !== undefined) requireOther(context, 'facility_site', key, choice, site);
  }

  // min_open ≤ Σ open ≤ max_open
  for (const row of data.groups) {
    const limit = lp.constraint(
      lp.subject('group', { group: row.group }),
      HORIZON,
      groupCell(row, 'min_open') || -Infinity,
      groupCell(row, 'max_open'),
    );
    for (const variable of members.get(row.group)!) lp.terms.add(limit, variable, 1);
  }
}

/** choice ≤ other */
export function requireOther(
  { lp }: Formulation,
  kind: 'facility_site' | 'source_open',
  key: Key,
  choice: number,
  other: number,
): void {
  const row = lp.constraint(lp.subject(kind, key), HORIZON, -Infinity, 0);
  lp.terms.add(row, choice, 1);
  lp.terms.add(row, other, -1);
}
