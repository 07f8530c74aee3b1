import { sumBy } from '../../model/data/group-by.js';
import { listOf } from '../../model/format.js';
import { field } from '../../reports/report.js';
import type { Experiment } from '../../studies/experiments/experiment.js';
import type { Table } from './tables.js';

const starred = (name: string, base: boolean): string => (base ? `${name} *` : name);

/**
 * The thesis's tables 2.2 and 2.3: places down, distinct networks across, and in each cell the runs that open that
 * place in that network. Networks after the first `most` share a column, but the base plan's keeps its own.
 */
export function placesByNetwork({ persistence, networks }: Experiment, most = Infinity): Table {
  const isApart = ({ base }: { base: boolean }, n: number): boolean => n < most || base;
  const others = networks.filter((each, n) => !isApart(each, n));
  const columns = [
    ...networks.flatMap((each, n) =>
      isApart(each, n) ? { label: starred(`#${n + 1}`, each.base), members: [each] } : [],
    ),
    ...(others.length > 0 ? [{ label: 'others', members: others }] : []),
  ];
  const cells = (counts: (network: (typeof networks)[number]) => boolean): Record<string, number | null> =>
    Object.fromEntries(
      columns.map(({ members }, c) => {
        const counted = members.filter(counts);
        return [`network${c}`, counted.length > 0 ? sumBy(counted, (each) => each.count) : null];
      }),
    );
  const never = persistence.filter(({ count, base }) => count === 0 && !base);
  const places = persistence
    .filter((each) => !never.includes(each))
    .map(({ name, base, count, share }) => ({
      name: starred(name, base),
      ...cells(({ open }) => open.includes(name)),
      count,
      share,
    }));
  const total = { name: 'All runs', ...cells(() => true), count: sumBy(networks, (each) => each.count), share: 1 };
  const notes = [
    'Each numbered column is a network: a set of open places that some run chose. Its cells count runs.',
    networks.some((each) => each.base) && '* marks the base plan, for the data as they stand, and what it opens.',
    never.length > 0 &&
      `Never open: ${listOf(
        never.map((each) => each.name),
        3 * most,
      )}.`,
  ];
  return {
    title: 'How often open, by network',
    fields: [
      field('name', 'key', 'how often open'),
      ...columns.map(({ label }, c) => field(`network${c}`, 'number', label)),
      field('count', 'number', 'runs'),
      field('share', 'share'),
    ],
    rows: networks.length > 0 ? [...places, total] : [],
    notes: notes.filter((each) => typeof each === 'string'),
  };
}
