import { CATALOGUE, type TableName } from '../model/catalogue/catalogue.js';
import type { Key } from '../model/data/data.js';
import { describeKey } from '../model/data/keys.js';
import type { KindName } from '../engine/formulation/families.js';
import { REPORTS } from '../reports/reports.js';

export const MODES = ['Data', 'Optimal', 'Update'] as const;
export type Mode = (typeof MODES)[number];

/** A field of a form, as it stands. */
export interface FormLine {
  readonly label: string;
  readonly text: string;
  readonly unit: string;
}

/** A screen. One route shows the data in Data and Update modes, and the plan in Optimal mode. */
export type Route =
  | { readonly screen: 'home' | 'start' | 'settings' | 'findings' | 'statement' | 'impact' | 'tables' | 'reports' }
  | { readonly screen: 'table'; readonly table: TableName }
  /** One thing or one subject, with the periods across. */
  | { readonly screen: 'page'; readonly table: TableName; readonly key: Key }
  /** All subjects of a table in one period. */
  | { readonly screen: 'period'; readonly table: TableName; readonly period: string }
  /** With `drawn`, its charts and two-way tables in place of its rows. */
  | { readonly screen: 'report'; readonly name: string; readonly period?: string; readonly drawn?: boolean }
  /** One kind of variable or constraint, by period. */
  | { readonly screen: 'across'; readonly title: string; readonly kind: KindName; readonly figure: 'price' | 'level' }
  | { readonly screen: 'item'; readonly title: string; readonly kind: KindName; readonly key: Key }
  | {
      readonly screen: 'text';
      readonly title: string;
      readonly lines: (width: number) => readonly string[];
      /** For a study: whether the data and the view are still those that it was made of. */
      readonly isCurrent?: () => boolean;
    }
  | { readonly screen: 'form'; readonly title: string; readonly lines: readonly FormLine[]; readonly words?: string }
  /** A screen with a state of its own, which gives the same sheet until that changes. */
  | { readonly screen: 'live'; readonly title: string; sheet(width: number): object }
  /** Leaves the start screen for a plan. `source` is a workbook to make it from. */
  | { readonly screen: 'plan'; readonly path?: string; readonly example?: string; readonly source?: string };

/** The screens that show the plan in any mode, and have no data behind them to edit. */
export const OF_THE_PLAN: readonly Route['screen'][] = ['reports', 'statement', 'report', 'across', 'item', 'impact'];

const TITLES = {
  home: 'Home',
  start: 'Open a plan',
  settings: 'Settings',
  findings: 'Findings',
  statement: 'Profit statement',
  impact: 'What changed',
  tables: 'All tables',
  reports: 'Reports',
  plan: '',
};

export function titleOf(route: Route): string {
  if ('title' in route) return route.title;
  switch (route.screen) {
    case 'table':
    case 'period':
      return CATALOGUE[route.table].title;
    case 'page':
      return route.key.from_site === undefined ? describeKey(route.key) : describeKey(route.key).replace(' / ', ' → ');
    case 'report':
      return REPORTS[route.name]!.title;
    default:
      return TITLES[route.screen];
  }
}
