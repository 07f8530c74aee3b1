import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { errorsIn, findingText } from '../../model/checks/finding.js';
import { plural } from '../../model/format.js';
import { kindText, leftOutTexts } from '../../output/text/reading-text.js';
import { wrap } from '../../output/text/wrap.js';
import type { Account } from '../../storage/sheets/account.js';
import { readReading, writeReading } from '../../storage/sheets/reading-file.js';
import { LEFT_OUT, overlaid } from '../../storage/sheets/reading.js';
import { askText } from '../commands/ask.js';
import { must } from '../commands/command.js';
import type { Route } from '../route.js';
import { blankRow, headingRow, wideRow, type GridRow, type Sheet, type Tone } from '../sheet.js';
import { mappingRoute } from './mapping-screen.js';
import { askOpenQuestions, askQuestion } from './questions.js';
import type { Review } from './review.js';

type Rows = Sheet['rows'];

const section = (title: string, rows: Rows): Rows => (rows.length > 0 ? [blankRow, headingRow(title), ...rows] : []);
const entry = (label: string, note: string, act: () => unknown, tone?: Tone) => (): GridRow => ({
  cells: [
    { text: `  ${label}`, tone, help: note },
    { text: note, tone: 'dim' },
  ],
  act,
});
const COLUMNS = [
  { label: '', inert: true, most: 34 },
  { label: '', inert: true, most: 200 },
];

/** How the sheets were read, and all that can be done about it. */
export const overviewRoute = (review: Review, accept: () => unknown): Route =>
  review.route(`Reading ${basename(review.reader.start.path)}`, (width) => {
    const { account, app } = review;
    const { questions, findings, sheets, answered } = account;
    const errors = errorsIn(findings);
    const prose = (text: string, tone?: Tone, act?: () => unknown): Rows =>
      wrap(text, width - 8).map((line, n) => wideRow(`${n > 0 ? '    ' : '  '}${line}`, tone, { act }));
    const next =
      questions.length > 0
        ? entry(
            `Answer ${plural(questions.length, 'question')}`,
            'The plan depends on them.',
            () => askOpenQuestions(review),
            'warn',
          )
        : errors.length > 0
          ? entry(
              'Read the file again',
              `First mend ${plural(errors.length, 'error')} in it, or change how it is read.`,
              () => readAgain(review),
              'bad',
            )
          : entry('Accept this reading', 'Makes the plan from it.', accept, 'good');
    const names = answered.filter(({ among }) => among);
    const others = answered.filter(({ among }) => !among);
    return {
      columns: COLUMNS,
      frozen: 2,
      rows: [
        next,
        ...section(
          'Questions',
          questions.flatMap((question) => prose(question.text, 'warn', () => askQuestion(review, question))),
        ),
        ...section(
          'Errors',
          errors.flatMap((each) => prose(findingText(each), 'bad')),
        ),
        ...section(
          'Sheets (Enter shows and changes the columns)',
          sheets.map((sheet) => {
            const read = sheet.columns.filter(({ use }) => use !== LEFT_OUT).length;
            const note =
              sheet.kinds.length > 0
                ? `${plural(sheet.rows, 'row')}, ${read} of ${plural(sheet.columns.length, 'column')}`
                : sheet.why;
            return entry(sheet.name, `${kindText(sheet)}: ${note}`, () => app.go(mappingRoute(review, sheet.name)));
          }),
        ),
        ...section(
          'Warnings',
          findings.filter(({ severity }) => severity === 'warning').flatMap((each) => prose(findingText(each), 'warn')),
        ),
        ...section(
          'Left out',
          leftOutTexts(account).flatMap((text) => prose(text)),
        ),
        ...section('Assumed', questions.length > 0 ? [] : account.assumptions.flatMap((text) => prose(text))),
        ...section('More', [
          ...(names.length > 0
            ? [
                entry('Match names', `${plural(names.length, 'name')} that no list has as written.`, () =>
                  app.go(answersRoute(review, 'Names', ({ among }) => among !== undefined)),
                ),
              ]
            : []),
          ...(others.length > 0
            ? [
                entry('Change an answer', 'Such as the start, or which statuses count.', () =>
                  app.go(answersRoute(review, 'Answers', ({ among }) => !among)),
                ),
              ]
            : []),
          entry('Read the file again', 'After you have changed it.', () => readAgain(review)),
          entry('Save the reading to a file', 'To edit it, or for import --reading.', () => save(review)),
          entry('Use a reading file', 'One that was saved before.', async () =>
            review.reread(overlaid(review.said, readReading(await askText(app, { title: 'Reading file' })))),
          ),
        ]),
      ],
    };
  });

const answersRoute = (
  review: Review,
  title: string,
  wanted: (question: Account['answered'][number]) => boolean,
): Route =>
  review.route(title, () => ({
    columns: [{ label: '', inert: true, most: 44 }, COLUMNS[1]!],
    frozen: 2,
    rows: review.account.answered.filter(wanted).map((question) => () => ({
      cells: [
        { text: question.id.replaceAll(':', ': '), help: question.text },
        { text: question.answer, tone: 'accent' },
      ],
      act: () => askQuestion(review, question),
    })),
  }));

function readAgain(review: Review): Promise<void> {
  review.reader.close();
  return review.reread();
}

async function save({ app, reader, account }: Review): Promise<void> {
  const path = await askText(app, {
    title: 'Save the reading to',
    initial: `${reader.start.path.replace(/\.\w+$|[/\\]$/, '')}-reading.json`,
  });
  if (existsSync(path)) await must(app.choose(`${path} exists`, { yes: 'Replace it' }, 'Esc leaves it alone.'));
  writeReading(path, account);
  app.say(`Wrote ${path}.`, 'good');
}
