import { activities, facilities, flows, production, tiers } from './facility-reports.js';
import { compositions, conversions, materials, storage, stored, trade } from './material-reports.js';
import { costs, decisions, profit, scenarios } from './money-reports.js';
import { choices, sources } from './network/choice-reports.js';
import { lanes, shipments } from './network/lane-reports.js';
import { routes, service } from './network/service-reports.js';
import { sites, stock } from './network/site-reports.js';
import { modes, terminals } from './network/transport-reports.js';
import { bottlenecks, constraints, exceeded, variables } from './problem-reports.js';
import type { ReportDefinition } from './report.js';

/** Every report, in the order of menus and workbooks. */
export const REPORTS: Readonly<Record<string, ReportDefinition>> = {
  profit,
  costs,
  bottlenecks,
  exceeded,
  scenarios,
  decisions,
  choices,
  materials,
  trade,
  production,
  facilities,
  tiers,
  activities,
  flows,
  conversions,
  storage,
  stored,
  sites,
  stock,
  shipments,
  lanes,
  modes,
  terminals,
  service,
  routes,
  sources,
  compositions,
  variables,
  constraints,
};

export const REPORT_NAMES = Object.keys(REPORTS);
