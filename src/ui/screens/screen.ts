import { isThing, TABLE_NAMES } from '../../model/catalogue/catalogue.js';
import { ruleSentence } from '../../model/data/rule-sentence.js';
import { DataError } from '../../model/errors.js';
import { REPORTS } from '../../reports/reports.js';
import { OF_THE_PLAN, type Route } from '../route.js';
import { noticeSheet, proseSheet, type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import { acrossSheet } from './across-sheet.js';
import { attentionRows } from './attention-rows.js';
import { seenBy } from './data-cells.js';
import { dataPage } from './data-page.js';
import { formSheet, sentenceLines } from './form-sheet.js';
import { impactLines } from './impact-lines.js';
import { itemSheet } from './item-sheet.js';
import { dataMenu, menuSheet, periodMenu, planMenu, startMenu, tablesMenu } from './menus.js';
import { whenRead } from './plan-cells.js';
import { homeSheet, planSheet } from './plan-sheet.js';
import { planPage } from './solution-page.js';
import { reportSheet, statementSheet } from './report-sheet.js';
import { periodSheet, settingsSheet, tableSheet } from './table-sheet.js';
import { findingsSheet, noPlanSheet } from './trouble-sheets.js';

/** Whether a screen shows the plan, rather than the data. */
export function showsPlan({ mode }: App, route: Route): boolean {
  if (OF_THE_PLAN.includes(route.screen)) return true;
  return mode === 'Optimal' && (route.screen === 'home' || (route.screen === 'page' && route.table !== 'scenarios'));
}

const made = new WeakMap<object, { inputs: readonly unknown[]; sheet: Sheet }>();

/** The top screen's sheet. It is made again only when something that it shows has changed. */
export function currentSheet(app: App): Sheet {
  const { page } = app;
  // Sheets hold routes, so a route cannot name their type.
  if (page.route.screen === 'live') return page.route.sheet(app.width) as Sheet;
  const solved = showsPlan(app, page.route) || page.route.screen === 'findings';
  const inputs = [
    page.route,
    app.data,
    app.mode,
    app.options,
    app.discounted,
    app.everything,
    app.planView,
    app.width,
    app.height,
    solved && app.results?.version,
  ];
  const known = made.get(page);
  if (known?.inputs.every((input, n) => input === inputs[n])) return known.sheet;
  const sheet = showsPlan(app, page.route) ? solvedSheet(app, page.route) : dataSheet(app, page.route);
  made.set(page, { inputs, sheet });
  return sheet;
}

/** A page about a rule begins by reading it back, as the scenario in view has it. */
function withRule(app: App, { key: { rule } }: Extract<Route, { screen: 'page' }>, sheet: Sheet): Sheet {
  if (!app.data.rules.some((row) => row.rule === rule)) return sheet;
  return { ...sheet, intro: sentenceLines(ruleSentence(seenBy(app).scenario ?? app.data, rule!), app.width) };
}

function dataSheet(app: App, route: Route): Sheet {
  switch (route.screen) {
    case 'start':
      return menuSheet(startMenu());
    case 'form':
      return formSheet(route, app.width);
    case 'tables':
      return menuSheet(tablesMenu(app));
    case 'settings':
      return settingsSheet(seenBy(app));
    case 'table':
      return tableSheet(seenBy(app), route.table);
    case 'page':
      return withRule(app, route, dataPage(seenBy(app), route.table, route.key));
    case 'period':
      return periodSheet(seenBy(app), route.table, route.period);
    case 'findings':
      return whenRead(app.results!.fetch(app.data, app.data, 'check'), (findings) =>
        findingsSheet(findings, app.width),
      );
    case 'text':
      return {
        ...proseSheet(route.lines(app.width - 3)),
        ...(route.isCurrent?.() === false && {
          intro: [[{ text: 'Out of date: the data or the view has changed. Run it again.', tone: 'bad' }], []],
        }),
      };
    default: {
      const blank = TABLE_NAMES.every((table) => !isThing(table) || app.data[table].length === 0);
      return menuSheet(
        dataMenu(app),
        blank ? [[{ text: 'An empty plan. Work down the list under Add, or import a workbook.' }], []] : undefined,
      );
    }
  }
}

function solvedSheet(app: App, route: Route): Sheet {
  const { latest } = app.results!;
  if (!latest) return noticeSheet('Solving…');
  if (latest.error) {
    const findings = latest.error instanceof DataError ? latest.error.findings : [];
    if (findings.length === 0) return noticeSheet(`${latest.error.message} Press F5 to try again.`);
    return {
      ...findingsSheet(findings, app.width),
      intro: [[{ text: 'The data cannot be solved yet. Enter goes to the cell.', tone: 'heading' }], []],
    };
  }
  const needsPlan = route.screen !== 'report' || !REPORTS[route.name]?.fromData;
  if (!latest.result!.plan && needsPlan) return noPlanSheet(latest.result!.summary, app.width);
  switch (route.screen) {
    case 'statement':
      return statementSheet(app);
    case 'reports':
      return menuSheet(planMenu(app));
    case 'report':
      if (route.name === 'attention') return { columns: [], rows: attentionRows(app) };
      return route.name === 'plan' ? planSheet(app, route.period) : reportSheet(app, route);
    case 'across':
      return acrossSheet(app, route);
    case 'item':
      return itemSheet(app, route);
    case 'impact':
      return proseSheet(impactLines(app).map((line) => line.map(({ text }) => text).join('')));
    case 'page':
      return route.table === 'periods'
        ? menuSheet(periodMenu(app, route.key.period!))
        : withRule(app, route, planPage(app, route.table, route.key));
    default:
      return homeSheet(app);
  }
}
