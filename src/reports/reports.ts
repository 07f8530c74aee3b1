import { activities, facilities, flows, production, tiers } from './facility-reports.js';
import { blends, contents } from './floor/blends.js';
import { lots } from './floor/lots.js';
import { orders } from './floor/orders.js';
import { rules } from './floor/rules.js';
import { units } from './floor/units.js';
import { waste } from './floor/waste.js';
import { compositions, conversions, materials, storage, stored, trade } from './material-reports.js';
import { costs, decisions, profit, scenarios } from './money-reports.js';
import { choices, sources } from './network/choice-reports.js';
import { connections } from './network/connections.js';
import { deliveries, lastModes } from './network/last-legs.js';
import { carried, freight, fromTo, handled } from './network/traffic-reports.js';
import { lanes, shipments } from './network/lane-reports.js';
import { routes, service } from './network/service-reports.js';
import { sites, stock } from './network/site-reports.js';
import { modes, terminals } from './network/transport-reports.js';
import { attention } from './plan/attention.js';
import { plan } from './plan/plan.js';
import { bottlenecks, constraints, exceeded, variables } from './problem-reports.js';
import type { ReportDefinition } from './report.js';

/** Every report, in the order of menus and workbooks. */
export const REPORTS: Readonly<Record<string, ReportDefinition>> = {
  attention,
  plan,
  profit,
  costs,
  bottlenecks,
  exceeded,
  scenarios,
  decisions,
  choices,
  orders,
  rules,
  materials,
  waste,
  trade,
  production,
  facilities,
  tiers,
  lots,
  units,
  activities,
  blends,
  contents,
  flows,
  conversions,
  storage,
  stored,
  sites,
  handled,
  stock,
  shipments,
  lanes,
  'from-to': fromTo,
  freight,
  modes,
  carried,
  terminals,
  service,
  routes,
  deliveries,
  'last-modes': lastModes,
  sources,
  connections,
  compositions,
  variables,
  constraints,
};

export const REPORT_NAMES = Object.keys(REPORTS);
