import { DataError } from '../../model/errors.js';
import type { SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import { writeFileAtomically } from '../../storage/files/write-atomically.js';
import { requireSolution, type Outcome } from '../../engine/solving/outcome.js';
import { checkTarget } from './check-target.js';
import { documentKind } from './document-kind.js';
import { Markup } from '../page/markup.js';
import { pageShell, type Section } from '../page/page-shell.js';
import { PlanReports } from './plan-reports.js';
import { fitSheets } from '../workbook/fit-sheets.js';
import { planSheets } from '../workbook/plan-sheets.js';

/** A further section of the page, and further sheets. */
export interface Extra {
  readonly title: string;
  /** Goes into the page as it is, so make it with `markup`. */
  readonly html: string;
  readonly sheets: readonly SheetPlan[];
}

export interface DocumentOptions {
  readonly discounted?: boolean;
  readonly extras?: readonly Extra[];
}

/** Writes the whole plan as a workbook or a page, by the path's ending. */
export async function writeDocument(outcome: Outcome, path: string, options: DocumentOptions = {}): Promise<void> {
  const { discounted = false, extras = [] } = options;
  const kind = requireKind(path);
  const reports = new PlanReports(requireSolution(outcome), discounted);
  if (kind === 'workbook') return writeSheets(planSheets(outcome.summary, reports, sheetsOf(extras)), path);
  const { planPage } = await import('../page/report-page.js');
  writeFileAtomically(path, await planPage(outcome.summary, reports, sectionsOf(extras)));
}

/** Writes a workbook or a page that holds extras alone. */
export async function writeExtras(title: string, extras: readonly Extra[], path: string): Promise<void> {
  if (requireKind(path) === 'workbook') return writeSheets(sheetsOf(extras), path);
  writeFileAtomically(path, pageShell(title, '', sectionsOf(extras)));
}

const sheetsOf = (extras: readonly Extra[]): SheetPlan[] => extras.flatMap((extra) => extra.sheets);
const sectionsOf = (extras: readonly Extra[]): Section[] =>
  extras.map(({ title, html }) => ({ title, body: new Markup(html) }));

function requireKind(path: string): 'workbook' | 'page' {
  checkTarget(path);
  const kind = documentKind(path);
  if (!kind) throw new DataError(`Cannot write ${path}: name a file that ends in .xlsx or .html.`);
  return kind;
}

async function writeSheets(sheets: readonly SheetPlan[], path: string): Promise<void> {
  const { buildWorkbook } = await import('../../storage/files/workbook/build-workbook.js');
  writeFileAtomically(path, await buildWorkbook(fitSheets(sheets)));
}
