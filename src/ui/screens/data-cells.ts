import { columnFor, isTimed } from '../../model/catalogue/catalogue.js';
import type { Column } from '../../model/catalogue/column.js';
import { type Cell, type Cells, type Data, type Value } from '../../model/data/data.js';
import { groupBy } from '../../model/data/group-by.js';
import { cellValue, seriesOf } from '../../model/data/series.js';
import { cellUnit } from '../../model/data/units.js';
import { applyScenario } from '../../model/scenarios/apply-changes.js';
import { CONSTRAINT_KINDS, FAMILIES, VARIABLE_KINDS } from '../../engine/formulation/families.js';
import { fixed, formatCell } from '../../model/format.js';
import type { GridCell, Target, Tone } from '../sheet.js';
import type { App } from '../state/app.js';
import type { Use } from './in-use.js';

/** The data, and the same as the viewed scenario sees it. */
export interface Seen extends Use {
  readonly scenario: Data | undefined;
}

export function seenBy({ data, options, everything, met }: App): Seen {
  try {
    return {
      data,
      everything,
      met,
      scenario: options.scenario === undefined ? undefined : applyScenario(data, options.scenario),
    };
  } catch {
    // A scenario with a faulty change shows under Findings; its cells cannot be worked out until that is mended.
    return { data, everything, met, scenario: undefined };
  }
}

/** A typed value with thousands separators, and all its digits short of rounding noise. */
export function showValue(value: Value | undefined): string {
  if (typeof value !== 'number') return formatCell(value);
  if (Math.abs(value) === Infinity) return 'no limit';
  const text = String(Number(value.toPrecision(12)));
  return text.includes('e') ? text : fixed(value, text.split('.')[1]?.length ?? 0);
}

export function columnHelp(data: Data, { table, key, column }: Cell, row: Cells = key): string {
  const spec = columnFor(table, column, row);
  const unit = cellUnit(data, { table, key, column });
  return `${table === 'settings' ? key.name : column}${unit ? ` (${unit})` : ''}: ${spec.help}${blankHelp(spec)}`;
}

const blankHelp = (spec: Column): string =>
  'default' in spec && spec.default !== undefined ? ` Blank is ${showValue(spec.default)}.` : '';

/** The kinds of variable and constraint that each column feeds. */
const FED = groupBy(
  [...VARIABLE_KINDS, ...CONSTRAINT_KINDS].flatMap((name) => {
    const { table, lower, upper, cost } = FAMILIES[name];
    return [...new Set([lower, upper, cost])].map((column) => ({ name, cell: `${table}.${column}` }));
  }),
  ({ cell }) => cell,
);

/** A cell as typed. One inherited from "all periods" is dim and dotted, and one that the scenario changes has a star. */
export function dataCell({ data, scenario }: Seen, target: Target): GridCell {
  const { table, key, column } = target;
  const series = seriesOf(data, table).find(key);
  const t = isTimed(table) ? data.periods.findIndex((row) => row.period === key.period) : -1;
  const typed = (t < 0 ? series?.base : series?.own[t])?.[column];
  const base = typed ?? series?.base?.[column];
  const seen = scenario && valueUnder(scenario, target, base);
  const kinds = FED.get(`${table}.${column}`)?.map(({ name }) => name);
  const cell = (value: Value | undefined, text: string, note: string, tone?: Tone, mark?: string): GridCell => ({
    text,
    tone,
    mark,
    target,
    value: typeof value === 'number' ? value : undefined,
    help: () => note + columnHelp(data, target),
    why: kinds && { kinds, key },
  });
  if (scenario && seen !== base)
    return cell(
      seen,
      showValue(seen) || 'blank',
      `The scenario changes this from ${showValue(base) || 'blank'}. `,
      'warn',
      '*',
    );
  if (typed !== undefined) return cell(typed, showValue(typed), '');
  return cell(base, `·${showValue(base)}`, base === undefined ? '' : 'From "all periods". ', 'dim');
}

/** For "all periods", a scenario's value counts only when it is the same in them all. */
function valueUnder(scenario: Data, cell: Cell, base: Value | undefined): Value | undefined {
  if (!isTimed(cell.table) || cell.key.period !== undefined) return cellValue(scenario, cell);
  const series = seriesOf(scenario, cell.table).find(cell.key);
  if (!series || series.base) return series?.base?.[cell.column];
  const values = new Set(series.at.map((row) => row?.[cell.column]));
  return values.size === 1 && !values.has(undefined) ? [...values][0] : base;
}
