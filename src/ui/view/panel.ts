import { barChart, lineChart } from '../../output/text/chart.js';
import { settingsOf } from '../../model/data/settings.js';
import { harmless, plural } from '../../model/format.js';
import { pad, shorten, truncate, widthOf } from '../../output/text/width.js';
import { wrap } from '../../output/text/wrap.js';
import { impactLines } from '../screens/impact-lines.js';
import { labelled } from '../screens/labelled.js';
import { moneyBasis } from '../screens/plan-cells.js';
import { SHORTEST_NAME, type ScreenLine } from '../sheet.js';
import type { App } from '../state/app.js';
import type { Prompt } from '../state/prompt.js';
import type { Answer } from '../worker/questions.js';
import { rule } from './line.js';

const indented = (line: ScreenLine): ScreenLine => [{ text: ' ' }, ...line];
const filled = (lines: readonly ScreenLine[], height: number): ScreenLine[] =>
  Array.from({ length: height }, (_, n) => indented(lines[n] ?? []));

export const whyRoom = ({ height }: App): number => Math.max(3, height - 12);

/** An aligned table, with its first column cut so that the figures stay in view. */
function fitted(table: readonly string[], width: number): readonly string[] {
  const over = Math.max(0, ...table.map(widthOf)) - width;
  const names = table.map((line) => line.split('  ')[0]!);
  const size = Math.max(0, ...names.map(widthOf));
  if (over <= 0 || size - over < SHORTEST_NAME) return table;
  return table.map(
    (line, n) => pad(shorten(names[n]!, size - over), size - over) + line.slice(pad(names[n]!, size).length),
  );
}

export function answerLines(answers: readonly Answer[], width: number): ScreenLine[] {
  return answers.flatMap(({ title, text, table }, n): ScreenLine[] => [
    ...(n > 0 ? [[]] : []),
    [{ text: title, tone: 'heading' }],
    ...[
      ...text.flatMap((paragraph) => wrap(labelled(paragraph), width)),
      ...fitted(table, width - 2).map((line) => `  ${line}`),
    ].map((line) => [{ text: line }]),
  ]);
}

/** Only a figure of the statement is explained in the money that the screen shows. */
function whyTitle({ data, page }: App): string {
  if (settingsOf(data).interestRate === 0) return 'Why';
  const question = page.cell?.why;
  return question && 'line' in question
    ? `Why (${moneyBasis(question.discounted)})`
    : "Why (in each period's own money)";
}

/** What stands under the grid: a list to pick from, an answer to "why?", a chart, or the effect of the last change. */
export function panelLines(app: App): ScreenLine[] {
  const { prompt, why, width, height, page, mode, workbench } = app;
  if (prompt?.options.choices)
    return pickerLines(
      prompt,
      width,
      Math.max(
        2,
        Math.min(
          prompt.options.choices.length + Number(prompt.options.other !== undefined),
          Math.floor(height / 2) - 3,
        ),
      ),
    );
  if (why) {
    const lines = answerLines(why, width - 2);
    return [
      rule(whyTitle(app), width, lines.length > whyRoom(app) ? 'Ctrl+W for the rest' : ''),
      ...lines.slice(0, whyRoom(app)).map(indented),
    ];
  }
  const chart = app.chart && page.current?.chart?.();
  if (chart && chart.values.length > 0) {
    const room = Math.max(5, Math.min(Math.floor(height / 2) - 3, 16));
    const lines = (app.chart === 'bars' ? barChart : lineChart)(chart, width - 2, room);
    return [
      rule(
        chart.title,
        width,
        app.chart === 'bars' && chart.limits?.some(Number.isFinite) ? '░ room under the limit' : '',
      ),
      ...filled(
        lines.map((text) => [{ text, tone: 'accent' }]),
        room,
      ),
    ];
  }
  if (mode !== 'Update' || ['impact', 'text', 'live', 'start'].includes(page.route.screen)) return [];
  const room = Math.max(2, Math.min(Math.floor(height / 3) - 2, 14));
  return [
    rule(
      'What the last change did',
      width,
      workbench.draft.length > 0 ? `Ctrl+E for all · draft: ${plural(workbench.draft.length, 'change')}` : '',
    ),
    ...filled(impactLines(app, room), room),
  ];
}

function pickerLines({ matches, index }: Prompt, width: number, room: number): ScreenLine[] {
  const top = Math.max(0, Math.min(index - Math.floor(room / 2), matches.length - room));
  const shown = matches
    .slice(top, top + room)
    .map(({ value, label = value, note = '' }) => ({ label: harmless(label), note }));
  const size = Math.min(Math.max(0, ...shown.map(({ label }) => widthOf(label))), width - 4);
  const lines = shown.map(({ label, note }, n): ScreenLine => [
    { text: top + n === index ? '› ' : '  ', tone: 'accent' },
    { text: pad(truncate(label, size), size), selected: top + n === index },
    { text: `  ${note}`, tone: 'dim' },
  ]);
  return [rule('', width, matches.length > room ? `${index + 1} of ${matches.length}` : ''), ...filled(lines, room)];
}
