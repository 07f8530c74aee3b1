import { extname } from 'node:path';
import { checkData } from '../engine/check-data.js';
import { sizeFindings, tooLargeToTest } from '../engine/size/check-size.js';
import { loadHighs } from '../engine/solver/highs.js';
import { withLinksBounded } from '../engine/solver/search-choices.js';
import { generate, settleView } from '../engine/solving/generate.js';
import { isWithin, requireSolution, type Outcome, type SolveOptions, type View } from '../engine/solving/outcome.js';
import { TABLE_NAMES, type TableName } from '../model/catalogue/catalogue.js';
import { checkStructure } from '../model/checks/check-structure.js';
import { errorsIn, refuseErrors, type Finding } from '../model/checks/finding.js';
import type { Cells, Data, Key } from '../model/data/data.js';
import { withoutMainSite } from '../model/data/keys.js';
import { requireName } from '../model/data/names.js';
import { withSoundIds } from '../model/data/row-ids.js';
import { setCells } from '../model/edits/set-cells.js';
import { DataError } from '../model/errors.js';
import type { Explanation } from '../reports/explain/explanation.js';
import type { Report, ReportOptions } from '../reports/report.js';
import type { PlanFile } from '../storage/database/plan-file.js';
import type { Run } from '../storage/database/run-history.js';
import { unpackTable } from '../storage/sheets/kept/kept-import.js';
import { sheetLocator, withoutEchoes } from '../storage/sheets/kept/locate.js';
import { SolveSession } from './solve-session.js';

/** Where a model that lives only in memory came from. */
export interface Origin {
  /** Warnings from reading its files. */
  readonly findings: readonly Finding[];
  readonly locate: (finding: Finding) => Finding;
}

/** An open model: a plan file, or a folder or workbook held in memory. Close it when done. */
export class Plan {
  private solving: Promise<SolveSession> | undefined;
  /** The latest data known to be of sound structure. Another program can write rows that are not. */
  private sound: Data | undefined;
  private last: { data: Data; view: string; outcome: Outcome } | undefined;

  /** @internal Use `openPlan`, `openModel`, `createPlan` or `memoryPlan`. */
  constructor(
    /** @internal */
    readonly file: PlanFile | undefined,
    private held: Data | undefined,
    private readonly origin?: Origin,
    private readSeconds = 0,
  ) {
    this.sound = held;
  }

  /** Undefined for a model in memory. */
  get path(): string | undefined {
    return this.file?.path;
  }

  get data(): Data {
    return this.file?.data ?? this.held!;
  }

  /** Reads the data again if another process has changed it, and says whether one had. */
  refresh(): boolean {
    return this.file?.refresh() ?? false;
  }

  /** Applies an edit and saves it, all or nothing. Impossible values, unknown names and duplicates are refused. */
  edit(change: (data: Data) => Data): void {
    const checked = (data: Data): Data => {
      const next = withSoundIds(change(data), data);
      const faults = checkStructure(next, this.sound);
      // A plan that another program has damaged must still accept the edits that mend it.
      const old = new Set(
        faults.length > 0 && data !== this.sound ? checkStructure(data).map((each) => JSON.stringify(each)) : [],
      );
      refuseErrors(
        faults.filter((each) => !old.has(JSON.stringify(each))),
        'Nothing was changed.',
      );
      if (faults.length === 0) this.sound = next;
      return next;
    };
    if (this.file) this.file.edit(checked);
    else this.held = checked(this.data);
  }

  /** Sets cells of the row that its keys name, adding the row if needed. An undefined value clears a cell. */
  set(table: TableName, cells: Cells): void {
    this.edit((data) => setCells(data, requireName('table', table, TABLE_NAMES), cells));
  }

  /** The errors and warnings in the data that every solve looks for. */
  findings(): Finding[] {
    const found = checkData(this.data);
    if (errorsIn(found).length === 0) this.sound = this.data;
    return withoutEchoes([...(this.origin?.findings ?? []), ...this.located(found)]);
  }

  /** With their places in the files that the rows came from. */
  private located(findings: readonly Finding[]): Finding[] {
    if (this.origin) return findings.map(this.origin.locate);
    const kept = findings.length > 0 ? this.file?.keptImport() : undefined;
    return kept ? findings.map(sheetLocator((table) => unpackTable(kept.parts.get(table)))) : [...findings];
  }

  /** Every error and warning, with the limits that can be seen to conflict without solving. */
  async check(): Promise<Finding[]> {
    this.refresh();
    const findings = this.findings();
    if (errorsIn(findings).length > 0) return findings;
    const size = sizeFindings(this.data);
    if (errorsIn(size).length > 0) return [...size, ...findings];
    const untested = tooLargeToTest(this.data);
    if (untested) return [...size, untested, ...findings];
    const { checkFeasibility } = await import('../engine/feasibility/check-feasibility.js');
    const conflicts = checkFeasibility(this.data).map((each) => withoutMainSite(this.data, each));
    return [...this.located(conflicts), ...size, ...findings];
  }

