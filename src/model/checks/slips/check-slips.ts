import type { Data, Key, Row } from '../../data/data.js';
import { placesOf } from '../../data/places.js';
import type { Reach } from '../../data/reach.js';
import type { Series } from '../../data/series.js';
import { finding, type Finding } from '../finding.js';
import { missingPeriods, tradeSlips } from './blank-cells.js';
import { blendSlips } from './blends.js';
import { deadEnds } from './dead-ends.js';
import { backlogSlips, buyingSlips, interestSlips, orderSlips, stockSlips, unitSlips } from './floor-cells.js';
import { idleChanges } from './idle-changes.js';
import { idleActivities, idleCells, idleTiers } from './idle.js';
import { halfCoordinates, sharedTags } from './labels.js';
import { ruleSlips } from './rules.js';
import type { Warn } from './warn.js';

const CHECKS = [
  tradeSlips,
  missingPeriods,
  deadEnds,
  idleActivities,
  idleTiers,
  idleCells,
  idleChanges,
  sharedTags,
  halfCoordinates,
  buyingSlips,
  orderSlips,
  backlogSlips,
  stockSlips,
  unitSlips,
  interestSlips,
  blendSlips,
  ruleSlips,
];

/** Warnings: data that can be solved, but is probably not what was meant. */
export function checkSlips(data: Data, reach: Reach): Finding[] {
  const findings: Finding[] = [];
  const { isClosed } = placesOf(data);
  const warn: Warn = (table, where, column, message, remedy) => {
    const series = Array.isArray(where.at) ? (where as Series) : undefined;
    const row = series
      ? ([series.base, ...series.own].find((each) => column && each?.[column] !== undefined) ??
        series.base ??
        series.own.find(Boolean)!)
      : (where as Row);
    if (!isClosed(series?.key ?? (row as Key)))
      findings.push(finding('warning', table, row, column, { message, remedy }));
  };
  for (const check of CHECKS) check(data, warn, reach);
  return findings;
}
