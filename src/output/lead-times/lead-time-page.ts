import { sumBy } from '../../model/data/group-by.js';
import { fixed, formatNumber, formatShare, plural } from '../../model/format.js';
import type { LeadTimePart } from '../../studies/lead-times/history.js';
import type { LeadTimeGroup, LeadTimes, PartTimes } from '../../studies/lead-times/lead-times.js';
import { ticksUpTo } from '../page/bar-chart.js';
import { htmlTable } from '../page/html-table.js';
import { markup, type Content, type Markup } from '../page/markup.js';
import { caveat, legend, note } from '../page/page-shell.js';
import { rowChart, rowCharts, stackedBar, type DrawRow } from '../page/row-chart.js';
import { COLORS } from '../page/style.js';
import {
  boxScale,
  busiest,
  chartedTitle,
  classLabels,
  headline,
  leadTimeTable,
  leftOutCount,
  leftOutTable,
  PART_WORDS,
  partsOf,
  stagesOf,
} from './lead-time-tables.js';

const MOST_GROUPS = 23;
const PAINT = { bar: '#6f9fd0', line: '#1c2733', assumed: '#c53030' };
const ASSUMED_KEY = [`${PAINT.assumed};width:3px`, 'Assumed by the model'] as const;

export function leadTimeHtml(study: LeadTimes): Markup {
  const { groups, notes } = busiest(study, MOST_GROUPS);
  const table = leadTimeTable(study);
  const charted = groups.length > 1 ? [study.all, ...groups] : groups;
  return markup`${[
    markup`<p>${headline(study)}</p>`,
    [...leftOutCount(study), ...study.warnings].map(caveat),
    note([...study.notes, ...notes].join(' ')),
    stagesOf(study).length > 0 && meanCharts(study, groups),
    markup`<h3>${chartedTitle(study)}: histograms and cumulative curves</h3>`,
    legend([
      [PAINT.bar, 'Shipments'],
      [`${PAINT.line};height:2px;vertical-align:4px`, 'Share done within so many days'],
      ASSUMED_KEY,
    ]),
    markup`<div class="charts">${charted.map((group) => histogram(study, group))}</div>`,
    markup`<h3>Box plots</h3>`,
    legend([[PAINT.bar, 'The middle half'], [`${PAINT.line};width:3px`, 'Median'], ASSUMED_KEY]),
    note('Whiskers reach the shortest and the longest. One that runs off the scale ends in its figure.'),
    rowCharts(partsOf(study).map((part) => boxPlots(groups, part))),
    markup`<h3>Figures</h3>`,
    note(table.notes.join(' ')),
    htmlTable(table, { most: 400 }),
    study.leftOut.length > 0 && [markup`<h3>Rows left out</h3>`, htmlTable(leftOutTable(study), { most: 100 })],
  ]}`;
}

function meanCharts(study: LeadTimes, groups: readonly LeadTimeGroup[]): Content {
  const stages = stagesOf(study);
  const bars = groups.map(({ label, parts }) => {
    const means = stages.map((stage) => ({ name: PART_WORDS[stage], value: parts[stage]?.mean ?? 0 }));
    return { label, means, days: sumBy(means, ({ value }) => value) };
  });
  const inDays = bars.map(({ label, means, days }) => ({ label, draw: stackedBar(means, fixed(days, 1)) }));
  const inShares = bars.map(({ label, means, days }) => ({
    label,
    draw: stackedBar(means.map(({ name, value }) => ({ name, value: days && (100 * value) / days }))),
  }));
  return [
    markup`<h3>Where the time goes</h3>`,
    legend(stages.map((stage, n) => [COLORS[n]!, PART_WORDS[stage]])),
    rowCharts([
      rowChart({
        title: 'Mean lead time',
        unit: 'days',
        most: Math.max(...bars.map(({ days }) => days)),
        rows: inDays,
      }),
      stages.length > 1 && rowChart({ title: 'Its composition', unit: '%', most: 100, rows: inShares }),
    ]),
  ];
}