  /** Checks, generates, solves and stores. No plan is an outcome, not an error; bad data throws `DataError`. */
  async solve(options: SolveOptions = {}): Promise<Outcome> {
    const session = await this.session();
    const data = this.soundData();
    const view = settleView(data, options);
    const pending = await session.solve(data, this.file?.revision ?? null, { ...options, ...view }, this.readSeconds);
    this.readSeconds = 0;
    this.last = { data, view: JSON.stringify(view), outcome: pending.outcome };
    return this.withSheetCells(pending.store());
  }

  /** The cells that stand in the way of a plan, with their places in the planner's own sheets. */
  private withSheetCells(outcome: Outcome): Outcome {
    const { summary } = outcome;
    if (!summary.explanation) return outcome;
    // With a row, only a cell that still has its imported value is located.
    const found = this.located(
      summary.explanation.map((blame) => ({ ...blame, severity: 'error', remedy: '', row: 0 })),
    );
    const explanation = summary.explanation.map((blame, i) => {
      const { file, cell } = found[i]!;
      return cell === undefined ? blame : { ...blame, message: `${blame.message} See ${file} cell ${cell}.` };
    });
    return { ...outcome, summary: { ...summary, explanation } };
  }

  /** The latest outcome if it is for the present data, and otherwise a new one. It keeps its releases and gap unless others are given. */
  async current(options: SolveOptions = {}): Promise<Outcome> {
    const session = await this.session();
    const data = this.soundData();
    const settled = settleView(data, options);
    const kept = {
      ...settled,
      release: options.release ? settled.release : (this.last?.outcome.summary.release ?? []),
    };
    if (options.cold) return this.solve(options);
    const { last } = this;
    const same = last?.data === data && last.view === JSON.stringify(kept);
    if (same && last.outcome.solution && isWithin(last.outcome.summary, options.gap)) return last.outcome;
    return (
      session.stored(data, this.file?.revision ?? -1, {
        ...settled,
        release: options.release && settled.release,
        gap: options.gap,
      }) ?? this.solve(options)
    );
  }

  /** A report on the current solution. Throws `NoPlanError` when there is no plan. */
  async report(name: string, options: ReportOptions & SolveOptions = {}): Promise<Report> {
    const { buildReport } = await import('../reports/build-report.js');
    return buildReport(requireSolution(await this.current(options)), name, options);
  }

  /** Why a decision or price is what it is: `explain('facility', { facility: 'Mill', period: 'Week 3' })`. */
  async explain(topic: string, key: Key, options: SolveOptions = {}): Promise<Explanation> {
    const { explain } = await import('../reports/explain/explain.js');
    return explain(requireSolution(await this.current(options)), topic, key, options);
  }

  /** Writes the data to a folder or `.xlsx`, or the generated problem to `.mps` or `.lp`. */
  async export(target: string, view: View = {}): Promise<void> {
    const ending = extname(target).toLowerCase();
    this.refresh();
    if (ending !== '.mps' && ending !== '.lp') {
      if (view.scenario !== undefined || view.stochastic || view.release?.length)
        throw new DataError('A scenario, a stochastic problem or releases can be exported only as .mps or .lp.');
      return (await import('../storage/files/write-data.js')).writeData(this.data, target);
    }
    const [{ lpLines, mpsLines, toBytes }, { writeFileAtomically }] = await Promise.all([
      import('../engine/formulation/problem-text.js'),
      import('../storage/files/write-atomically.js'),
    ]);
    const data = this.soundData();
    const generated = generate(data, settleView(data, view), 'export');
    const lp = { ...generated, problem: withLinksBounded(await loadHighs(), generated) };
    writeFileAtomically(target, toBytes(ending === '.mps' ? mpsLines(lp) : lpLines(lp)));
  }

  /** Every stored run, oldest first. */
  history(): Run[] {
    return this.file?.history() ?? [];
  }

  close(): void {
    void this.solving?.then((session) => session.dispose());
    this.file?.db.close();
  }

  /** @internal */
  session(): Promise<SolveSession> {
    return (this.solving ??= loadHighs().then((highs) => new SolveSession(highs, this.file)));
  }

  /** @internal The latest data, which must be of sound structure. */
  soundData(): Data {
    this.refresh();
    if (this.sound !== this.data && checkStructure(this.data, this.sound).length > 0) refuseErrors(this.findings());
    return (this.sound = this.data);
  }
}
