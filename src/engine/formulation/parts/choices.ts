import { siteNames, type Key } from '../../../model/data/data.js';
import { numberReader, seriesOf } from '../../../model/data/series.js';
import { AT_FACILITY, type Families } from '../family.js';
import type { Formulation, FormulationPart } from '../formulation.js';
import { entry } from '../lp-builder.js';
import { HORIZON } from '../lp.js';

const groupCell = numberReader('groups');

const opening = { unit: '', cost: 'fixed_cost', line: 'fixed', whole: true, section: 'places' } as const;

const families = {
  variables: {
    site_open: {
      ...opening,
      keys: ['site'],
      label: (key) => `Open ${key.site}`,
      table: 'site_periods',
      opens: 'site',
      topics: ['site'],
    },
    facility_open: { ...AT_FACILITY, ...opening, label: (key) => `Open ${key.facility}`, opens: 'facility' },
  },
  constraints: {
    group: {
      keys: ['group'],
      label: (key) => `Open places in ${key.group}`,
      unit: 'places',
      table: 'groups',
      lower: 'min_open',
      upper: 'max_open',
      limitsChoices: true,
      section: 'places',
    },
    facility_site: {
      keys: ['facility'],
      label: (key) => `${key.facility} needs its site open`,
      unit: '',
      section: 'hidden',
    },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    choices: typeof families;
  }
}

/** Which sites and facilities are open, what that costs, and how many of a group may be. */
export const choices: FormulationPart = { ...families, build: addOpenings };

function addOpenings(model: Formulation): void {
  const { lp, data, places, siteChoice, facilityChoice } = model;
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
    costs.forEach((row, t) => lp.charge(variable, (row?.fixed_cost as number | undefined) ?? 0, 'fixed', t));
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
  for (const { key, base } of model.series('facilities')) {
    const site = siteChoice.get(places.siteOfFacility(key.facility!));
    const optional = base!.status === 'optional';
    const choice = open('facility_open', key, optional, base!.group, optional ? undefined : site);
    if (choice === undefined) continue;
    facilityChoice.set(key.facility!, choice);
    if (optional && site !== undefined)
      lp.constraint(lp.subject('facility_site', key), HORIZON, { upper: 0, entries: [entry(choice), entry(site, -1)] });
  }

  // min_open ≤ Σ open ≤ max_open
  for (const row of data.groups) {
    lp.constraint(lp.subject('group', { group: row.group }), HORIZON, {
      lower: groupCell(row, 'min_open') || -Infinity,
      upper: groupCell(row, 'max_open'),
      entries: members.get(row.group)!.map((variable) => entry(variable)),
    });
  }
}
