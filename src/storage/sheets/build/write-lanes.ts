import { groupBy } from '../../../model/data/group-by.js';
import { plural } from '../../../model/format.js';
import type { Entry } from '../values/entries.js';
import type { Item } from './item.js';
import type { Plant } from './plant.js';

interface Carriage {
  readonly entry: Entry;
  /** Undefined for every item. */
  readonly item: Item | undefined;
  readonly lag: number;
  readonly cost: number | undefined;
}

/** A lane has one lead time, so a pair of sites with several gets a mode for each. */
export function writeLanes(plant: Plant): void {
  const { tables, inquiry, sites } = plant;
  const whole = plant.entries.lanes.filter((entry) => {
    const joins = entry.has('from') && entry.has('to') && sites.named(entry, 'from') !== sites.named(entry, 'to');
    if (!joins) inquiry.leaveRow(entry.place, 'it does not join two locations');
    return joins;
  });
  const modes = new Set<string>();
  for (const entries of groupBy(
    whole,
    (entry) => `${sites.named(entry, 'from')}\0${sites.named(entry, 'to')}`,
  ).values()) {
    const pair = { from_site: sites.named(entries[0]!, 'from')!, to_site: sites.named(entries[0]!, 'to')! };
    const all = entries.flatMap((entry): Carriage[] => {
      const item = entry.has('item') ? plant.item(entry) : undefined;
      if (entry.has('item') && !item) return [];
      item?.stockedAt.add(pair.from_site).add(pair.to_site);
      return [
        {
          entry,
          item,
          lag: plant.lag(entry) ?? 0,
          cost: item ? plant.money(entry, 'freight', item) : plant.figures.number(entry, 'freight'),
        },
      ];
    });
    const named = new Set(all.map(({ item }) => item));
    const byLag = groupBy(all, ({ lag }) => lag);
    for (const [lag, same] of byLag) {
      const key = { ...pair, mode: byLag.size > 1 ? plural(lag, 'period') : undefined };
      if (key.mode && modes.size < modes.add(key.mode).size) tables.add('modes', { mode: key.mode });
      const cheapest = new Map(
        [...groupBy(same, ({ item }) => item)].map(([item, own]) => [
          item,
          own.toSorted((a, b) => (a.cost ?? 0) - (b.cost ?? 0))[0]!,
        ]),
      );
      for (const each of same)
        if (cheapest.get(each.item) !== each)
          inquiry.leaveRow(each.entry.place, 'another row is as fast and no dearer');
      const general = cheapest.get(undefined);
      const plain = named.size === 1 && general !== undefined;
      tables.add(
        'lanes',
        { ...key, lag: lag || undefined, cost: plain ? general.cost : undefined },
        same[0]!.entry.spot('from'),
      );
      for (const item of plain ? [] : plant.items.all) {
        const own = cheapest.get(item) ?? (named.has(item) || item.idle ? undefined : general);
        if (own) tables.add('lane_materials', { ...key, material: item.name, cost: own.cost }, own.entry.spot('from'));
      }
    }
  }
}
