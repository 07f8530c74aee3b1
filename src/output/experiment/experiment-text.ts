import { sumBy } from '../../model/data/group-by.js';
import { capitalize, fixed, formatShare, listOf, plural } from '../../model/format.js';
import { alignRows, bar } from '../text/table.js';
import { formatterFor } from '../text/report-text.js';
import { truncate, widthOf } from '../text/width.js';
import { wrap } from '../text/wrap.js';
import type { Experiment } from '../../studies/experiments/experiment.js';
import {
  effectFormatter,
  fitNotes,
  overview,
  rangeText,
  screeningNotes,
  termText,
} from '../../studies/experiments/wording.js';
import { placesByNetwork } from './places-by-network.js';
import { squaresTable } from './squares-table.js';
import type { Table } from './tables.js';

/** Beyond this many rows, effects too small to draw are counted and not listed. */
const FEW_EFFECTS = 10;
const MOST_NETWORKS = 10;
/** In characters: a network's column, and the names, totals and lumped networks beside them. */
const [NETWORK_COLUMN, BESIDE_NETWORKS] = [5, 48];
const [SHORTEST_BAR, LONGEST_BAR] = [8, 30];

/** A table of a name, figures and a bar. Names wrap, because their ends are often what tells them apart. */
function chart(
  header: readonly string[],
  rows: readonly { cells: string[]; length: number }[],
  width: number,
): string[] {
  const widths = header.map((title, c) => Math.max(widthOf(title), ...rows.map(({ cells }) => widthOf(cells[c]!))));
  const room = width - sumBy(widths.slice(1), (each) => each + 2) - 2;
  const names = Math.min(widths[0]!, Math.max(10, room - (rows.some(({ length }) => length > 0) ? SHORTEST_BAR : -2)));
  const bars = Math.max(0, Math.min(room - names, LONGEST_BAR));
  const body = rows.flatMap(({ cells: [name, ...figures], length }) => {
    const [first, ...rest] = widthOf(name!) <= names ? [name!] : wrap(name!, names - 2);
    return [[first!, ...figures, bar(length, bars)], ...rest.map((line) => [`  ${line}`])];
  });
  const lines = alignRows([header, ...body], [...header.map((_, c) => c > 0), false]);
  return lines.map((line) => truncate(line.trimEnd(), width));
}

function effectLines(experiment: Experiment, width: number): string[] {
  const { effects, factors, response } = experiment;
  if (!effects[0]?.share) return effects.length > 0 ? wrap('No factor has an effect of its own.', width) : [];
  const format = effectFormatter(experiment);
  const ranges = new Map(factors.map((factor) => [factor.name, rangeText(factor)]));
  const listed = effects.filter(
    (each, n) =>
      each.share >= 0.0005 || (each.factors.length === 1 && (n < FEW_EFFECTS || factors.length <= FEW_EFFECTS)),
  );
  const rows = listed.map((each) => ({
    cells: [
      termText(each),
      each.factors.length === 1 ? ranges.get(each.term)! : '',
      format(each.coefficient),
      `${fixed(100 * each.share, 1)}%`,
    ],
    length: each.share / effects[0]!.share,
  }));
  const rest = effects.length - listed.length;
  return [
    ...chart([`What moves ${response.label.toLowerCase()}`, 'Range', 'Effect', 'Share'], rows, width),
    ...(rest > 0 ? wrap(`… and ${plural(rest, 'more term')} with less than 0.05% each.`, width) : []),
    '',
    ...fitNotes(experiment).flatMap((note) => wrap(note, width)),
  ];
}

function stageLines(experiment: Experiment, width: number): string[] {
  const stages = (experiment.stages ?? []).flatMap(({ runs, groups }, n) => {
    const kept = groups.filter((group) => group.kept);
    const cells = (some: typeof groups): string =>
      plural(
        sumBy(some, (group) => group.cells),
        'cell',
      );
    const names = listOf(
      kept.map(({ name, share }) => `${name} (${formatShare(share)})`),
      4,
    );
    const outcome = kept.length > 0 ? `Kept ${kept.length}, with ${cells(kept)}: ${names}.` : 'Kept none.';
    return wrap(
      `${plural(runs, 'run')} on ${cells(groups)} in ${plural(groups.length, 'group')}. ${outcome}`,
      width,
      `Stage ${n + 1}: `,
    );
  });
  return [...stages, ...screeningNotes(experiment).flatMap((note) => wrap(note, width))];
}

/** A list as `chart` sets it, without bars. */
function listLines({ fields, rows, notes }: Table, heading: string, width: number): string[] {
  if (rows.length === 0) return [];
  const formats = fields.map((field) => formatterFor(field, rows));
  const header = fields.map(({ label }, c) => (c === 0 ? heading : capitalize(label)));
  const body = rows.map((row) => ({ cells: fields.map(({ name }, c) => formats[c]!(row[name])), length: 0 }));
  return [...chart(header, body, width), ...notes.flatMap((note) => wrap(note, width))];
}

function squareLines(experiment: Experiment, width: number): string[] {
  const list = squaresTable(experiment, FEW_EFFECTS);
  return listLines(list, list.title, width);
}

function placeLines(experiment: Experiment, width: number): string[] {
  const fitting = Math.floor((width - BESIDE_NETWORKS) / NETWORK_COLUMN);
  return listLines(placesByNetwork(experiment, Math.max(1, Math.min(fitting, MOST_NETWORKS))), 'How often open', width);
}

function networkLines({ networks }: Experiment, width: number): string[] {
  if (networks.length === 0) return [];
  const base = networks.find((each) => each.base)?.open;
  const listed = networks.flatMap((each, n) => (n < MOST_NETWORKS || each.base ? { ...each, number: n + 1 } : []));
  const describe = (open: readonly string[]): string => {
    const whole = open.join(', ') || 'Nothing open';
    if (!base || open === base) return whole;
    const added = open.filter((name) => !base.includes(name));
    const removed = base.filter((name) => !open.includes(name));
    const parts = [
      added.length > 0 && `with ${added.join(', ')}`,
      removed.length > 0 && `without ${removed.join(', ')}`,
    ];
    const change = `Base ${parts.filter(Boolean).join('; ')}`;
    return change.length < whole.length ? change : whole;
  };
  const rest = networks.length - listed.length;
  return [
    '       Runs  Share  Network',
    `       ────  ─────  ${'─'.repeat(7)}`,
    ...listed.flatMap(({ open, base: isBase, count, share, number }) =>
      wrap(
        describe(open),
        width,
        `${`#${number}${isBase ? ' *' : ''}`.padEnd(6)} ${fixed(count, 0).padStart(4)}  ${fixed(100 * share, 0).padStart(4)}%  `,
      ),
    ),
    ...(rest > 0 ? wrap(`… and ${plural(rest, 'more network')}.`, width) : []),
  ];
}

/** The whole result for a terminal, no line wider than `width`. */
export function experimentLines(experiment: Experiment, width: number): string[] {
  const blocks = [
    overview(experiment).flatMap((line) => wrap(line, width)),
    experiment.warnings.flatMap((each) => wrap(each, width, 'Warning: ')),
    effectLines(experiment, width),
    experiment.advice.flatMap((each) => wrap(each, width, 'Advice: ')),
    squareLines(experiment, width),
    stageLines(experiment, width),
    placeLines(experiment, width),
    networkLines(experiment, width),
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block, n) => (n === 0 ? block : ['', ...block]));
}
