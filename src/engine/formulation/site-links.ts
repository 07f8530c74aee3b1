import type { Cell, Key } from '../../model/data/data.js';
import { laneId } from '../../model/data/reach.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import { requireOther } from './choices.js';
import type { Formulation, Link } from './formulation.js';
import { HORIZON, type Variable } from './lp.js';
import { entriesOf, transpose } from './matrix.js';

const laneCell = numberReader('lanes');

/** A shut site receives, ships and sells nothing, and a single-source site takes deliveries from one other. */
export function addSiteLinks(context: Formulation): void {
  const { lp, data, siteChoice } = context;
  const single = new Set(data.sites.filter((row) => row.single_source).map((row) => row.site));
  if (siteChoice.size === 0 && single.size === 0) return;
  const byRow = transpose(lp.terms.toMatrix(lp.variables.length), lp.constraints.length);
  const released = lp.release.includes('throughput');
  const lanes = new Map(seriesOf(data, 'lanes').all.map((series) => [laneId(series.key), series]));

  /** The variables in the balance that a shipment arrives in, or nothing when goods also appear there by themselves. */
  const arrivalOf = ({ subject: { key }, period }: Variable): { t: number; others: Variable[] | undefined } => {
    const t = period + laneCell(lanes.get(laneId(key))!.at[period], 'lag');
    const row = lp.find('balance', { material: key.material, site: key.to_site })!.at[t]!;
    return {
      t,
      others: lp.constraints[row]!.upper === 0 ? entriesOf(byRow, row).map(([j]) => lp.variables[j]!) : undefined,
    };
  };

  for (const [j, variable] of [...lp.variables.entries()]) {
    const {
      subject: { kind, key },
      period,
    } = variable;
    const link = (
      linkKind: 'sell_link' | 'origin_link' | 'destination_link' | 'source_link',
      choice: number | undefined,
      cell: Omit<Cell, 'key'>,
      extra: Partial<Link> = {},
      cellKey: Key = key,
    ): void => {
      if (choice === undefined) return;
      context.links.push({
        subject: lp.subject(linkKind, key),
        period,
        terms: [[j, 1]],
        choice,
        cell: { ...cell, key: { ...cellKey, period: data.periods[period]!.period } },
        ...extra,
      });
    };
    const linkOutflow = (linkKind: 'sell_link' | 'origin_link', site: string): void => {
      if (!siteChoice.has(site)) return;
      const implied = released ? undefined : seriesOf(data, 'site_periods').find({ site })?.at[period]?.throughput_max;
      link(linkKind, siteChoice.get(site), { table: 'site_periods', column: 'throughput_max' }, { implied }, { site });
    };
    if (kind === 'sell') linkOutflow('sell_link', key.site!);
    if (kind !== 'ship') continue;

    const laneMax = { table: 'lanes', column: 'max' } as const;
    const lane = { from_site: key.from_site, to_site: key.to_site, mode: key.mode };
    if (!single.has(key.to_site)) linkOutflow('origin_link', key.from_site!);
    if (!single.has(key.to_site) && !siteChoice.has(key.to_site!)) continue;
    const { t, others } = arrivalOf(variable);
    const passesThrough = others?.every(({ subject }) => subject.kind === 'ship' || subject.kind === 'sell') ?? false;
    // Goods that can only be shipped on or sold are already held by the links on those.
    if (!passesThrough) link('destination_link', siteChoice.get(key.to_site!), laneMax, {}, lane);
    if (!single.has(key.to_site)) continue;

    // Geoffrion and Graves's form: a customer that can only sell what arrives gets demand × choice from each source.
    const customer = { material: key.material, site: key.to_site };
    const demand = lp.find('demand', customer)?.at[t];
    const alone =
      passesThrough &&
      others!.every(
        (other) =>
          other === variable ||
          other.subject.kind === 'sell' ||
          (other.subject.key.to_site === key.to_site && other.subject.key.from_site !== key.from_site),
      );
    const exact =
      alone && demand !== undefined && lp.find('lost', customer)?.at[t] === undefined
        ? lp.constraints[demand]!.upper
        : undefined;
    link('source_link', sourceChoice(context, key), laneMax, { exact }, lane);
  }
}

/** The choice to serve a lane's destination from its origin: Σ sources ≤ 1, and each needs its origin open. */
function sourceChoice(context: Formulation, key: Key): number {
  const { lp } = context;
  const subject = lp.subject('source', key);
  if (subject.at[0] !== undefined) return subject.at[0];
  const choice = lp.variable(subject, HORIZON, 0, 1, true);
  const one = lp.subject('one_source', { site: key.to_site });
  lp.terms.add(one.at[0] ?? lp.constraint(one, HORIZON, -Infinity, 1), choice, 1);
  const origin = context.siteChoice.get(key.from_site!);
  if (origin !== undefined) requireOther(context, 'source_open', key, choice, origin);
  return choice;
}
