import { TABLE_NAMES, valuesOf } from '../../catalogue/catalogue.js';
import { rowsOf, type Data } from '../../data/data.js';
import { groupBy } from '../../data/group-by.js';
import { describeKey, keyOf } from '../../data/keys.js';
import { foldName } from '../../data/names.js';
import type { Warn } from './warn.js';

/** A tag stands for one thing. Things of different kinds are numbered apart, so they may share one. */
export function sharedTags(data: Data, warn: Warn): void {
  for (const table of TABLE_NAMES.filter((name) => valuesOf(name).includes('tag'))) {
    const tagged = rowsOf(data, table).filter((row) => row.tag !== undefined);
    for (const [first, ...others] of groupBy(tagged, (row) => foldName(String(row.tag))).values())
      for (const row of others)
        warn(
          table,
          row,
          'tag',
          `${describeKey(keyOf(table, first!))} has the tag ${first!.tag} too.`,
          'Give each its own tag. If they are one thing under two names, remove one.',
        );
  }
}

export function halfCoordinates(data: Data, warn: Warn): void {
  for (const row of data.sites) {
    if ((row.latitude === undefined) === (row.longitude === undefined)) continue;
    const [filled, blank] = row.latitude === undefined ? ['longitude', 'latitude'] : ['latitude', 'longitude'];
    warn('sites', row, blank, `It has a ${filled} and no ${blank}, so the map leaves it out.`, `Fill ${blank} too.`);
  }
}
