import { activitySeries } from '../../data/activity-series.js';
import { capacityOf } from '../../data/capacity.js';
import type { Data } from '../../data/data.js';
import { groupBy, sumBy } from '../../data/group-by.js';
import { joinKey } from '../../data/keys.js';
import { foldName } from '../../data/names.js';
import { seriesOf, type Series } from '../../data/series.js';
import { interestText, settingsOf } from '../../data/settings.js';
import { during, type Warn } from './warn.js';

export function idleActivities(data: Data, warn: Warn): void {
  const hasNoCapacity = (facility: string | undefined, t: number): boolean => {
    const row = seriesOf(data, 'facility_periods').find({ facility })?.at[t];
    return (row?.cap_max === 0 || row?.reliability === 0) && row.vendor_cost === undefined;
  };
  const id = ({ key }: Series): string => joinKey(key, ['facility', 'activity']);
  const recipes = groupBy<Series, string>(
    [...seriesOf(data, 'activity_flows').all, ...seriesOf(data, 'ingredients').all],
    id,
  );
  for (const series of seriesOf(data, 'activities').all) {
    const { key } = series;
    const limits = seriesOf(data, 'activity_periods').find(key)?.at;
    const blocked = (t: number): boolean =>
      limits?.[t]?.max === 0 ||
      (limits?.[t]?.rate !== Infinity && hasNoCapacity(key.facility, t)) ||
      activitySeries(data, 'activity_uses', key).some(
        (use) => use.at[t] && use.at[t].capacity !== 0 && hasNoCapacity(use.key.uses_facility, t),
      );
    if (!recipes.has(id(series)))
      warn(
        'activities',
        series,
        'activity',
        `${key.activity} consumes and makes nothing.`,
        'Add its inputs and outputs to activity_flows.',
      );
    else if (data.periods.every((_, t) => blocked(t)))
      warn(
        'activities',
        series,
        'activity',
        `${key.activity} can never run: its max, or the capacity that it needs, is 0 in every period.`,
        'Raise its max or the cap_max, or remove it.',
      );
  }
}

/** A cap_max holds for all tiers together, so one that is left at the normal hours shuts out the overtime. */
export function idleTiers(data: Data, warn: Warn): void {
  for (const tiers of groupBy(seriesOf(data, 'capacity_tiers').all, ({ key }) => key.facility).values()) {
    const limits = seriesOf(data, 'facility_periods').find(tiers[0]!.key)?.at;
    const isShutOut = ({ at }: Series, n: number): boolean =>
      at.every((row, t) => {
        const before = sumBy(tiers.slice(0, n), (tier) => (tier.at[t] ? (tier.at[t].size ?? Infinity) : 0));
        return !row || (before < Infinity && before >= capacityOf(limits?.[t]));
      });
    const idle = tiers.find((tier, n) => n > 0 && isShutOut(tier, n));
    if (idle)
      warn(
        'capacity_tiers',
        idle,
        'size',
        `Tier ${idle.key.tier} can never be used, because the tiers before it fill the cap_max of ${idle.key.facility}.`,
        'cap_max limits all tiers together. Raise it, or clear it.',
      );
  }
}

/** Cells that are filled and change nothing, or far more than was meant. */
export function idleCells(data: Data, warn: Warn): void {
  const flowId = ({ key }: Series): string => joinKey(key, ['facility', 'material', 'direction']);
  const flows = new Set(data.facility_flows.length > 0 ? seriesOf(data, 'activity_flows').all.map(flowId) : []);
  for (const series of seriesOf(data, 'ingredients').all)
    flows.add(flowId({ ...series, key: { ...series.key, direction: 'in' } }));
  for (const series of seriesOf(data, 'facility_flows').all) {
    const { facility, material, direction } = series.key;
    if (!flows.has(flowId(series)))
      warn(
        'facility_flows',
        series,
        'material',
        `No activity of ${facility} ${direction === 'in' ? 'consumes' : 'makes'} ${material}.`,
        'Check the direction and the material.',
      );
  }
  for (const series of seriesOf(data, 'terminals').all) {
    for (const column of ['hours', 'crew_cost'] as const) {
      if (series.at.some((row) => row?.[column] !== undefined && row.rate === undefined))
        warn('terminals', series, column, `${column} has no effect without a rate.`, 'Fill rate.');
    }
  }
  // What blends are mixed to need not be percentages.
  for (const elements of groupBy(
    data.ingredients.length > 0 ? [] : seriesOf(data, 'compositions').all,
    ({ key }) => key.material,
  ).values()) {
    const over = during(
      data,
      data.periods.map((_, t) => sumBy(elements, ({ at }) => at[t]?.min ?? 0)),
      (sum) => sum > 100,
    );
    if (over !== undefined)
      warn(
        'compositions',
        elements[0]!,
        'min',
        `The minimum contents of ${elements[0]!.key.material} add up to more than 100${over}.`,
        'If they are percentages, lower one.',
      );
  }
  for (const row of data.periods.filter(({ period }) => foldName(period!) === 'total'))
    warn(
      'periods',
      row,
      'period',
      'Reports call the sum over all periods Total too.',
      'If this is a row of sums, remove it.',
    );
  const { interestRate } = settingsOf(data);
  if (interestRate >= 1)
    warn(
      'settings',
      seriesOf(data, 'settings').find({ name: 'interest_rate' })!,
      'value',
      `The interest rate is ${interestText(data)}.`,
      `For ${interestRate}%, enter ${interestRate / 100}.`,
    );
}
