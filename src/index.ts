// What this file exports is a promise to other programs. Add to it freely; rename and remove nothing.
export { CATALOGUE, TABLE_NAMES, type TableName } from './model/catalogue/catalogue.js';
export type { Finding } from './model/checks/finding.js';
export {
  makeData,
  type Cell,
  type Cells,
  type Data,
  type Key,
  type Row,
  type RowOf,
  type Value,
} from './model/data/data.js';
export type { Run } from './storage/database/run-history.js';
export type { Blame, Mend } from './engine/diagnosis/diagnosis.js';
export { force, type Forcible } from './model/edits/force.js';
export { pin } from './model/edits/pin.js';
export { remove } from './model/edits/remove.js';
export { duplicate, movePeriod, rename } from './model/edits/rename.js';
export { addRow, setCells } from './model/edits/set-cells.js';
export { DataError, FileError, NoPlanError, SaveError, SteeltimeError } from './model/errors.js';
export type { Explanation, Section, Term } from './reports/explain/explanation.js';
export { RELEASES, type Release } from './engine/formulation/families.js';
export { exampleNames, examplePath } from './library/examples.js';
export { importSource, type Imported, type ImportOptions } from './library/import-source.js';
export { createPlan, memoryPlan, openModel, openPlan, type ReadOptions } from './library/open-plan.js';
export { QuestionError, type SheetOptions } from './library/own-sheets.js';
export type { Account, ColumnAccount, SheetAccount } from './storage/sheets/account.js';
export type { Question } from './storage/sheets/inquiry.js';
export type { Reading, SheetReading } from './storage/sheets/reading.js';
export { writeTemplate } from './storage/sheets/template.js';
export type { Plan } from './library/plan.js';
export type { Outcome, SolveOptions, Summary, View } from './engine/solving/outcome.js';
export type { Field, Report, ReportOptions, ReportRow } from './reports/report.js';
export { REPORT_NAMES } from './reports/reports.js';
export { compare, type Compared, type CompareOptions, type Comparison } from './studies/compare/compare.js';
export { sweep, type Sweep, type SweepOptions, type SweepPoint } from './studies/sweep/sweep.js';
export { applyMend } from './engine/diagnosis/apply-mend.js';
export { addFactors, type FactorRequest } from './studies/experiments/add-factors.js';
export type { Experiment } from './studies/experiments/experiment.js';
export type { ExperimentOptions } from './studies/experiments/options.js';
export { runExperiment } from './studies/experiments/run-experiment.js';
export { rollPlan, type Rolled, type RollOptions } from './studies/rolling/roll-plan.js';
export { applyLeadTimes, type AppliedLeadTimes } from './studies/lead-times/apply-lead-times.js';
export type { ShipmentHistory } from './studies/lead-times/history.js';
export { leadTimeRows, leadTimes, type LeadTimeRow, type LeadTimes } from './studies/lead-times/lead-times.js';
export { readHistory, type HistoryOptions } from './studies/lead-times/read-history.js';
export { splitPlan, type Split, type SplitOptions } from './studies/splitting/split-plan.js';
export { writeReport } from './output/write-report.js';
