import { isIncome } from '../../engine/formulation/family.js';
import { formatMoney } from '../../engine/solution/headline.js';
import { lineName, type Statement } from '../../engine/solution/statement.js';
import { fixed, formatNumber, formatSigned, listOf } from '../../model/format.js';
import type { Compared, Comparison } from '../../studies/compare/compare.js';
import type { Move } from '../../studies/compare/differences.js';
import type { Sweep, SweepPoint } from '../../studies/sweep/sweep.js';
import { lineChart } from './chart.js';
import { alignRows } from './table.js';
import { shorten, widthOf } from './width.js';
import { wrap } from './wrap.js';

export const signedMoney = (amount: number): string => (amount >= 0.005 ? '+' : '') + formatMoney(amount);

const goalLabel = (name: string): string => `Objective: ${name}`;

/** A table of moves within `width`. Prices have no unit to show. */
export function moveLines(moves: readonly Move[], width: number, prices = false): string[] {
  const figures = alignRows(
    moves.map(({ unit, from, to, money }) => [
      formatNumber(from),
      '→',
      formatNumber(to),
      formatSigned(to - from),
      prices ? '' : unit,
      `worth ${signedMoney(Math.abs(money) >= 100 ? Math.round(money) : money)}`,
    ]),
    [true, false, true, true, false, false],
    false,
  );
  const room = Math.max(12, width - 4 - Math.max(...figures.map(widthOf)));
  return alignRows(
    moves.map(({ name }, n) => [shorten(name, room), figures[n]!]),
    [false, false],
    false,
  ).map((line) => `  ${line}`);
}

export function comparisonLines({ scenarios, lines, discounted, notes }: Comparison, width: number): string[] {
  const earns = scenarios.some(({ statement }) => statement?.revenue);
  const large = scenarios.some(({ statement }) =>
    Object.values(statement ?? {}).some((amount) => Math.abs(amount) >= 100_000),
  );
  const money = (amount: number): string => fixed(amount, large ? 0 : 2);
  const row = (label: string, figure: (each: Compared) => number | null | undefined, format = money): string[] => [
    label,
    ...scenarios.flatMap((each, n) => {
      const [own, reference] = [figure(each), figure(scenarios[0]!)];
      const change =
        typeof own === 'number' && typeof reference === 'number'
          ? format(own - reference).replace(/^(?=.*[1-9])(?!-)/, '+')
          : '';
      return [typeof own === 'number' ? format(own) : '', ...(n > 0 ? [change] : [])];
    }),
  ];
  const words = (label: string, text: (each: Compared) => string, beside = ''): string[] => [
    label,
    ...scenarios.flatMap((each, n) => [text(each), ...(n > 0 ? [beside] : [])]),
  ];
  const table = [
    words(discounted ? 'Discounted' : 'Nominal', ({ name }) => name, 'change'),
    words('Status', ({ status }) => status),
    ...(lines as readonly (keyof Statement)[]).map((line) => {
      const sign = line === 'profit' && !earns ? -1 : 1;
      const label =
        sign < 0 ? 'Total cost' : line === 'profit' || isIncome(line) ? lineName(line) : `  ${lineName(line)}`;
      return row(label, ({ statement }) => statement && sign * statement[line]);
    }),
    ...[...new Set(scenarios.flatMap(({ goal }) => goal?.name ?? []))].map((name) =>
      row(goalLabel(name), ({ goal }) => (goal?.name === name ? goal.value : null)),
    ),
    row('Cost a unit sold', (each) => each.average_cost, formatNumber),
    ...(scenarios.some((each) => each.average_lead_days)
      ? [row('Lead days', (each) => each.average_lead_days, formatNumber)]
      : []),
  ];
  // Scenarios that do not fit across go on in a further table.
  const align = (first: number, count: number): string[] =>
    alignRows(
      table.map((cells) => [...cells.slice(0, 2), ...cells.slice(2 * first, 2 * (first + count))]),
      [false, ...Array<boolean>(1 + 2 * count).fill(true)],
    );
  const tables: string[] = [];
  for (let first = 1; first < Math.max(2, scenarios.length);) {
    let count = scenarios.length - first;
    while (count > 1 && align(first, count)[1]!.length > width) count--;
    tables.push(...(first > 1 ? [''] : []), ...align(first, count));
    first += Math.max(count, 1);
  }
  return [
    ...tables,
    ...scenarios.flatMap((each, n) =>
      n > 0 || each.reason ? ['', ...detailLines(each, scenarios[0]!.name, width)] : [],
    ),
    ...(notes.length > 0 ? ['', ...wrap(notes.join(' '), width)] : []),
  ];
}

