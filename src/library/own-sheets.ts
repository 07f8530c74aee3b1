import { checkRest } from '../engine/check-data.js';
import { checkStructure } from '../model/checks/check-structure.js';
import { refuseErrors } from '../model/checks/finding.js';
import { DataError } from '../model/errors.js';
import { plural } from '../model/format.js';
import type { Account } from '../storage/sheets/account.js';
import type { Question } from '../storage/sheets/inquiry.js';
import { readReading, writeReading } from '../storage/sheets/reading-file.js';
import { withAnswer, type Reading } from '../storage/sheets/reading.js';
import { refuseStrayAnswers, type LoadedSheets, type SheetSource } from '../storage/sheets/sheet-source.js';

/** How to read a planner's own sheets. */
export interface SheetOptions {
  /** What the sheets and columns hold, or the path of a file that says so. */
  readonly reading?: Reading | string;
  /** By the id of the question. They overrule the reading. */
  readonly answers?: Readonly<Record<string, string>>;
  /** A file to write the reading to, even when questions are open. */
  readonly saveReading?: string;
  /** Asks the planner. Without it, or without an answer, open questions throw a `QuestionError`. */
  readonly ask?: (question: Question) => Promise<string | undefined>;
  /** Is told how the sheets were read, whether or not that ends in a plan. */
  readonly onReading?: (account: Account) => void;
}

const quoted = (word: string): string =>
  /^[\w:=./-]+$/.test(word) ? word : /["$`!\\]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
const MOST_QUESTIONS = 20;

/** The sheets can be read in ways that give different plans. */
export class QuestionError extends DataError {
  constructor(
    readonly questions: readonly Question[],
    outcome = '',
  ) {
    const lines = questions
      .slice(0, MOST_QUESTIONS)
      .flatMap(({ id, text, choices, other, all }) => [
        text,
        ...choices.map(({ answer, means }) => `  --answer ${quoted(`${id}=${answer}`)}${means ? `   ${means}` : ''}`),
        ...(other ? [`  The answer may also be ${other}.`] : []),
        ...(all ? [`  With ${quoted(all)} before the = sign, it answers all such questions.`] : []),
      ]);
    const count = `The sheets leave ${plural(questions.length, 'question')} open${questions.length > MOST_QUESTIONS ? `, of which these are the first ${MOST_QUESTIONS}` : ''}.`;
    super(
      [...lines, [count, 'Add an --answer for each, or run the command in a terminal.', outcome].join(' ').trim()].join(
        '\n',
      ),
    );
  }
}

/** Reads the sheets until no question is open, and throws with all their errors at once. */
export async function loadSheets(
  source: SheetSource,
  options: SheetOptions & { readonly decimal?: string },
  outcome: string,
): Promise<LoadedSheets> {
  const { reading = {}, answers = {}, decimal, ask, saveReading, onReading } = options;
  const answered = (under: Reading): Reading =>
    Object.entries(answers).reduce((all, [id, answer]) => withAnswer(all, id, answer), under);
  let said = answered(typeof reading === 'string' ? readReading(reading) : reading);
  if (decimal) said = withAnswer(said, 'decimal', decimal);
  let account = source.account(said);
  // A reading file may have been written for other months, so only what is typed must fit.
  refuseStrayAnswers(answered({}), account);
  while (ask && account.questions[0]) {
    const answer = await ask(account.questions[0]);
    if (answer === undefined) break;
    said = withAnswer(said, account.questions[0].id, answer);
    account = source.account(said);
  }
  onReading?.(account);
  if (saveReading !== undefined) writeReading(saveReading, account);
  if (account.questions.length > 0)
    throw new QuestionError(
      account.questions.map((question) => ({ ...question, among: undefined })),
      outcome,
    );
  return checkedSheets(source, account, outcome);
}

export function checkedSheets(source: SheetSource, account: Account, outcome: string): LoadedSheets {
  refuseErrors(account.findings, outcome);
  const loaded = source.load();
  const faults = checkStructure(loaded.data);
  if (faults.length > 0) refuseErrors([...faults, ...checkRest(loaded.data, faults)].map(loaded.locate), outcome);
  return loaded;
}
