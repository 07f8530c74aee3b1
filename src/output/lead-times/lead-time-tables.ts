import { groupBy } from '../../model/data/group-by.js';
import { fixed, formatNumber, formatShare, plural } from '../../model/format.js';
import { detail, field, type Report } from '../../reports/report.js';
import { STAGES, type LeadTimePart, type Stage } from '../../studies/lead-times/history.js';
import { leadTimeRows, type LeadTimeGroup, type LeadTimes } from '../../studies/lead-times/lead-times.js';

export const PART_WORDS: Readonly<Record<LeadTimePart, string>> = {
  dwell: 'Waiting to leave',
  transit: 'On the way',
  destination: 'Stored on arrival',
  total: 'Total',
};
const KEY_LABELS: Readonly<Record<string, string>> = { from_site: 'from', to_site: 'to' };

export const stagesOf = ({ all }: LeadTimes): Stage[] => STAGES.filter((stage) => all.parts[stage]);
/** The total is left out where it would repeat the only stage. */
export const partsOf = (study: LeadTimes): LeadTimePart[] => [
  ...stagesOf(study),
  ...(study.span.length > 1 && study.all.parts.total ? ['total' as const] : []),
];
export const chartedTitle = ({ charted }: LeadTimes): string =>
  charted === 'total' ? 'Total lead time' : PART_WORDS[charted];

export function leadTimeTable(study: LeadTimes): Omit<Report, 'name'> {
  const parts = partsOf(study);
  const days = (name: string, label?: string): ReturnType<typeof field> => field(name, 'price', label);
  return {
    title: 'Lead times',
    fields: [
      ...study.by.map((name) => field(name, 'key', KEY_LABELS[name])),
      field('part', 'key'),
      field('count', 'quantity'),
      days('mean'),
      days('median'),
      days('deviation'),
      days('min'),
      days('max'),
      days('assumed'),
      field('share_over', 'share', 'over'),
      ...['lower_quartile', 'upper_quartile'].map((name) => detail(name, 'price')),
      detail('percentile_90', 'price', '90% within'),
      detail('weighted_mean', 'price', 'mean by quantity'),
    ],
    rows: leadTimeRows(study)
      .filter(({ part }) => parts.includes(part))
      .map((row) => ({ ...row, part: PART_WORDS[row.part] })),
    notes: [
      'In days. Over is the share of shipments that took longer than the model assumes for their lane.',
      ...(study.span.includes('dwell') && study.span.includes('transit')
        ? ["The assumed total includes the model's time for loading and unloading."]
        : []),
    ],
  };
}

export const leftOutTable = ({ leftOut }: LeadTimes): Omit<Report, 'name'> => ({
  title: 'Rows left out',
  fields: [field('file', 'text'), field('line', 'quantity'), field('reason', 'text'), field('detail', 'text')],
  rows: leftOut.map((row) => ({ ...row })),
  notes: ['These rows count in none of the figures.'],
});

/** The finding, in a sentence or two. */
export function headline(study: LeadTimes): string {
  const { mean, median, assumed, share_over } = study.all.parts[study.charted]!;
  const measured = `${plural(study.all.shipments, 'shipment')}. ${chartedTitle(study)}: ${formatNumber(mean)} days on average, with a median of ${formatNumber(median)}.`;
  return assumed === null
    ? measured
    : `${measured} The model assumes ${formatNumber(assumed)}, and ${formatShare(share_over!)} took longer than it assumes.`;
}

export function leftOutCount({ leftOut }: LeadTimes): string[] {
  const counts = [...groupBy(leftOut, ({ reason }) => reason)].map(
    ([reason, rows]) => `${plural(rows.length, 'row')} with ${reason}`,
  );
  return counts.length > 0 ? [`Left out: ${counts.join(', ')}.`] : [];
}

/** "4–6" for each class of the histograms, and "12+" for the last. */
export const classLabels = ({ classes: { width, count } }: LeadTimes): string[] =>
  Array.from({ length: count }, (_, n) =>
    n === count - 1 ? `${formatNumber(n * width)}+` : `${formatNumber(n * width)}–${formatNumber((n + 1) * width)}`,
  );

/** The groups with the most shipments, in their own order, and a note when others are left out. */
export function busiest({ groups }: LeadTimes, most: number): { groups: LeadTimeGroup[]; notes: string[] } {
  const kept = new Set(groups.toSorted((a, b) => b.shipments - a.shipments).slice(0, most));
  return {
    groups: groups.filter((group) => kept.has(group)),
    notes:
      kept.size < groups.length
        ? [`The charts show the ${kept.size} groups with the most shipments, of ${fixed(groups.length, 0)}.`]
        : [],
  };
}

/** The end of a box plot's scale. A stray shipment lies beyond it, so that it does not squeeze the boxes. */
export function boxScale(groups: readonly LeadTimeGroup[], part: LeadTimePart): number {
  const ends = groups.flatMap(({ parts: { [part]: times } }) =>
    times ? [Math.min(times.max, 3 * times.percentile_90 + 1), times.assumed ?? 0] : [],
  );
  return Math.max(0, ...ends) || 1;
}
