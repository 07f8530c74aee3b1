import { CATALOGUE, isTimed, TABLE_NAMES, type TableName } from '../catalogue/catalogue.js';
import { rowsOf, type Data, type Row } from '../data/data.js';
import { isFilled } from '../data/filled.js';
import { groupBy } from '../data/group-by.js';
import { hasImpliedSite } from '../data/keys.js';
import { laneTerms } from '../data/lane-terms.js';
import { placesOf } from '../data/places.js';
import { remembered } from '../data/remembered.js';
import { seriesOf } from '../data/series.js';
import { formatNumber, listOf } from '../format.js';
import { FLOOR_CHECKS } from './check-floor.js';
import { finding, type Finding } from './finding.js';

/** Each keeps its findings for the last data that it saw, until a table that it read changes. */
const CHECKS = [
  missingThings,
  blankSites,
  ...TABLE_NAMES.filter((table) => CATALOGUE[table].limits).map((table) => (data: Data) => crossedLimits(data, table)),
  fallingTiers,
  laneFaults,
  ...FLOOR_CHECKS,
].map((check) => remembered(check));

/** The faults that a plan can hold while it is being built, but that keep it from being solved. */
export const checkRules = (data: Data): Finding[] =>
  // Copies, because a program may change the findings that it is given.
  structuredClone(CHECKS.flatMap((check) => check(data)));

function missingThings(data: Data): Finding[] {
  return (['periods', 'materials'] as const)
    .filter((table) => data[table].length === 0)
    .map((table) =>
      finding('error', table, {}, null, {
        message: `There are no ${table}.`,
        remedy: `Add at least one row to ${table}.`,
      }),
    );
}

function blankSites(data: Data): Finding[] {
  if (data.sites.length < 2) return [];
  const problem = {
    message: 'site is blank, and there are several sites.',
    remedy: `Name one of ${listOf(data.sites.map((row) => row.site!))}.`,
  };
  return TABLE_NAMES.filter(hasImpliedSite).flatMap((table) =>
    rowsOf(data, table)
      .filter((row) => row.site === undefined)
      .map((row) => finding('error', table, row, 'site', problem)),
  );
}

/** Two numbers for reading, unrounded where rounding would make them look equal. */
function toldApart(a: number, b: number): string[] {
  return [a, b].map(formatNumber(a) === formatNumber(b) ? String : formatNumber);
}

function crossedLimits(data: Data, table: TableName): Finding[] {
  const findings: Finding[] = [];
  for (const [min, max] of CATALOGUE[table].limits ?? []) {
    if (!isFilled(rowsOf(data, table), min)) continue;
    const places = placesOf(data);
    for (const { key, base, own, at } of seriesOf(data, table).all) {
      const reported = new Set<Row>();
      (isTimed(table) ? at : [base]).forEach((row: Row | undefined, t) => {
        if (!row || !((row[min] as number) > (row[max] as number)) || row.vendor_cost !== undefined) return;
        const typed = own[t]?.[min] !== undefined || own[t]?.[max] !== undefined ? own[t]! : base!;
        if (reported.size === reported.add(typed).size) return;
        // What is closed, or may be left shut, does not stand in the way of a plan.
        const avoidable =
          places.isClosed(key) ||
          (['facility_periods', 'capacity_units'].includes(table) &&
            places.facilityStatus(key.facility!) === 'optional') ||
          (table === 'site_periods' && places.siteStatus(key.site!) === 'optional');
        const [low, high] = toldApart(row[min] as number, row[max] as number);
        findings.push(
          finding(avoidable ? 'warning' : 'error', table, { ...typed, [min]: row[min] }, min, {
            message: `${min} (${low}) is above ${max} (${high}).`,
            remedy: `Lower ${min} or raise ${max}.`,
          }),
        );
      });
    }
  }
  return findings;
}

function fallingTiers(data: Data): Finding[] {
  const findings = new Map<Row, Finding>();
  for (const tiers of groupBy(seriesOf(data, 'capacity_tiers').all, ({ key }) => key.facility).values()) {
    data.periods.forEach(({ period }, t) => {
      tiers
        .filter(({ at }) => at[t])
        .forEach((tier, n, present) => {
          const before = present[n - 1]?.at[t];
          const cost = tier.at[t]!.cost ?? 0;
          const typed = tier.own[t] ?? tier.base!;
          if (!before || cost >= (before.cost ?? 0) || findings.has(typed)) return;
          findings.set(
            typed,
            finding('error', 'capacity_tiers', typed, 'cost', {
              message: `In ${period}, tier ${tier.key.tier} costs ${formatNumber(cost)}, less than ${before.tier} before it at ${formatNumber(before.cost ?? 0)}. The plan would fill it first.`,
              remedy: 'List tiers from cheapest to dearest. For a discount on purchases, use price_breaks.',
            }),
          );
        });
    });
  }
  return [...findings.values()];
}

function laneFaults(data: Data): Finding[] {
  const findings: Finding[] = [];
  const lanes = seriesOf(data, 'lanes');
  const { isClosed } = placesOf(data);
  const unloaded = new Set<unknown>();
  for (const { key, base, own } of lanes.all) {
    const row = base ?? own.find(Boolean) ?? key;
    if (key.from_site === key.to_site)
      findings.push(
        finding('error', 'lanes', row, 'to_site', {
          message: 'The lane ends where it starts.',
          remedy: 'Name another site, or remove the row.',
        }),
      );
    const fleet = seriesOf(data, 'mode_periods').find(key);
    if (!fleet || unloaded.has(key.mode) || isClosed(key)) continue;
    if (
      !laneTerms(data, key).some((terms, t) => terms?.load === Infinity && (fleet.at[t]?.fleet ?? Infinity) < Infinity)
    )
      continue;
    unloaded.add(key.mode);
    findings.push(
      finding('error', 'modes', seriesOf(data, 'modes').find(key)?.base ?? key, 'load', {
        message: `${key.mode} has a fleet, but no load for the lane ${key.from_site} → ${key.to_site}, so its trips cannot be counted.`,
        remedy: "Fill load in modes, or max_load at one of the lane's terminals.",
      }),
    );
  }
  for (const row of data.lane_materials) {
    if (!lanes.find(row))
      findings.push(
        finding('error', 'lane_materials', row, 'to_site', {
          message: `There is no lane ${row.from_site} → ${row.to_site} ${row.mode === undefined ? 'without a mode' : `by ${row.mode}`}.`,
          remedy: 'Add it to lanes, or correct the sites and mode.',
        }),
      );
  }
  return findings;
}
