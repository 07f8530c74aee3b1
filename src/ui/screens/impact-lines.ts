import { settingsOf } from '../../model/data/settings.js';
import { formatGoal, formatMoney } from '../../engine/solution/headline.js';
import { fixed, plural } from '../../model/format.js';
import { signedMoney } from '../../output/text/study-text.js';
import { wrap } from '../../output/text/wrap.js';
import type { ScreenLine, Tone } from '../sheet.js';
import type { App } from '../state/app.js';
import { reasonOf } from '../state/prompt.js';
import { CENT, decisionSentence, limitSentence, priceSentence, statementSentences, went } from './impact-sentences.js';

const plain = (text: string): ScreenLine => [{ text }];

/** What the last change did. `room` is how many lines there are; with enough, everything is listed. */
export function impactLines(app: App, room = Infinity): ScreenLine[] {
  const {
    results,
    width,
    workbench: { draft },
  } = app;
  const { latest, saved } = results!;
  const paragraph = (text: string, tone?: Tone): ScreenLine[] =>
    wrap(text, width - 2).map((line) => [{ text: line, tone }]);
  if (!latest) return [plain('Solving…')];
  if (latest.error) return paragraph(`${reasonOf(latest.error)} Press ! for all findings.`, 'bad');
  const { summary, plan, impact } = latest.result!;
  if (!plan) {
    const next =
      summary.status === 'stopped'
        ? 'Stopped before a plan was found. Press F5 to solve again.'
        : `Press Ctrl+E to see why${summary.mend?.length ? ', Ctrl+K to mend it' : ''} or Ctrl+Z to undo.`;
    return [
      ...paragraph(summary.reason ?? '', 'bad'),
      plain(next),
      ...(summary.explanation ?? []).flatMap(({ message }) => wrap(message, width - 2, '- ').map(plain)),
    ];
  }
  if (!impact && draft.length > 0)
    return [
      plain(
        `${latest.result!.mended ? 'Now there is a plan.' : 'With the draft:'} ${plan.headline.label} ${formatMoney(plan.headline.amount)}.`,
      ),
    ];
  if (!impact || (draft.length === 0 && room < Infinity && impact.before.profit === plan.statement.profit)) {
    return paragraph(
      'Change any number, and this shows what it does to the plan. Changes are a draft until you keep them.',
      'dim',
    );
  }

  const sign = plan.earns ? 1 : -1;
  const change = plan.statement.profit - impact.before.profit;
  const isSure =
    summary.status === 'optimal' &&
    !summary.gap &&
    saved?.result?.summary.status === 'optimal' &&
    !saved.result.summary.gap;
  const base =
    draft.length > 1 && isSure && saved.options === latest.options ? saved.result?.plan?.statement.profit : undefined;
  const { currency, interestRate, optimize } = settingsOf(app.data);
  const amount = `${formatMoney(plan.headline.amount)} ${currency}`.trimEnd();
  if (impact.doubt !== undefined) {
    const measure =
      impact.doubt < Infinity
        ? `A longer search might gain up to ${formatMoney(Math.ceil(impact.doubt))}`
        : 'It is not yet known what a longer search might gain';
    return paragraph(
      `${plan.headline.label} is now ${amount}, against ${formatMoney(plan.headline.amount - sign * change)} before. ${measure}, so the difference cannot be put down to the change.`,
      'warn',
    );
  }
  const same = Math.abs(change) < CENT;
  const head = paragraph(
    [
      `${plan.headline.label} ${same ? 'stays at' : `${went(sign * change)} by ${formatMoney(Math.abs(change))} to`} ${amount}.`,
      base !== undefined && `The whole draft: ${signedMoney(sign * (plan.statement.profit - base))}.`,
      summary.goal && `The goal, ${summary.goal.name}, is ${formatGoal(summary.goal)}.`,
    ]
      .filter(Boolean)
      .join(' '),
    same ? 'heading' : change > 0 ? 'good' : 'bad',
  );
  const money = statementSentences(impact.before, plan.statement);
  const rose = impact.decisions.filter(({ from, to }) => to > from).map(decisionSentence);
  const fell = impact.decisions.filter(({ from, to }) => to < from).map(decisionSentence);
  const limits = [
    ...impact.began.map((name) => limitSentence(name, true)),
    ...impact.ceased.map((name) => limitSentence(name, false)),
  ];
  const prices = impact.prices.map(priceSentence);
  const steady = impact.decisions.length === 0 ? ['No quantity in the plan changes.'] : [];
  if (room === Infinity) {
    const sections = Object.entries({
      Money: money,
      'What rose': rose,
      'What fell': fell,
      Limits: limits,
      'What one more unit is worth': prices,
      'The draft': draft.map(({ label }, n) => `${n + 1}. ${label}`),
    }).filter(([, sentences]) => sentences.length > 0);
    const basis =
      interestRate === 0 ? '' : `Sums are ${optimize}, as the profit is. The worth of a unit is not discounted. `;
    return [
      ...head,
      ...steady.map(plain),
      ...sections.flatMap(([title, sentences]) => [
        [],
        ...paragraph(title, 'heading'),
        ...sentences.flatMap((text) => wrap(text, width - 4, '  ').map(plain)),
      ]),
      [],
      ...paragraph(
        `${basis}Solved in ${plural(summary.iterations, 'iteration')}, ${fixed(latest.milliseconds, 0)} ms.`,
        'dim',
      ),
    ];
  }
  // The largest of each sort comes before the second of any. A sentence is shown whole or not at all.
  const sorts = [steady, rose, fell, money.length > 0 ? [money.join(' ')] : [], limits, prices];
  const shown = sorts.map((): ScreenLine[] => []);
  let left = room - head.length;
  for (let rank = 0; rank < room; rank++)
    sorts.forEach((sentences, n) => {
      const lines = rank < sentences.length ? paragraph(sentences[rank]!) : [];
      if (lines.length > left || (rank > 0 && shown[n]!.length === 0)) return;
      shown[n]!.push(...lines);
      left -= lines.length;
    });
  return [...head, ...shown.flat()];
}
