import type { Data } from '../../model/data/data.js';
import { spreadReach, type Reach, type Touches } from '../../model/data/reach.js';
import { remembered } from '../../model/data/remembered.js';
import { SECTIONS, type ConstraintKind, type Family, type KindName, type VariableKind } from './family.js';
import type { FormulationPart } from './formulation.js';
import type { FamilyMember, Lp } from './lp.js';
import { activities } from './parts/activities.js';
import { balances } from './parts/balances.js';
import { blends } from './parts/blends.js';
import { capacity } from './parts/capacity.js';
import { choices } from './parts/choices.js';
import { conversions } from './parts/conversions.js';
import { laneLots } from './parts/lane-lots.js';
import { lots } from './parts/lots.js';
import { offers } from './parts/offers.js';
import { orders } from './parts/orders.js';
import { priceBreaks } from './parts/price-breaks.js';
import { rules } from './parts/rules.js';
import { shelfLife } from './parts/shelf-life.js';
import { shipments } from './parts/shipments.js';
import { siteLinks } from './parts/site-links.js';
import { stock } from './parts/stock.js';
import { trade } from './parts/trade.js';
import { units } from './parts/units.js';
import { waste } from './parts/waste.js';

export { RELEASES } from './family.js';
export type { ConstraintKind, KindName, Release, VariableKind } from './family.js';

/** The whole model, in the order of building. A part can read what those before it have built. */
export const PARTS: readonly FormulationPart[] = [
  choices,
  balances,
  trade,
  offers,
  priceBreaks,
  orders,
  stock,
  conversions,
  activities,
  blends,
  lots,
  capacity,
  units,
  shipments,
  laneLots,
  waste,
  shelfLife,
  siteLinks,
  rules,
];

export const VARIABLE_KINDS = PARTS.flatMap((part) => Object.keys(part.variables ?? {})) as readonly VariableKind[];
export const CONSTRAINT_KINDS = PARTS.flatMap((part) =>
  Object.keys(part.constraints ?? {}),
) as readonly ConstraintKind[];
export const FAMILIES = Object.fromEntries(
  PARTS.flatMap((part) => Object.entries({ ...part.constraints, ...part.variables })),
) as Readonly<Record<KindName, Family>>;

const VARIABLES = new Set<KindName>(VARIABLE_KINDS);
export const isVariableKind = (kind: KindName): kind is VariableKind => VARIABLES.has(kind);

const rankOf = (kind: KindName): number => SECTIONS.findIndex((name) => name === (FAMILIES[kind].section ?? 'work'));

/** The families that pass `test`, in the order that pages show them. */
export const kindsWhere = (test: (family: Family) => unknown): KindName[] =>
  (Object.keys(FAMILIES) as KindName[]).filter((kind) => test(FAMILIES[kind])).sort((a, b) => rankOf(a) - rankOf(b));

/** Every way in which a problem sells: on the market, to demand and to orders. */
export const salesIn = (lp: Lp): FamilyMember[] => lp.subjects.filter(({ kind }) => FAMILIES[kind].takes === 'sold');

/** Every key that a variable or constraint can have, in the order that reports show them. */
export const ITEM_KEYS: readonly string[] = [
  ...new Set([
    ...['material', 'to_material', 'site', 'facility', 'activity', 'storage_area', 'from_site', 'to_site', 'mode'],
    ...['group', 'direction', 'tier'],
    ...Object.values(FAMILIES).flatMap((family) => family.keys),
  ]),
];

const TOUCHES = PARTS.flatMap(({ touches }) => (touches ? remembered((data) => [...touches(data)]) : []));

/** What every part says of its own tables: where materials can appear, be used or be stocked. */
export const touchesOf = (data: Data): Touches => TOUCHES.map((touches) => touches(data));

/** Where each material could ever be. */
export const reachOf = (data: Data): Reach => spreadReach(data, touchesOf(data));