function boxPlots(groups: readonly LeadTimeGroup[], part: LeadTimePart): Content {
  const most = boxScale(groups, part);
  const top = ticksUpTo(most).at(-1)!;
  const rows = groups.flatMap(({ label, parts }) => (parts[part] ? { label, draw: box(parts[part], top) } : []));
  return rows.length > 0 && rowChart({ title: PART_WORDS[part], unit: 'days', most, rows });
}

function box({ min, lower_quartile, median, upper_quartile, max, assumed }: PartTimes, top: number): DrawRow {
  const tip = [min, lower_quartile, median, upper_quartile, max].map(formatNumber).join(' · ');
  return (x, y) => {
    const mark = (days: number, half: number, color: string, width: number): Markup =>
      markup`<path d="M${x(days)} ${y - half}v${2 * half}" stroke="${color}" stroke-width="${width}"/>`;
    return markup`<g><title>${tip}</title>${[
      markup`<path d="M${x(min)} ${y}H${x(Math.min(max, top))}" stroke="${PAINT.line}"/>`,
      mark(min, 3, PAINT.line, 1),
      max > top
        ? markup`<text x="${x(top) + 3}" y="${y + 4}">› ${formatNumber(max)}</text>`
        : mark(max, 3, PAINT.line, 1),
      markup`<rect x="${x(lower_quartile)}" y="${y - 6}" width="${x(upper_quartile) - x(lower_quartile)}" height="12" fill="${PAINT.bar}"/>`,
      mark(median, 6, PAINT.line, 2),
      assumed !== null && mark(assumed, 8.5, PAINT.assumed, 2),
    ]}</g>`;
  };
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [340, 150, 44, 304, 8, 128];

function histogram(study: LeadTimes, { label, histogram: drawn, parts }: LeadTimeGroup): Content {
  if (!drawn) return undefined;
  const { counts, cumulative } = drawn;
  const { width } = study.classes;
  const { assumed, count } = parts[study.charted]!;
  const ticks = ticksUpTo(Math.max(4, ...counts)).filter(Number.isInteger);
  const top = Math.max(ticks.at(-1)!, ...counts);
  const x = (n: number): number => LEFT + ((RIGHT - LEFT) * n) / counts.length;
  const y = (share: number): number => BOTTOM - (BOTTOM - TOP) * share;
  const labels = classLabels(study);
  const every = Math.ceil(counts.length / 8);
  const scale = (text: string, left: number, height: number, anchor: string): Markup =>
    markup`<text x="${left}" y="${height}" text-anchor="${anchor}" fill="#586574">${text}</text>`;
  const drawing = [
    ticks.map((tick) => [
      markup`<path d="M${LEFT} ${y(tick / top)}H${RIGHT}" stroke="#dde3ea"/>`,
      scale(fixed(tick, 0), LEFT - 6, y(tick / top) + 4, 'end'),
    ]),
    [0, 0.5, 1].map((share) => scale(formatShare(share), RIGHT + 5, y(share) + 4, 'start')),
    counts.map((each, n) => [
      markup`<rect x="${x(n) + 0.5}" y="${y(each / top)}" width="${x(1) - x(0) - 1}" height="${y(0) - y(each / top)}" fill="${PAINT.bar}"><title>${labels[n]} days: ${plural(each, 'shipment')}, ${formatShare(cumulative[n]!)} so far</title></rect>`,
      n % every === 0 && scale(formatNumber(n * width), x(n), BOTTOM + 15, 'middle'),
    ]),
    markup`<path d="M${LEFT} ${BOTTOM}${cumulative.map((share, n) => markup`L${x(n + 1)} ${y(share)}`)}" fill="none" stroke="${PAINT.line}" stroke-width="1.5"/>`,
    assumed !== null &&
      markup`<path d="M${x(Math.min(assumed / width, counts.length))} ${TOP}V${BOTTOM}" stroke="${PAINT.assumed}" stroke-width="2"/>`,
  ];
  return markup`<figure><figcaption>${label} <span>${plural(count, 'shipment')}, by days</span></figcaption><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${label}">${drawing}</svg></figure>\n`;
}
