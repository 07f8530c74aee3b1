import type { Summary } from '../../engine/solving/outcome.js';
import { formatMoney } from '../../engine/solution/headline.js';
import { plural } from '../../model/format.js';
import { TECHNICAL } from '../documents/measures.js';
import { overviewOf } from '../documents/overview.js';
import { statementOf } from '../documents/statement.js';
import type { PlanReports } from '../documents/plan-reports.js';
import { capacitySection, stockSection } from './chart-sections.js';
import { diagram } from './diagram.js';
import { htmlCrossTab } from './html-cross-tab.js';
import { htmlTable } from './html-table.js';
import { markup } from './markup.js';
import { materialFlows } from './material-flows.js';
import { caveat, note, pageShell, type Section } from './page-shell.js';
import { attentionSection, planSection } from './plan-sections.js';
import { priceSection } from './price-section.js';
import { reportSection } from './report-section.js';
import { siteFlows } from './site-flows.js';
import { uncertaintySection } from './uncertainty-section.js';

/** Reports that stand near the top when they apply, and those that have a section of their own making. */
const EARLY = ['exceeded', 'choices'];
const SHOWN = ['attention', 'plan', 'profit', 'bottlenecks', 'scenarios', 'decisions', ...EARLY, ...TECHNICAL];

/** A few rows from a larger problem would tell nobody anything. */
const MOST_VARIABLES = 1000;

/** The whole plan as one page. */
export async function planPage(summary: Summary, reports: PlanReports, extras: readonly Section[]): Promise<string> {
  const { title, about, figures, caveats } = overviewOf(summary, reports);
  const cards = figures.map(
    ({ label, amount, unit }, n) =>
      markup`<div class="card${n === 0 && ' main'}">${label}<b>${formatMoney(amount)} <small>${unit}</small></b></div>`,
  );
  const lead = [note(about), markup`<div class="cards">${cards}</div>`, caveats.map(caveat)];
  const sectionsFor = (wanted: (name: string) => boolean): Section[] =>
    reports.names.filter(wanted).map((name) => reportSection(reports, name));
  const sections = [
    attentionSection(reports),
    planSection(reports),
    statementSection(reports),
    ...sectionsFor((name) => EARLY.includes(name)),
    uncertaintySection(summary, reports),
    bottleneckSection(reports),
    materialSection(reports),
    await mapSection(reports),
    networkSection(reports),
    priceSection(reports),
    capacitySection(reports),
    stockSection(reports),
    ...extras,
    ...sectionsFor((name) => !SHOWN.includes(name)),
    ...(reports.solution.lp.variables.length <= MOST_VARIABLES
      ? sectionsFor((name) => TECHNICAL.includes(name))
      : [problemSection(reports)]),
  ];
  return pageShell(
    title,
    lead,
    sections.filter((section) => section !== undefined),
  );
}

function statementSection(reports: PlanReports): Section {
  const { title, notes } = reports.get('profit');
  const expected = reports.solution.lp.parts
    ? ['Figures are expected values: the mean of the scenarios, by their weights.']
    : [];
  return {
    title,
    body: [note([...notes, ...expected].join(' ')), htmlCrossTab(statementOf(reports.solution, reports.discounted))],
  };
}

function bottleneckSection(reports: PlanReports): Section {
  const report = reports.get('bottlenecks');
  const body =
    report.rows.length === 0
      ? note('No limit holds this plan back.')
      : [note(report.notes.join(' ')), htmlTable(report, { most: 15 })];
  return { title: report.title, body };
}

function problemSection({ solution: { lp } }: PlanReports): Section {
  const size = `${plural(lp.variables.length, 'variable')} and ${plural(lp.constraints.length, 'constraint')}`;
  return {
    title: 'Variables and constraints',
    body: note(
      `The problem has ${size}, too many for this page. The reports "variables" and "constraints" write them as CSV.`,
    ),
  };
}

const over = ({ solution }: PlanReports): string =>
  `${solution.lp.parts ? 'Expected quantities' : 'Quantities'} over the whole horizon`;

function materialSection(reports: PlanReports): Section | undefined {
  const flows = materialFlows(reports);
  if (flows.edges.length === 0) return undefined;
  const title = 'Material flow';
  const converts = flows.edges.some((edge) => edge.dashed) ? ' A dashed arrow is a conversion.' : '';
  const meanings = { works: 'Facility', source: 'Raw material', between: 'Made and not sold', end: 'Sold' };
  return { title, body: [note(`${over(reports)}.${converts}`), diagram(flows, title, meanings)] };
}

async function mapSection(reports: PlanReports): Promise<Section | undefined> {
  const { solution } = reports;
  if (!solution.data.sites.some((row) => row.latitude !== undefined && row.longitude !== undefined)) return undefined;
  const { networkMap } = await import('./map/network-map.js');
  const about = `${over(reports)}, by all modes together. Point at a site or a line for its name.`;
  return { title: 'Map', body: [note(about), networkMap(solution)] };
}

function networkSection(reports: PlanReports): Section | undefined {
  const flows = siteFlows(reports.solution);
  if (flows.edges.length === 0) return undefined;
  const title = 'Flows between sites';
  const meanings = { works: 'Only sends', between: 'Receives and sends', end: 'Only receives' };
  return { title, body: [note(`${over(reports)}, by all modes together.`), diagram(flows, title, meanings)] };
}
