import { sumBy } from '../../model/data/group-by.js';
import { TOTAL } from '../../reports/build-report.js';
import type { Report, ReportRow } from '../../reports/report.js';
import { capitalize } from '../../model/format.js';
import { shownFields } from '../text/report-text.js';
import { byPeriod, type CrossRow, type CrossTab } from '../documents/cross-tab.js';
import { markOfRow } from '../documents/marks.js';
import { MEASURES, TECHNICAL } from '../documents/measures.js';
import { activeRows, amountIn, isExpected, type PlanReports } from '../documents/plan-reports.js';
import { matricesByPeriod, matricesOf } from '../documents/report-views.js';
import { htmlCrossTab } from './html-cross-tab.js';
import { folded, htmlTable } from './html-table.js';
import { markup, type Content } from './markup.js';
import { note, type Section } from './page-shell.js';
import { htmlBars, htmlMatrices } from './report-views.js';

/** A table up to this long is shown whole. A longer one is cut well short, since the workbook serves better. */
const WHOLE = 40;
const CUT = 15;
const mostOf = (count: number): number => (count <= WHOLE ? count : CUT);

/** What ranks a report's rows when there are too many to show: the first of these that it has. */
const SIZES = ['handled', 'sold', 'shipped', 'made', 'used', 'quantity', 'level', 'by'];
/** The reports whose rows stand for the horizon, or lose their meaning when added up. */
const UNSUMMED = ['exceeded', 'compositions', 'stored', 'storage', 'stock', ...TECHNICAL];

/** Few readers want these, so they open on a click. */
const FOLDED = ['trade', 'activities', 'flows', 'stored', 'compositions', 'deliveries', ...TECHNICAL];

const heading = (text: string): Content => markup`<h3>${text}</h3>`;

/** A report in total and by period, cut to what can be read. */
export function reportSection(reports: PlanReports, name: string): Section {
  const report = reports.get(name);
  const stochastic = reports.solution.lp.parts !== undefined;
  const markOf = markOfRow(report.fields);
  // A limit passed in one scenario can vanish in the mean, so such rows stay.
  const keep = (row: ReportRow): boolean =>
    name === 'exceeded' || TECHNICAL.includes(name) || isExpected(row) || markOf(row) === 'over';
  const list = (from: Report): Content => listOf({ ...from, rows: activeRows(from).filter(keep) });
  // The statement already has the costs by period.
  const measures = MEASURES.filter((each) => each.report === name && name !== 'costs' && reports.hasTotal(name));
  const tabs = measures.flatMap(({ field, title }) => {
    const tab = byPeriod(reports, name, field, keep);
    return tab.rows.length === 0 ? [] : [[heading(`${title} by period`), crossTabOf(tab)]];
  });
  const summed = reports.hasTotal(name) && !UNSUMMED.includes(name);
  const expected = stochastic && name !== 'exceeded' && !TECHNICAL.includes(name);
  const tables =
    name === 'choices'
      ? choiceTables({ ...report, rows: report.rows.filter(keep) })
      : [
          summed && [heading('All periods together'), list(reports.get(name, TOTAL))],
          tabs,
          summed || tabs.length > 0 ? folded('Every column, period by period', list(report)) : list(report),
          name === 'lanes' && unusedLanes(report),
        ];
  const views = [htmlBars(report) ?? [], htmlMatrices(matricesOf(report))].flat();
  const periods = htmlMatrices(matricesByPeriod(report, reports.periods));
  const aside = FOLDED.includes(name) || (views.length > 0 && name !== 'costs');
  return {
    title: report.title,
    body: [
      note(
        [...report.notes, ...(expected ? ['Figures are expected values; the workbook has each scenario.'] : [])].join(
          ' ',
        ),
      ),
      views,
      periods.length > 0 && folded('The same for each period', periods),
      aside ? folded('Show the figures', tables) : tables,
    ],
  };
}

/** All that is opened, however much, and then what is not. */
function choiceTables(report: Report): Content {
  const having = (open: boolean): Report => ({ ...report, rows: report.rows.filter((row) => row.open === open) });
  const shut = having(false).rows.length;
  return [
    shut === report.rows.length ? note('The plan opens none of them.') : listOf(having(true), Infinity),
    shut > 0 && folded(`The ${shut} left shut`, listOf(having(false))),
  ];
}

function listOf({ fields, rows }: Report, most = mostOf(rows.length)): Content {
  const size = most < rows.length && SIZES.flatMap((size) => fields.filter(({ name }) => name === size))[0];
  const ranked = size ? rows.toSorted((a, b) => amountIn(b, size.name) - amountIn(a, size.name)) : rows;
  // A column that says "Total" or "(expected)" all the way down repeats the heading.
  const shown = shownFields({ fields, rows: ranked }).filter(
    ({ name }) =>
      !(name === 'period' && rows.every((row) => row.period === TOTAL)) &&
      !(name === 'scenario' && rows.every((row) => isExpected(row))),
  );
  const rest = `${size ? `The largest in "${capitalize(size.label)}" come first. ` : ''}The workbook has them all.`;
  return htmlTable({ fields: shown, rows: ranked }, { most, rest });
}

function crossTabOf(tab: CrossTab): Content {
  const most = mostOf(tab.rows.length);
  const size = ({ cells }: CrossRow): number => sumBy(cells, ({ value }) => (typeof value === 'number' ? value : 0));
  const rows = most < tab.rows.length ? tab.rows.toSorted((a, b) => size(b) - size(a)) : tab.rows;
  return htmlCrossTab({ ...tab, rows }, { most, rest: 'The largest come first. The workbook has them all.' });
}

function unusedLanes({ fields, rows }: Report): Content {
  const unused = rows
    .filter((row) => isExpected(row) && row.shipped === 0 && row.cheaper_by !== null)
    .sort((a, b) => amountIn(a, 'cheaper_by') - amountIn(b, 'cheaper_by'));
  const shown = fields.filter(({ name, type }) => name === 'cheaper_by' || (type === 'key' && name !== 'scenario'));
  return (
    unused.length > 0 && [
      heading('The unused lanes nearest to paying'),
      htmlTable({ fields: shown, rows: unused }, { most: 10 }),
    ]
  );
}
