import { readFileSync } from 'node:fs';
import { suggestOrList } from '../../model/data/names.js';
import { DataError, fileError, messageOf } from '../../model/errors.js';
import { writeFileAtomically } from '../files/write-atomically.js';
import { spelledOut, type Account } from './account.js';
import { answersOf, withAnswer, type Reading } from './reading.js';

const OPEN = 'questions';

/** Writes a reading for editing. Open questions get an empty answer to fill in, and their text beside it. */
export function writeReading(path: string, account: Account): void {
  const { sheets, answers } = spelledOut(account);
  const { questions } = account;
  const texts = questions.map(({ id, text, choices, other }) => [
    id,
    `${text} Answer ${[...choices.map(({ answer }) => `"${answer}"`), ...(other ? [other] : [])].join(' or ')}.`,
  ]);
  const content = {
    sheets,
    answers: { ...answers, ...Object.fromEntries(questions.map(({ id }) => [id, ''])) },
    ...(questions.length > 0 && { [OPEN]: Object.fromEntries(texts) as object }),
  };
  writeFileAtomically(path, Buffer.from(`${JSON.stringify(content, null, 2)}\n`));
}

export function readReading(path: string): Reading {
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw fileError(`read ${path}`, error);
  }
  try {
    return checked(JSON.parse(text.replace(/^\uFEFF/, '')));
  } catch (error) {
    throw new DataError(
      `${path} is no reading: ${messageOf(error).replace(/\.$/, '')}. Write one to edit with --save-reading.`,
    );
  }
}

function record(value: unknown, what: string, keys?: readonly string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new Error(`${what} must be in braces`);
  const unknown = keys && Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw new Error(`${what} has no "${unknown}". ${suggestOrList(unknown, keys!)}`);
  return value as Record<string, unknown>;
}

function checked(content: unknown): Reading {
  const { sheets = {}, answers = {} } = record(content, 'a reading', ['sheets', 'answers', OPEN]);
  for (const [name, sheet] of Object.entries(record(sheets, '"sheets"')))
    record(record(sheet, `the sheet ${name}`, ['kind', 'header', 'columns']).columns ?? {}, `"columns" of ${name}`);
  record(answers, '"answers"');
  return answersOf({ sheets, answers } as Reading).reduce<Reading>((reading, [id, answer]: [string, unknown]) => {
    if (typeof answer !== 'string' && typeof answer !== 'number')
      throw new Error(`the answer to ${id} must be in quotes`);
    return withAnswer(reading, id, String(answer));
  }, {});
}
