import { groupBy, sumBy } from '../../model/data/group-by.js';
import type { ReportRow } from '../../reports/report.js';
import { fixed } from '../../model/format.js';
import { pivot, type CrossTab } from '../documents/cross-tab.js';
import { amountIn, type PlanReports } from '../documents/plan-reports.js';
import { heatColor, htmlCrossTab } from './html-cross-tab.js';
import { markup, type Content } from './markup.js';
import { legend, note, type Section } from './page-shell.js';

const MOST_ROWS = 30;
const MOST_ACROSS = 6;
/** A price this far from its material's median gets the full color, unless many lie further. */
const FULL_SPREAD = 0.1;

/** Heat maps of what one more unit of each material, and of each facility's capacity, is worth. */
export function priceSection(reports: PlanReports): Section | undefined {
  const body = [materialPrices(reports), capacityPrices(reports)];
  return body.some(Boolean) ? { title: 'Prices', body } : undefined;
}

const moneyNote = (reports: PlanReports, name: string): string =>
  [...(reports.solution.lp.parts ? ['Prices are expected values.'] : []), ...reports.get(name).notes.slice(1)].join(
    ' ',
  );

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const at = share * (sorted.length - 1);
  return (sorted[Math.floor(at)]! + sorted[Math.ceil(at)]!) / 2;
}

function withHeat(tab: CrossTab, heatOf: (value: number, label: string, column: string) => number): CrossTab {
  const rows = tab.rows.map(({ labels, cells }) => ({
    labels,
    cells: cells.map(({ value }, c) => ({
      value,
      heat: typeof value === 'number' ? heatOf(value, labels[0]!, tab.columns[c]!) : 0,
    })),
  }));
  return { ...tab, rows };
}

function materialPrices(reports: PlanReports): Content {
  const volume = (rows: readonly ReportRow[]): number =>
    sumBy(
      rows,
      (row) => amountIn(row, 'sold') + amountIn(row, 'consumed') + amountIn(row, 'shipped') + amountIn(row, 'stock'),
    );
  // Where a material never is, its price is one of many that would do.
  const places = [...groupBy(reports.expected('materials'), (row) => `${row.material}\0${row.site}`).values()].filter(
    (rows) => volume(rows) > 0,
  );
  const { sites, materials: declared } = reports.solution.data;
  // One period would make one column, so a network then has its materials across.
  const sideBySide = reports.periods.length === 1 && sites.length > 1 && declared.length <= MOST_ACROSS;
  const most = MOST_ROWS * (sideBySide ? declared.length : 1);
  const kept = new Set(places.toSorted((a, b) => volume(b) - volume(a)).slice(0, most));
  const rows = places
    .filter((place) => kept.has(place))
    .flat()
    .filter((row) => row.dual !== null);
  if (rows.length === 0) return false;

  const materials = groupBy(rows, (row) => row.material);
  // With one price for each material, there is nothing of its own to compare it with.
  const alone = materials.size === rows.length;
  const scales = new Map(
    [...materials].map(([material, own]) => {
      const prices = (alone ? rows : own).map((row) => amountIn(row, 'dual'));
      // One outlier, such as the last period's zero, must not wash out the rest.
      const usual = quantile(prices, 0.5);
      const distances = prices.map((price) => Math.abs(price - usual));
      return [
        material,
        {
          usual,
          spread: Math.max(FULL_SPREAD * Math.abs(usual) || Math.max(...distances), quantile(distances, 0.8), 1e-6),
        },
      ];
    }),
  );
  const { fields } = reports.get('materials');
  const tab = sideBySide
    ? pivot(
        { fields: fields.filter(({ name }) => name !== 'period'), rows },
        'dual',
        'material',
        [...materials.keys()].map(String),
      )
    : pivot({ fields, rows }, 'dual', 'period', reports.periods);
  const heated = withHeat(tab, (value, label, column) => {
    const { usual, spread } = scales.get(sideBySide ? column : label)!;
    return Math.max(-1, Math.min(1, (value - usual) / spread));
  });
  const middle = alone ? 'the middle price' : "the material's middle price";
  return [
    markup`<h3>What one more unit of a material is worth</h3>`,
    note(`It is the most worth paying for one more unit, there and then. ${moneyNote(reports, 'materials')}`),
    legend([
      [heatColor(-1), `Below ${middle}`],
      [heatColor(1), `Above ${middle}`],
    ]),
    htmlCrossTab(heated),
    note(
      kept.size < places.length &&
        `Shown are the ${kept.size} materials and places with the largest quantities, of ${fixed(places.length, 0)}. The workbook has them all.`,
    ),
  ];
}

function capacityPrices(reports: PlanReports): Content {
  // While overtime is left a facility is not full, yet an hour more from its crews still earns or saves.
  const crews = groupBy(reports.expected('units'), (row) => row.facility);
  const facilities = reports.expected('facilities').map((row) => {
    const crew = crews.get(row.facility)?.find(({ period }) => period === row.period);
    return crew && row.worth === 0 ? { ...row, worth: amountIn(crew, 'dual') } : row;
  });
  const priced = [...groupBy(facilities, (row) => row.facility).values()].filter((rows) =>
    rows.some((row) => amountIn(row, 'worth') !== 0),
  );
  if (priced.length === 0) return false;
  const rows = priced.flat();
  const tab = pivot({ fields: reports.get('facilities').fields, rows }, 'worth', 'period', reports.periods);
  const highest = new Map(
    priced.map((own) => [own[0]!.facility, Math.max(...own.map((row) => Math.abs(amountIn(row, 'worth'))))]),
  );
  return [
    markup`<h3>What one more unit of capacity is worth</h3>`,
    note(
      `The deeper the color, the nearer to that facility's highest price. More capacity is worth nothing at a facility that is not listed. ${
        rows.some((row) => amountIn(row, 'worth') < 0) ? 'A negative price is the cost of a minimum use. ' : ''
      }${moneyNote(reports, 'facilities')}`,
    ),
    htmlCrossTab(
      withHeat(tab, (value, facility) => value / highest.get(facility)!),
      { most: MOST_ROWS },
    ),
  ];
}
