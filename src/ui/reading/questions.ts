import type { Question } from '../../storage/sheets/inquiry.js';
import { must } from '../commands/command.js';
import { mappingRoute } from './mapping-screen.js';
import type { Review } from './review.js';

/** Asks one question, with the first rows of its sheet in view if it is about one. */
export async function askQuestion(review: Review, question: Question & { readonly answer?: string }): Promise<void> {
  const { app } = review;
  const { id, text, choices, other, among = [], all } = question;
  const [, name, heading] = /^(?:sheet|column|field|status):([^:]+)(?::(.*))?/.exec(id) ?? [];
  const shown = name !== undefined && review.sheet(name) !== undefined;
  if (shown)
    app.go(mappingRoute(review, name), heading === undefined ? undefined : (cell) => cell.text.endsWith(` ${heading}`));
  const offered = new Set(choices.map(({ answer }) => answer));
  const answer = await must(
    app
      .request({
        title: 'Answer',
        help: other && among.length === 0 ? `${text} Pick one, or type ${other}.` : text,
        choices: [
          ...choices.map(({ answer, means }) => ({ value: answer, note: means })),
          ...among.filter((each) => !offered.has(each) && !id.endsWith(`:${each}`)).map((value) => ({ value })),
        ],
        initial: question.answer,
        other: other === undefined ? undefined : (typed) => typed,
      })
      .finally(() => shown && app.stack.pop()),
  );
  const alike = review.account.questions.filter((each) => all !== undefined && each.all === all);
  const general =
    alike.length > 1 &&
    alike.every((each) => among.length === 0 || each.choices.some((choice) => choice.answer === answer));
  const scope = general
    ? await must(
        app.choose(`"${answer}" holds for`, { all: `All ${alike.length} such questions`, one: 'Only this one' }),
      )
    : 'one';
  await review.answer(scope === 'all' ? alike.map((each) => ({ id: each.id, answer })) : [{ id, answer }]);
}

/** Esc leaves the rest for later. */
export async function askOpenQuestions(review: Review): Promise<void> {
  while (review.account.questions[0]) await askQuestion(review, review.account.questions[0]);
}
