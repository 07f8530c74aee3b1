import { settingsOf } from '../../model/data/settings.js';
import { LINES } from '../../engine/formulation/lp.js';
import { formatMoney } from '../../engine/solution/headline.js';
import type { Move } from '../../studies/compare/differences.js';
import { capitalize, fixed, formatNumber, plural } from '../../model/format.js';
import { moveLines, signedMoney } from '../../output/text/study-text.js';
import { shorten } from '../../output/text/width.js';
import { wrap } from '../../output/text/wrap.js';
import type { ScreenLine } from '../sheet.js';
import type { App } from '../state/app.js';
import { reasonOf } from '../state/prompt.js';

const plain = (text: string): ScreenLine => [{ text }];

/** What the last change did. `room` is how many lines there are; with enough, everything is listed. */
export function impactLines(app: App, room = Infinity): ScreenLine[] {
  const {
    results,
    width,
    workbench: { draft },
  } = app;
  const { latest, saved } = results!;
  const paragraph = (text: string, tone?: 'bad' | 'dim'): ScreenLine[] =>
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
  const base = draft.length > 1 && saved?.options === latest.options ? saved.result?.plan?.statement.profit : undefined;
  const head: ScreenLine = [
    { text: `${plan.headline.label} ` },
    {
      text: Math.abs(change) < 0.005 ? 'unchanged' : signedMoney(sign * change),
      tone: Math.abs(change) < 0.005 ? 'heading' : change > 0 ? 'good' : 'bad',
    },
    {
      text: ` ${Math.abs(change) < 0.005 ? 'at' : 'to'} ${formatMoney(plan.headline.amount)} ${settingsOf(app.data).currency}`.trimEnd(),
    },
    { text: base === undefined ? '' : ` (whole draft ${signedMoney(sign * (plan.statement.profit - base))})` },
    { text: summary.goal ? ` · ${summary.goal.name} ${formatMoney(summary.goal.value)}` : '' },
    { text: ` · ${plural(summary.iterations, 'iteration')}, ${fixed(latest.milliseconds, 0)} ms`, tone: 'dim' },
  ];
  const lines = LINES.filter((line) => Math.abs(plan.statement[line] - impact.before[line]) >= 0.005).map(
    (line) => `${capitalize(line)} ${signedMoney(plan.statement[line] - impact.before[line])}`,
  );
  const labelled = (label: string, text: string): ScreenLine => [{ text: label.padEnd(11), tone: 'dim' }, { text }];
  const brief = ({ name, from, to }: Move): string => {
    const figures = ` ${formatNumber(from)} → ${formatNumber(to)}`;
    return shorten(name, width - 16 - figures.length) + figures;
  };
  const groups = [
    { label: 'Decisions', short: impact.decisions.map(brief), long: moveLines(impact.decisions, width - 2) },
    { label: 'Prices', short: impact.prices.map(brief), long: moveLines(impact.prices, width - 2, true) },
    { label: 'Now binds', short: impact.began, long: impact.began.map((name) => `  ${name}`) },
    { label: 'Now slack', short: impact.ceased, long: impact.ceased.map((name) => `  ${name}`) },
  ].filter(({ short }) => short.length > 0);
  if (room === Infinity) {
    const steps =
      draft.length > 0 ? [{ label: 'The draft', long: draft.map(({ label }, n) => `  ${n + 1}. ${label}`) }] : [];
    return [
      head,
      ...[{ label: 'Statement', long: lines.map((line) => `  ${line}`) }, ...groups, ...steps]
        .filter(({ long }) => long.length > 0)
        .flatMap(({ label, long }) => [[], [{ text: label, tone: 'heading' as const }], ...long.map(plain)]),
    ];
  }
  const each = Math.max(1, Math.floor((room - 2) / Math.max(1, groups.length)));
  return [
    head,
    ...(lines.length > 0 ? [labelled('Statement', lines.join(', '))] : []),
    ...groups.flatMap(({ label, short }) =>
      short
        .slice(0, each)
        .map((text, n) => labelled(n === 0 ? label : '', text + (n === each - 1 && short.length > each ? ' …' : ''))),
    ),
  ];
}
