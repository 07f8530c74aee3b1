/** The tables that declare things, by the column that holds the name. */
export const THINGS = {
  periods: 'period',
  materials: 'material',
  facilities: 'facility',
  activities: 'activity',
  storage_areas: 'storage_area',
  sites: 'site',
  modes: 'mode',
  groups: 'group',
  rules: 'rule',
  scenarios: 'scenario',
} as const;
export type ThingTable = keyof typeof THINGS;

/**
 * What a number means as time passes, which decides what becomes of it when a period is split.
 * - `steady` holds at every moment: a price, a yield, the size of a fleet.
 * - `total` is for the whole period: demand, capacity, a fixed cost.
 * - `held` is a cost on what is left at the end of the period, and `closing` a limit on it.
 * - `cover` is a multiple of the next period's demand.
 * - `delivery` arrives at some time in the period, and `due` falls due at its end.
 * - `lag` counts the periods from starting to arriving, and `life` those until goods expire.
 * - `wait` is paid for each later period that something waits.
 * - `lot` applies once in each period in which anything is done, and `threshold` to the period's total.
 * - `step` limits a change, which is made at the start of the period.
 * - `rule` means whatever its rule measures.
 */
export type OverTime =
  | 'steady'
  | 'total'
  | 'held'
  | 'closing'
  | 'cover'
  | 'delivery'
  | 'due'
  | 'lag'
  | 'life'
  | 'wait'
  | 'lot'
  | 'threshold'
  | 'step'
  | 'rule';

export interface NumberColumn {
  readonly type: 'number';
  readonly help: string;
  /** `{money}`, `{material}`, `{facility}`, `{activity}` and `{rule}` stand for the currency and those things' units. */
  readonly unit: string;
  /** What a blank cell means. Without one, a blank cell switches its rule off. */
  readonly default?: number;
  readonly atLeast?: number;
  readonly above?: number;
  readonly atMost?: number;
  readonly infinite?: boolean;
  readonly whole?: boolean;
  /** Steady when left out. */
  readonly overTime?: OverTime;
}
export interface TextColumn {
  readonly type: 'text';
  readonly help: string;
  readonly optional?: boolean;
}
export interface FlagColumn {
  readonly type: 'flag';
  readonly help: string;
}
export interface ChoiceColumn {
  readonly type: 'choice';
  readonly help: string;
  readonly choices: readonly string[];
  readonly default?: string;
  readonly optional?: boolean;
}
export interface ReferenceColumn {
  readonly type: 'reference';
  readonly help: string;
  readonly to: ThingTable;
  /** What a blank means, where one is allowed. */
  readonly blank?: 'every period' | 'the only site' | 'none' | 'any';
}
/** A cell whose type depends on its row: see `columnFor`. */
export interface VariantColumn {
  readonly type: 'variant';
  readonly help: string;
}

export type Column = NumberColumn | TextColumn | FlagColumn | ChoiceColumn | ReferenceColumn | VariantColumn;

/**
 * Screens leave out a table or column until the model fills it. This shows it sooner: always, or as soon as the
 * model has things of that kind.
 */
export type Shown = 'always' | ThingTable;

/** How a column looks on a screen. */
export interface Display {
  /** Its name in the planner's words. */
  readonly label: string;
  readonly shown?: Shown;
  /** Columns of one topic stand together, under that heading. */
  readonly topic?: string;
}

export const ALWAYS = { shown: 'always' } as const;

export type Labelled = Column & Display;

export const AREAS = ['Plant', 'Network', 'What if'] as const;

export interface Table {
  readonly title: string;
  readonly help: string;
  /** Its heading in menus. Without one, it belongs to the plant. */
  readonly area?: (typeof AREAS)[number];
  readonly shown?: Shown;
  readonly keys: Readonly<Record<string, Labelled>>;
  readonly values: Readonly<Record<string, Labelled>>;
  /** Pairs of a minimum and its maximum. */
  readonly limits?: readonly (readonly [string, string])[];
  /** A row makes something exist, so it means something even when all its values are blank. */
  readonly lists?: boolean;
  /** Rows apply in order, so two may have the same keys. */
  readonly repeats?: boolean;
}

type Rules = Omit<NumberColumn, 'type' | 'help' | 'unit'>;

export const labelled = <const C extends Column>(
  label: string,
  column: C,
  display: Omit<Display, 'label'> = {},
): C & Display => ({ ...column, ...display, label });

export const number = (unit: string, help: string, rules: Rules = {}): NumberColumn => ({
  type: 'number',
  unit,
  help,
  ...rules,
});
export const amount = (unit: string, help: string, blank?: number): NumberColumn =>
  number(unit, help, { atLeast: 0, default: blank });
export const minimum = (unit: string, help: string): NumberColumn => amount(unit, help, 0);
export const maximum = (unit: string, help: string): NumberColumn =>
  number(unit, help, { atLeast: 0, default: Infinity, infinite: true });
/** May be negative: a fee to dispose of a by-product is a negative price. */
export const money = (per: string, help: string): NumberColumn => number(`{money}/${per}`, help, { default: 0 });
export const over = (overTime: OverTime, column: NumberColumn): NumberColumn => ({ ...column, overTime });
export const total = (column: NumberColumn): NumberColumn => over('total', column);
export const text = (help: string): TextColumn => ({ type: 'text', help });
export const flag = (help: string): FlagColumn => ({ type: 'flag', help });
export const choice = (choices: readonly string[], help: string, blank?: string): ChoiceColumn => ({
  type: 'choice',
  choices,
  help,
  default: blank,
});
export const reference = (to: ThingTable, help: string, blank?: ReferenceColumn['blank']): ReferenceColumn => ({
  type: 'reference',
  to,
  help,
  blank,
});

export const period = labelled(
  'Period',
  reference(
    'periods',
    'Blank for every period. A row that names a period overrides that row, cell by cell.',
    'every period',
  ),
);
export const site = labelled(
  'Site',
  reference('sites', 'The site. May be blank while there is only one.', 'the only site'),
);
export const tag = labelled('Code', text('A short code of your own. Kept as text.'));
export const material = labelled('Material', reference('materials', 'The material.'));
export const facility = labelled('Facility', reference('facilities', 'The facility.'));
export const activity = labelled('Activity', reference('activities', 'An activity of that facility.'));
export const group = labelled(
  'Group',
  reference('groups', 'The group whose limits on open places count this one.', 'none'),
);
export const status = labelled(
  'Status',
  choice(
    ['open', 'closed', 'optional'],
    'Closed leaves it out and keeps its data. Optional lets the plan decide.',
    'open',
  ),
);
/** For what the plan cannot choose to open. */
export const openOrClosed = (help: string): ChoiceColumn & Display =>
  labelled('Status', choice(['open', 'closed'], help, 'open'));
export const fixedCost = labelled('Fixed cost', total(money('period', 'Paid in each period while it is open.')));