function detailLines(
  { name, status, reason, explanation = [], cash_flow: flows, npv, decisions, prices }: Compared,
  reference: string,
  width: number,
): string[] {
  if (reason)
    return [
      ...wrap(`${name}: ${status}. ${reason}`, width),
      ...explanation.flatMap(({ message }) => wrap(message, width, '  - ')),
    ];
  if (npv === null) return [`${name}: ${reference} has no plan to measure it against.`];
  return [
    `${name} against ${reference}: net present value ${signedMoney(npv)}`,
    '  Cash flow, nominal and discounted',
    ...alignRows(
      flows.map(({ period, difference, discounted }) => [period, signedMoney(difference), signedMoney(discounted)]),
      [false, true, true],
      false,
    ).map((line) => `    ${line}`),
    ...(decisions.length > 0
      ? [
          '  Decisions that differ most, by what the change earns or costs',
          ...moveLines(decisions.slice(0, 5), width - 2).map((line) => `  ${line}`),
        ]
      : ['  The decisions are the same.']),
    ...(prices.length > 0
      ? [
          '  Prices that differ most, by the change times the quantity priced',
          ...moveLines(prices.slice(0, 5), width - 2, true).map((line) => `  ${line}`),
        ]
      : []),
  ];
}

export function sweepLines(
  { title, points, trace, breakpoints, stopped, earns, label }: Sweep,
  width: number,
): string[] {
  const names = Object.keys(points[0]?.decisions ?? {});
  const goal = points.find((point) => point.goal)?.goal!.name;
  const heads = ['Value', ...(goal ? [goalLabel(goal)] : []), label];
  const sign = earns ? 1 : -1;
  const room = Math.max(
    10,
    Math.floor((width - Math.max(26, heads.join('  ').length + 4)) / Math.max(1, names.length)) - 2,
  );
  const exact = (value: number): string =>
    Math.abs(value) >= 1000 ? formatNumber(value) : String(Number(value.toPrecision(6)));
  const rows = points.map(({ value, status, objective, goal: own, decisions }) => [
    exact(value),
    ...(goal ? [own ? formatMoney(own.value) : ''] : []),
    objective === null ? status : formatMoney(sign * objective),
    ...names.map((name) => (decisions[name] === null ? '' : formatNumber(decisions[name]!))),
  ]);
  const hasPlan = (point: SweepPoint): boolean => point.objective !== null;
  const [first, last] = [points.find(hasPlan)?.value ?? 0, points.findLast(hasPlan)?.value ?? 0];
  const placeOf = ({ value }: SweepPoint): number => (value - first) / (last - first);
  const onAxis = (point: SweepPoint): boolean => placeOf(point) >= 0 && placeOf(point) <= 1;
  const planned = trace.filter((point) => hasPlan(point) && onAxis(point));
  const axis = { labels: points.filter(onAxis).map(({ value }) => exact(value)), positions: planned.map(placeOf) };
  const chart = (name: string, values: number[]): string[] =>
    values.length > 1 ? ['', name, ...lineChart({ ...axis, values }, width, 9)] : [];
  const changes = breakpoints.flatMap(({ from, to, changes: what }) =>
    wrap(
      `${from === to ? `At ${exact(from)}` : `From ${exact(from)} to ${exact(to)}`}: ${listOf(what, 4)}.`,
      width,
      '  - ',
    ),
  );
  return [
    `Sweep of ${title}${stopped ? ' (stopped early)' : ''}`,
    '',
    ...alignRows(
      [[...heads, ...names.map((name) => shorten(name, room))], ...rows],
      [...heads, ...names].map(() => true),
    ),
    ...points.flatMap(({ value, reason }) => (reason ? wrap(`At ${exact(value)}: ${reason}`, width) : [])).slice(0, 3),
    '',
    ...(changes.length > 0
      ? ['The plan changes:', ...changes]
      : ['The same decisions are taken over the whole range.']),
    ...(goal
      ? chart(
          goalLabel(goal),
          planned.map((point) => point.goal!.value),
        )
      : []),
    ...chart(
      label,
      planned.map((point) => sign * point.objective!),
    ),
    ...names.flatMap((name) =>
      chart(
        name,
        planned.map((point) => point.decisions[name]!),
      ),
    ),
  ];
}
