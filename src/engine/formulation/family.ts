// The words in which a family of decisions or constraints says, once, what it is. The families are in parts/.
import type { TableName } from '../../model/catalogue/catalogue.js';
import type { Measure } from '../../model/catalogue/rule-tables.js';
import type { Cell, Data, Key } from '../../model/data/data.js';

export const RELEASES = [
  'capacity',
  'minimums',
  'storage',
  'cover',
  'activity-limits',
  'fleet',
  'terminals',
  'lane-limits',
  'throughput',
] as const;
export type Release = (typeof RELEASES)[number];

/** The lines of the profit statement, in order. The first six are the paper's. */
export const LINES = [
  'revenue',
  'purchases',
  'conversions',
  'activities',
  'inventory',
  'outsourcing',
  'shortage',
  'freight',
  'handling',
  'dwell',
  'capital',
  'fixed',
  'setups',
  'units',
  'lateness',
  'waste',
  'penalties',
  'closing_stock',
] as const;
export type StatementLine = (typeof LINES)[number];

/** Whether a line adds to profit. All others are costs. */
export const isIncome = (line: StatementLine): boolean => line === 'revenue' || line === 'closing_stock';

/** What it is called when a decision gives goods to a site, or takes them from it. */
export type Flow = 'bought' | 'made' | 'arrived' | 'consumed' | 'shipped' | 'sold' | 'wasted' | 'stock';

/** What the planner does to carry a decision out. */
export type Action = 'make' | 'convert' | 'buy' | 'ship' | 'sell' | 'owe' | 'short' | 'waste' | 'stock';

/** The parts of a page about one thing, in order. */
export const SECTIONS = ['places', 'capacity', 'materials', 'work', 'shipping'] as const;

export type CellRole = 'lower' | 'upper' | 'cost';

export interface Family {
  readonly keys: readonly string[];
  /** Its name in the planner's words. */
  readonly label: (key: Key) => string;
  readonly unit: string;
  /** `lower`, `upper` and `cost` name cells of `table`. Explanations, ranges, mends and releases all follow them. */
  readonly table?: TableName;
  readonly lower?: string;
  readonly upper?: string;
  readonly cost?: string;
  /** For a family whose cells are not always those, or not at its own keys. */
  readonly locate?: (data: Data, key: Key, t: number, role: CellRole) => Partial<Cell> | undefined;
  /** The release that drops each bound. `minimums` also drops every lower bound whose column is a minimum. */
  readonly releases?: { readonly lower?: Release; readonly upper?: Release };
  /** What `explain` calls the things that it answers for, such as "material". */
  readonly topics?: readonly string[];
  /** Where pages show it. It is with the work unless it says otherwise. */
  readonly section?: (typeof SECTIONS)[number] | 'hidden';
  /** Most of its members are idle, so pages leave those out. */
  readonly sparse?: boolean;

  /** The statement line that its money goes to. */
  readonly line?: StatementLine;
  readonly gives?: Flow;
  readonly takes?: Flow;
  readonly action?: Action;
  /** What a rule calls its level. What it moves and earns can be counted without being said here. */
  readonly measure?: Measure;
  /** What its part in the first period is to the next plan. Goods that it stocks or has on the way roll unasked. */
  readonly rolls?: 'owed' | 'late' | 'aged' | 'units';
  /** A whole number, or a yes or no. */
  readonly whole?: boolean;
  /** The key column that names the place which it opens. */
  readonly opens?: string;

  /** Its level can be negative, so a minimum of 0 or less is a real one. */
  readonly signed?: boolean;
  /** It holds once for all periods together. It stands in the last, whose money its price is in. */
  readonly allPeriods?: boolean;

  /** It only ties quantities to a yes or no, and has no meaning or price of its own. */
  readonly link?: boolean;
  /** It limits which choices can go together. */
  readonly limitsChoices?: boolean;
}

export interface Families {
  readonly variables?: Readonly<Record<string, Family>>;
  readonly constraints?: Readonly<Record<string, Family>>;
}

/** Each file in parts/ adds its families here, so that their names are checked wherever they are used. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Declared {}

type NamesIn<Sort extends keyof Families> = {
  [Part in keyof Declared]: Declared[Part] extends Record<Sort, infer Named> ? keyof Named : never;
}[keyof Declared];
export type VariableKind = NamesIn<'variables'>;
export type ConstraintKind = NamesIn<'constraints'>;
export type KindName = VariableKind | ConstraintKind;

export const AT_SITE = { keys: ['material', 'site'], unit: '{material}', section: 'materials' } as const;
export const TRADE = { ...AT_SITE, table: 'material_periods', topics: ['material'] } as const;
export const AT_FACILITY = {
  keys: ['facility'],
  unit: '{facility}',
  table: 'facility_periods',
  topics: ['facility'],
  section: 'capacity',
} as const;
export const MIN_MAX = { lower: 'min', upper: 'max' } as const;
/** The yes or no of a lot. */
export const SWITCH = { unit: '', line: 'setups', whole: true } as const;
export const LANE_KEYS = ['from_site', 'to_site', 'mode'] as const;

export const releasedBy = (release: Release): Family['releases'] => ({ lower: release, upper: release });
export const activityName = (key: Key): string => `${key.activity} on ${key.facility}`;
export const laneName = (key: Key): string =>
  `${key.from_site} → ${key.to_site}${key.mode === undefined ? '' : ` by ${key.mode}`}`;
export const linkFamily = (keys: readonly string[], label: Family['label']): Family => ({
  keys,
  label,
  unit: '',
  link: true,
  section: 'hidden',
});

/** A row that only keeps a quantity to whole numbers of something. */
export const wholeFamily = (keys: readonly string[], label: Family['label']): Family => ({
  keys,
  label,
  unit: '',
  limitsChoices: true,
  section: 'hidden',
});

export function isReleased(family: Family, side: 'lower' | 'upper', release: readonly Release[]): boolean {
  const own = family.releases?.[side];
  return (
    (own !== undefined && release.includes(own)) ||
    (side === 'lower' && release.includes('minimums') && !family.signed && (family.lower?.endsWith('min') ?? false))
  );
}
