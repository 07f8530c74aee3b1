import type { Data, Row } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { laneTerms } from '../../model/data/lane-terms.js';
import { placesOf } from '../../model/data/places.js';
import { carryingLanes, type CarryingLane } from '../../model/data/reach.js';
import { seriesOf, type Series } from '../../model/data/series.js';
import { finding, type Finding } from '../../model/checks/finding.js';

const rowOf = ({ base, own }: Series): Row => base ?? own.find(Boolean)!;

/** Those that lack what most of their kind have. A blank is a fair way to say 0, so only the odd one is doubted. */
function oddOnes<T>(items: readonly T[], has: (item: T) => boolean): T[] {
  const lacking = items.filter((item) => !has(item));
  return lacking.length <= items.length / 3 ? lacking : [];
}

/** Warnings on what a lane needs and lacks. A plan still exists, but ships more cheaply or quickly than it should. */
export function checkLaneData(data: Data): Finding[] {
  const findings: Finding[] = [];
  const warn = (table: 'lanes' | 'terminals', row: Row, column: string, message: string, remedy: string): unknown =>
    findings.push(finding('warning', table, row, column, { message, remedy }));
  const lanes = carryingLanes(data);
  const terminals = seriesOf(data, 'terminals');

  const isPriced = ({ series, listed }: CarryingLane): boolean =>
    series.at.every(
      (row, t) =>
        !row ||
        row.cost !== undefined ||
        ([...listed.values()].every(({ at }) => !at[t] || at[t].cost !== undefined) &&
          [...listed.values()].some(({ at }) => at[t])),
    );
  for (const { series } of oddOnes(lanes, isPriced))
    warn(
      'lanes',
      rowOf(series),
      'cost',
      'Most lanes have a cost, but this one ships for nothing in some period or for some material.',
      'Fill cost; 0 if it really is free.',
    );

  for (const [mode, own] of groupBy(lanes, ({ series }) => series.key.mode)) {
    const fleet = seriesOf(data, 'mode_periods').find({ mode })?.at ?? [];
    const untimed = new Set(
      oddOnes(own, ({ series }) => series.at.every((row) => !row || row.transit_days !== undefined)),
    );
    for (const lane of own) {
      const { series } = lane;
      const terms = laneTerms(data, series.key);
      const blank = (t: number): boolean => series.at[t]!.transit_days === undefined;
      if (terms.some((term, t) => term?.cycleDays === 0 && blank(t) && (fleet[t]?.fleet ?? Infinity) < Infinity))
        warn(
          'lanes',
          rowOf(series),
          'transit_days',
          `A trip takes no time, so the fleet of ${mode} does not limit this lane.`,
          'Fill transit_days.',
        );
      else if (untimed.has(lane))
        warn(
          'lanes',
          rowOf(series),
          'transit_days',
          'Most lanes of its mode have transit_days, but this one takes no time.',
          'Fill transit_days; 0 if it really takes none.',
        );
    }
    for (const [end, work] of [
      ['from_site', 'loading'],
      ['to_site', 'unloading'],
    ] as const) {
      const bySite = [...groupBy(own, ({ series }) => series.key[end])];
      const hasTerminal = (site: string | undefined): boolean => terminals.find({ site, mode }) !== undefined;
      // Customers seldom have terminals, so a site is compared with those of its own type.
      for (const alike of groupBy(bySite, ([site]) => seriesOf(data, 'sites').find({ site })?.base?.type).values())
        for (const [site, [lane]] of oddOnes(alike, ([site]) => hasTerminal(site)))
          warn(
            'lanes',
            rowOf(lane!.series),
            end,
            `${site} has no ${mode === undefined ? '' : `${mode} `}terminal, as most such sites do, so ${work} there is free and unlimited.`,
            'Add it to terminals; a row with blank cells says that it needs none.',
          );
    }
  }

  const { isClosed } = placesOf(data);
  const served = new Set(
    data.lanes.flatMap((row) => ['from_site', 'to_site'].map((end) => joinKey(row, [end, 'mode']))),
  );
  for (const series of terminals.all.filter(({ key }) => !isClosed(key))) {
    if (!served.has(joinKey(series.key, ['site', 'mode'])))
      warn(
        'terminals',
        rowOf(series),
        'mode',
        'No lane of this mode starts or ends here, so the terminal has no effect.',
        'Give the terminal and its lanes the same mode.',
      );
    else if (series.at.some((row) => row?.dwell_cost && (row.dwell_days ?? row.storage_days) === undefined))
      warn(
        'terminals',
        rowOf(series),
        'dwell_cost',
        'dwell_cost has no effect without dwell_days or storage_days.',
        'Fill dwell_days.',
      );
  }
  return findings;
}
