import { fixed, formatNumber, formatShare } from '../../model/format.js';
import type { Report } from '../../reports/report.js';
import type { LeadTimePart } from '../../studies/lead-times/history.js';
import { labelOf, type LeadTimeGroup, type LeadTimes, type PartTimes } from '../../studies/lead-times/lead-times.js';
import { reportTable } from '../text/report-text.js';
import { alignRows, bar, shadeKey, stackedBar } from '../text/table.js';
import { shorten, widthOf } from '../text/width.js';
import { wrap } from '../text/wrap.js';
import {
  boxScale,
  busiest,
  chartedTitle,
  classLabels,
  headline,
  leadTimeTable,
  leftOutCount,
  PART_WORDS,
  partsOf,
  stagesOf,
} from './lead-time-tables.js';

const MOST_GROUPS = 12;

/** What was left out, by its line, and what else a reader must know. */
export function leadTimeCaveats(study: LeadTimes, most = 10): string[] {
  const { leftOut, warnings } = study;
  const first = leftOut.toSorted(
    (a, b) => Number(b.reason === 'impossible dates') - Number(a.reason === 'impossible dates'),
  );
  return [
    ...leftOutCount(study),
    ...first.slice(0, most).map(({ file, line, detail }) => `  ${file}, line ${line}: ${detail}.`),
    ...(leftOut.length > most ? [`  … and ${fixed(leftOut.length - most, 0)} more. The workbook lists them all.`] : []),
    ...warnings,
  ];
}

/** The finding, the charts and then the table, which can be long. */
export function leadTimeLines(study: LeadTimes, width: number): string[] {
  const { groups, notes } = busiest(study, MOST_GROUPS);
  const table = leadTimeTable(study);
  const labels = groups.map(({ label }) => shorten(label, Math.floor(width * 0.4)));
  const room = Math.max(10, Math.min(60, width - Math.max(...labels.map(widthOf)) - 20));
  const beside = (cells: (group: LeadTimeGroup) => string[]): string[] =>
    alignRows(
      groups.map((group, n) => [labels[n]!, ...cells(group)]),
      [false, false, true],
      false,
    );
  const boxes = (part: LeadTimePart): string[] => {
    const top = boxScale(groups, part);
    return [
      `${PART_WORDS[part]}, from 0 to ${formatNumber(top)} days`,
      ...beside(({ parts }) =>
        parts[part] ? [boxPlot(parts[part], top, room), `median ${fixed(parts[part].median, 1)}`] : [],
      ),
    ];
  };
  const stages = stagesOf(study);
  const means = ({ parts }: LeadTimeGroup): number[] => stages.map((stage) => parts[stage]?.mean ?? 0);
  const longest = Math.max(...groups.map((group) => sum(means(group)))) || 1;
  const blocks = [
    wrap([headline(study), ...notes].join(' '), width),
    histogram(study, width),
    stages.length > 1
      ? [
          `Mean days:  ${shadeKey(stages.map((stage) => PART_WORDS[stage]))}`,
          ...beside((group) => [stackedBar(means(group), longest, room), fixed(sum(means(group)), 1)]),
        ]
      : [],
    wrap('Box plots:  ├─ shortest to longest  ▒ the middle half  █ median  ▲ assumed', width),
    ...partsOf(study).map(boxes),
    fitted(table, width),
    wrap(table.notes.join(' '), width),
  ];
  return blocks.filter((lines) => lines.length > 0).flatMap((lines, n) => (n > 0 ? ['', ...lines] : lines));
}

/** Too wide a table is split by group, so that the names stand above the figures rather than beside them. */
function fitted({ fields, rows }: Pick<Report, 'fields' | 'rows'>, width: number): string[] {
  const whole = reportTable({ fields, rows });
  if (widthOf(whole[1]!) <= width) return whole;
  const keys = fields.filter(({ name, type }) => type === 'key' && name !== 'part');
  const [head, rule, ...body] = reportTable({ fields: fields.filter((each) => !keys.includes(each)), rows });
  const names = rows.map((row) =>
    labelOf(Object.fromEntries(keys.map(({ name }) => [name, (row[name] as string | null) ?? undefined]))),
  );
  return [
    head!,
    rule!,
    ...body.flatMap((line, n) => (names[n] === names[n - 1] ? [line] : [...(n > 0 ? [''] : []), names[n]!, line])),
  ];
}

const sum = (values: readonly number[]): number => values.reduce((all, each) => all + each, 0);

function histogram(study: LeadTimes, width: number): string[] {
  const { counts, cumulative } = study.all.histogram!;
  const { assumed } = study.all.parts[study.charted]!;
  const room = Math.max(6, Math.min(30, Math.floor((width - 44) / 2)));
  const rows = classLabels(study).map((label, n) => [
    label,
    fixed(counts[n]!, 0),
    bar(counts[n]! / Math.max(...counts), room),
    formatShare(cumulative[n]!),
    '●'.padStart(1 + Math.round(cumulative[n]! * (room - 1))),
    assumed !== null && Math.floor(assumed / study.classes.width) === n ? '← assumed' : '',
  ]);
  return [
    chartedTitle(study),
    ...alignRows(
      [['Days', 'Shipments', '', 'Cumulative', '', ''], ...rows],
      [true, true, false, true, false, false],
      false,
    ),
  ];
}

function boxPlot(times: PartTimes, top: number, width: number): string {
  const at = (days: number): number => Math.round((Math.min(days, top) / top) * (width - 1));
  const cells = Array<string>(width).fill(' ').fill('─', at(times.min), at(times.max));
  cells[at(times.min)] = '├';
  cells[at(times.max)] = times.max > top ? '›' : '┤';
  cells.fill('▒', at(times.lower_quartile), at(times.upper_quartile) + 1);
  cells[at(times.median)] = '█';
  if (times.assumed !== null) cells[at(times.assumed)] = '▲';
  return cells.join('');
}
