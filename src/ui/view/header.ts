import { basename } from 'node:path';
import { formatMoney } from '../../engine/solution/headline.js';
import { fixed } from '../../model/format.js';
import { truncate } from '../../output/text/width.js';
import { MODES, titleOf } from '../route.js';
import type { ScreenLine } from '../sheet.js';
import type { App } from '../state/app.js';
import { lineWidth, rule, spread } from './line.js';

/** The plan's one figure, and whether it belongs to the data as it now stands. */
function statusOf({ results, ask, workbench }: App): ScreenLine {
  if (!results) return [];
  if (results.progress) return [{ text: `${results.progress}…`, tone: 'warn' }];
  if (!results.isCurrent(ask))
    return [
      {
        text: results.latest?.result?.plan ? 'Plan out of date · Ctrl+O solves' : 'Not solved · Ctrl+O solves',
        tone: 'dim',
      },
    ];
  const { summary, plan } = results.latest!.result ?? {};
  if (!plan) return [{ text: summary ? `No plan: ${summary.status}` : 'Cannot be solved', tone: 'bad' }];
  const state = results.improving
    ? 'improving'
    : summary!.status === 'stopped' || summary!.gap
      ? 'not proven'
      : workbench.draft.length > 0
        ? 'draft'
        : 'current';
  return [
    { text: `${plan.headline.label} ${formatMoney(plan.headline.amount)}`, tone: 'heading' },
    { text: ` · ${state}`, tone: state === 'current' ? 'good' : 'warn' },
  ];
}

export function headerLines(app: App): ScreenLine[] {
  const { width, mode, stack, page, options, results } = app;
  const status = statusOf(app);
  const tabs = results
    ? MODES.map((each) =>
        each === mode
          ? { text: `[${each}]`, tone: 'accent' as const, selected: true }
          : { text: ` ${each} `, tone: 'dim' as const },
      )
    : [];
  const name = truncate(
    basename(app.workbench.plan.path ?? 'steeltime'),
    Math.max(4, width - lineWidth(tabs) - lineWidth(status) - 4),
  );

  const view = [
    options.scenario !== undefined && `scenario ${options.scenario}`,
    options.stochastic && 'stochastic',
    options.release?.length && `released: ${options.release.join(', ')}`,
    results?.isCurrent(app.ask) && results.latest!.result?.plan?.gap,
  ]
    .filter(Boolean)
    .join(' · ');
  const position =
    page.rows.length > app.gridHeight &&
    `${fixed((page.sheet.prose ? page.top : page.row) + 1, 0)}/${fixed(page.rows.length, 0)}`;
  const notes = [page.filter && `filter "${page.filter}"`, page.sheet.aside].filter(Boolean).join(' · ');
  // The position changes with every key, and plain text costs Ink nothing.
  const aside: ScreenLine = [
    { text: notes && position ? `${notes} · ` : notes, tone: 'dim' },
    { text: position || '' },
  ];
  const { left, right } = page.beyond;
  const beyond = [left > 0 && `← ${left} more`, right > 0 && `${right} more →`].filter(Boolean).join(' · ');
  const titles = stack.slice(stack.length > 1 ? 1 : 0).map(({ route }) => titleOf(route));
  while (titles.length > 1 && titles.join(' › ').length + lineWidth(aside) + 4 > width) titles.shift();
  return [
    spread([{ text: ` ${name} `, tone: 'heading' }, ...tabs], status, width - 1),
    spread([{ text: ` ${titles.join(' › ')}` }], aside, width - 1),
    rule(view, width, beyond).map((span) => (view ? { ...span, tone: 'warn' } : span)),
  ];
}
