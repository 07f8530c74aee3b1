import type { SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import type { LeadTimePart } from '../../studies/lead-times/history.js';
import type { LeadTimeGroup, LeadTimes, PartTimes } from '../../studies/lead-times/lead-times.js';
import { chartSheet, type Chart, type Series } from '../workbook/chart-sheet.js';
import { reportSheet } from '../workbook/report-sheet.js';
import {
  busiest,
  chartedTitle,
  classLabels,
  headline,
  leadTimeTable,
  leftOutCount,
  leftOutTable,
  PART_WORDS,
  partsOf,
  stagesOf,
} from './lead-time-tables.js';

const MOST_GROUPS = 12;

export function leadTimeSheets(study: LeadTimes): SheetPlan[] {
  const table = leadTimeTable(study);
  const { groups, notes } = busiest(study, MOST_GROUPS);
  const about = [headline(study), ...table.notes, ...study.notes, ...leftOutCount(study), ...study.warnings];
  const means: Chart = {
    title: 'Mean lead time, in days',
    kind: 'stacked bars',
    labels: groups.map(({ label }) => label),
    series: stagesOf(study).map((stage) => seriesOf(PART_WORDS[stage], groups, stage, ({ mean }) => mean)),
  };
  const against: Chart = {
    ...means,
    title: `${chartedTitle(study)}, measured and assumed`,
    kind: 'bars',
    series: [
      seriesOf('Measured mean', groups, study.charted, ({ mean }) => mean),
      seriesOf('Assumed', groups, study.charted, ({ assumed }) => assumed),
    ],
  };
  const charted = groups.length > 1 ? [study.all, ...groups] : groups;
  return [
    reportSheet({ ...table, notes: about }),
    chartSheet('Means and box plots', notes, [means, against, ...partsOf(study).map((part) => boxPlots(groups, part))]),
    chartSheet(
      'Histograms',
      notes,
      charted.flatMap((group) => histograms(study, group)),
    ),
    ...(study.leftOut.length > 0 ? [reportSheet(leftOutTable(study))] : []),
  ];
}

const seriesOf = (
  name: string,
  groups: readonly LeadTimeGroup[],
  part: LeadTimePart,
  valueOf: (times: PartTimes) => number | null,
): Series => ({ name, values: groups.map(({ parts }) => (parts[part] ? valueOf(parts[part]) : null)) });

/** Bars end to end from the shortest, which every version of Excel can draw. */
function boxPlots(groups: readonly LeadTimeGroup[], part: LeadTimePart): Chart {
  const step = (name: string, color: string, from: keyof PartTimes | undefined, to: keyof PartTimes): Series => ({
    ...seriesOf(name, groups, part, (times) => times[to]! - (from ? times[from]! : 0)),
    color,
  });
  return {
    title: `${PART_WORDS[part]}: box plots, in days`,
    kind: 'stacked bars',
    labels: groups.map(({ label }) => label),
    series: [
      step('Up to the shortest', 'none', undefined, 'min'),
      step('Fastest quarter', '#D5DCE4', 'min', 'lower_quartile'),
      step('Up to the median', '#6F9FD0', 'lower_quartile', 'median'),
      step('Above the median', '#2B6CB0', 'median', 'upper_quartile'),
      step('Slowest quarter', '#B8C2CE', 'upper_quartile', 'max'),
    ],
  };
}

function histograms(study: LeadTimes, { label, histogram }: LeadTimeGroup): Chart[] {
  if (!histogram) return [];
  const labels = classLabels(study);
  return [
    {
      title: `${label}: shipments by days`,
      kind: 'columns',
      labels,
      series: [{ name: 'Shipments', values: histogram.counts }],
    },
    {
      title: `${label}: cumulative`,
      kind: 'lines',
      labels,
      share: true,
      series: [{ name: 'Share done', values: histogram.cumulative }],
    },
  ];
}
