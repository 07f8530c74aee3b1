import type { Key } from '../../../model/data/data.js';
import { laneId } from '../../../model/data/reach.js';
import { numberReader, seriesOf } from '../../../model/data/series.js';
import { AT_SITE, LANE_KEYS, laneName, linkFamily, type Families } from '../family.js';
import type { Formulation, FormulationPart } from '../formulation.js';
import { entry } from '../lp-builder.js';
import { HORIZON, type Variable } from '../lp.js';
import { entriesOf, transpose } from '../matrix.js';

const laneCell = numberReader('lanes');

const SHIPMENT = [...LANE_KEYS, 'material'];
const PAIR = ['from_site', 'to_site'];

const families = {
  variables: {
    source: {
      keys: PAIR,
      label: (key) => `Serve ${key.to_site} from ${key.from_site}`,
      unit: '',
      whole: true,
      section: 'shipping',
      sparse: true,
    },
  },
  constraints: {
    one_source: { keys: ['site'], label: () => 'One source', unit: '', limitsChoices: true, section: 'hidden' },
    source_open: {
      keys: PAIR,
      label: (key) => `Serving ${key.to_site} needs ${key.from_site} open`,
      unit: '',
      section: 'hidden',
    },
    sell_link: linkFamily(AT_SITE.keys, (key) => `Selling ${key.material} needs the site open`),
    origin_link: linkFamily(SHIPMENT, (key) => `${key.material} ${laneName(key)} needs its origin open`),
    destination_link: linkFamily(SHIPMENT, (key) => `${key.material} ${laneName(key)} needs its destination open`),
    source_link: linkFamily(SHIPMENT, (key) => `${key.material} ${laneName(key)} needs that source chosen`),
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    siteLinks: typeof families;
  }
}

/** A shut site receives, ships and sells nothing, and a single-source site takes deliveries from one other. */
export const siteLinks: FormulationPart = { ...families, build: addSiteLinks };

function addSiteLinks(model: Formulation): void {
  const { lp, data, siteChoice } = model;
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

  const isSale = ({ subject }: Variable): boolean => lp.families[subject.kind].takes === 'sold';

  for (const [j, variable] of [...lp.variables.entries()]) {
    const {
      subject: { kind, key },
      period,
    } = variable;
    const linkOutflow = (linkKind: 'sell_link' | 'origin_link', site: string): void => {
      const choice = siteChoice.get(site);
      if (choice === undefined) return;
      const implied = released ? undefined : seriesOf(data, 'site_periods').find({ site })?.at[period]?.throughput_max;
      const subject = lp.subject(linkKind, key);
      // All sales of a material at a site share one row.
      lp.terms.add(subject.at[period] ?? lp.constraint(subject, period, { needs: { choice, implied } }), j, 1);
    };
    if (isSale(variable)) linkOutflow('sell_link', key.site!);
    if (kind !== 'ship') continue;
    if (!single.has(key.to_site)) linkOutflow('origin_link', key.from_site!);
    if (!single.has(key.to_site) && !siteChoice.has(key.to_site!)) continue;
    const { t, others } = arrivalOf(variable);
    const passesThrough = others?.every((other) => other.subject.kind === 'ship' || isSale(other)) ?? false;
    // Goods that can only be shipped on or sold are already held by the links on those.
    const open = siteChoice.get(key.to_site!);
    if (!passesThrough && open !== undefined) lp.link(lp.subject('destination_link', key), period, [entry(j)], open);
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
    const [subject, choice] = [lp.subject('source_link', key), sourceChoice(model, key)];
    // Lost or late sales would stand in the demand's row beside the sale.
    if (!alone || demand === undefined || entriesOf(byRow, demand).length > 1)
      lp.link(subject, period, [entry(j)], choice);
    else if (lp.constraints[demand]!.upper > 0)
      lp.constraint(subject, period, {
        lower: 0,
        upper: 0,
        entries: [entry(j), entry(choice, -lp.constraints[demand]!.upper)],
      });
  }
}

/** The choice to serve a lane's destination from its origin: Σ sources ≤ 1, and each needs its origin open. */
function sourceChoice(model: Formulation, key: Key): number {
  const { lp } = model;
  const subject = lp.subject('source', key);
  if (subject.at[0] !== undefined) return subject.at[0];
  const choice = lp.variable(subject, HORIZON, 0, 1, true);
  const one = lp.subject('one_source', { site: key.to_site });
  lp.terms.add(one.at[0] ?? lp.constraint(one, HORIZON, { upper: 1 }), choice, 1);
  const origin = model.siteChoice.get(key.from_site!);
  if (origin !== undefined)
    lp.constraint(lp.subject('source_open', key), HORIZON, { upper: 0, entries: [entry(choice), entry(origin, -1)] });
  return choice;
}
