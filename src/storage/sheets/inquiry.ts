import type { Finding } from '../../model/checks/finding.js';
import { foldName } from '../../model/data/names.js';
import type { Complaint } from '../../model/data/value-problem.js';
import { listOf, plural } from '../../model/format.js';
import { columnLetter } from '../files/grid.js';
import { addressIn, type Block } from './layout/block.js';
import type { Reading } from './reading.js';

export interface Choice {
  readonly answer: string;
  /** What follows from it. */
  readonly means?: string;
}

/** Something that the sheets leave open, and that changes the plan. */
export interface Question {
  /** What stands before the equals sign in --answer. */
  readonly id: string;
  readonly text: string;
  readonly choices: readonly Choice[];
  /** What else may be typed, such as "a date". */
  readonly other?: string;
  /** For a name, all those that it could be matched with. */
  readonly among?: readonly string[];
  /** The id that answers every question like this one, such as item:*. */
  readonly all?: string;
}

/** A cell of the planner's file. */
export interface Spot {
  readonly block: Block;
  readonly line: number;
  readonly at: number;
}

export const choicesOf = (answers: readonly string[]): Choice[] => answers.map((answer) => ({ answer }));

export type SheetPlace = Required<Pick<Finding, 'file' | 'line' | 'cell' | 'heading'>>;

export function placeOf({ block, line, at }: Spot): SheetPlace {
  const heading = block.columns.find((column) => column.at === at)?.heading ?? '';
  return { file: block.file, line: block.turned ? at : line, cell: addressIn(block, line, at), heading };
}

/** "BOM C7". */
export const spotText = ({ block, line, at }: Spot): string => `${block.sheet} ${addressIn(block, line, at)}`;

const MOST_FINDINGS = 500;

/** Gathers all that a reading has to tell or ask, so that nothing is decided in silence. */
export class Inquiry {
  readonly questions = new Map<string, Question>();
  /** The questions that the reading had an answer to. */
  readonly answered = new Map<string, Question & { readonly answer: string }>();
  readonly findings: Finding[] = [];
  private readonly assumed = new Map<string, Set<string>>();
  private readonly leftRows = new Map<Block, Map<string, Set<number>>>();
  private readonly leftOthers = new Set<string>();
  private readonly answers: ReadonlyMap<string, string>;
  private readonly faulted = new Set<string>();

  constructor(readonly reading: Reading) {
    this.answers = new Map(Object.entries(reading.answers ?? {}).map(([id, answer]) => [foldName(id), answer]));
  }

  /** What the reading says to a question that need not be asked. */
  said(id: string): string | undefined {
    return this.answers.size === 0 ? undefined : this.answers.get(foldName(id));
  }

  /** The answer, or undefined while there is none. `accepts` says whether an answer that is no choice will do. */
  ask(question: Question, accepts: (answer: string) => boolean = () => false): string | undefined {
    const given = this.said(question.id) ?? (question.all === undefined ? undefined : this.said(question.all));
    const choice = question.choices.find(({ answer }) => foldName(answer) === foldName(given ?? ''));
    const answer = choice?.answer ?? (given !== undefined && accepts(given) ? given : undefined);
    if (answer !== undefined) this.answered.set(question.id, { ...question, answer });
    else
      this.pose(
        given === undefined ? question : { ...question, text: `${question.text} "${given}" does not answer this.` },
      );
    return answer;
  }

  /** The answer to a question that has a default. It is not asked, but it can be changed like any other. */
  setting(question: Question, usual: string, accepts?: (answer: string) => boolean): string {
    if ((this.said(question.id) ?? this.said(question.all ?? '')) !== undefined)
      return this.ask(question, accepts) ?? usual;
    this.answered.set(question.id, { ...question, answer: usual });
    return usual;
  }

  /** Asks what a sheet or column is. The answer changes the reading itself. */
  pose(question: Question): void {
    if (!this.questions.has(question.id)) this.questions.set(question.id, question);
  }

  /** `subject` is an item or the like that it applies to. */
  assume(text: string, subject?: string): void {
    const subjects = this.assumed.get(text) ?? this.assumed.set(text, new Set()).get(text)!;
    if (subject !== undefined) subjects.add(subject);
  }

  leave(text: string): void {
    this.leftOthers.add(text);
  }

  leaveRow({ block, line }: Pick<Spot, 'block' | 'line'>, why: string): void {
    const reasons = this.leftRows.get(block) ?? this.leftRows.set(block, new Map()).get(block)!;
    (reasons.get(why) ?? reasons.set(why, new Set()).get(why)!).add(line);
  }

  fault(spot: Spot, problem: Complaint, severity: Finding['severity'] = 'error'): void {
    if (this.findings.length >= MOST_FINDINGS && (severity === 'warning' || this.failed)) return;
    const place = placeOf(spot);
    const id = [place.file, place.cell, problem.message].join('\0');
    if (this.faulted.size < this.faulted.add(id).size)
      this.findings.push({
        severity,
        table: spot.block.sheet,
        key: {},
        column: null,
        value: null,
        ...place,
        ...problem,
      });
  }

  warn(spot: Spot, message: string, remedy: string): void {
    this.fault(spot, { message, remedy }, 'warning');
  }

  get failed(): boolean {
    return this.findings.some(({ severity }) => severity === 'error');
  }

  assumptions(): string[] {
    return [...this.assumed].map(([text, subjects]) =>
      subjects.size > 0 ? `${text}: ${listOf([...subjects], 5)}.` : `${text}.`,
    );
  }

  leftOut(): string[] {
    const rows = [...this.leftRows].flatMap(([block, reasons]) =>
      [...reasons].map(([why, lines]) => `${block.name}, ${linesText(block, [...lines])}: ${why}.`),
    );
    return [...this.leftOthers, ...rows];
  }
}

/** "rows 4-9 and 12". */
function linesText({ turned }: Block, lines: number[]): string {
  const name = (line: number): string => (turned ? columnLetter(line) : String(line));
  const runs: { from: number; to: number }[] = [];
  for (const line of lines.sort((a, b) => a - b))
    if (runs.at(-1)?.to === line - 1) runs.at(-1)!.to = line;
    else runs.push({ from: line, to: line });
  const noun = turned ? 'column' : 'row';
  const list = listOf(
    runs.map(({ from, to }) => (from === to ? name(from) : `${name(from)}-${name(to)}`)),
    30,
  );
  return lines.length > 3 ? `${plural(lines.length, noun)} (${list})` : `${noun}${lines.length > 1 ? 's' : ''} ${list}`;
}
