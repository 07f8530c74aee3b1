import type { Data } from '../../model/data/data.js';
import { foldWord, requireName } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import { formatNumber } from '../../model/format.js';
import { buildDesign, isSecondOrder, type Design } from './designs/design.js';
import { factorsOf, multiplierAt, type Factor } from './factors.js';
import { Grouper } from './groups.js';
import { DESIGNS, RESPONSES, type DesignName, type ExperimentOptions, type ResponseName } from './options.js';

/** An experiment with its options checked and its defaults filled in. */
export interface Setup {
  readonly name: DesignName;
  readonly factors: readonly Factor[];
  /** For screening, that of the first stage. */
  readonly design: Design;
  readonly order: number;
  readonly response: ResponseName;
  readonly grouper?: Grouper;
}

/** Above this many factors, the thesis turns to groups. */
const MOST_UNGROUPED = 31;

function pickDesign(factors: number, response: ResponseName, options: ExperimentOptions): DesignName {
  if (options.order === 2 || options.axial !== undefined) return 'ccd';
  if (options.resolution !== undefined) return 'fractional';
  if (factors > MOST_UNGROUPED && response === 'objective') return 'screening';
  return options.foldover || factors > 8 ? 'plackett-burman' : factors > 4 ? 'fractional' : 'factorial';
}

function refuseMisfits(name: DesignName, { order, axial, foldover, resolution, workers }: ExperimentOptions): void {
  const faults = [
    order !== undefined && order !== 1 && order !== 2 && `The order is 1 or 2, not ${order}.`,
    order === 2 && !isSecondOrder(name) && `A second-order fit needs a ccd or box-behnken design, not ${name}.`,
    axial !== undefined && name !== 'ccd' && `Only a ccd design has axial points, not ${name}.`,
    typeof axial === 'number' && !(axial >= 1 && axial < Infinity) && `Axial points lie at 1 or beyond, not ${axial}.`,
    foldover &&
      (name === 'factorial' || isSecondOrder(name)) &&
      `A foldover is for plackett-burman, fractional and screening designs, not ${name}.`,
    resolution !== undefined && name !== 'fractional' && `Only a fractional design takes a resolution, not ${name}.`,
    resolution !== undefined && ![3, 4, 5].includes(resolution) && `The resolution is 3, 4 or 5, not ${resolution}.`,
    workers !== undefined &&
      !(Number.isInteger(workers) && workers >= 0) &&
      `The number of workers is a whole number, not ${workers}.`,
  ].filter(Boolean);
  if (faults.length > 0) throw new DataError(faults.join('\n'));
}

function refuseNegatives(factors: readonly Factor[], { points }: Design): void {
  const lowest = Math.min(...points.map((point) => point[0]!));
  const flipped = factors.find(({ parts }) => parts.some((part) => multiplierAt(part, lowest) < -1e-12));
  if (flipped)
    throw new DataError(
      `Axial points at ±${formatNumber(-lowest)} take the multiplier of ${flipped.name} below zero. Bring them nearer, or narrow its range.`,
    );
}

function settleResponse(data: Data, asked = 'objective'): ResponseName {
  const name = requireName('response', asked, [...RESPONSES, 'profit'] as const, foldWord);
  const statuses = [...data.sites, ...data.facilities].map((row) => row.status);
  if (name === 'open' && ![...statuses, ...data.scenario_changes.map((row) => row.value)].includes('optional'))
    throw new DataError('The model has no optional site or facility, so the number that are open cannot change.');
  return name === 'profit' ? 'objective' : name;
}

export function settleExperiment(data: Data, options: ExperimentOptions): Setup {
  const factors = factorsOf(data, options.factors);
  const response = settleResponse(data, options.response);
  const name =
    options.design === undefined
      ? pickDesign(factors.length, response, options)
      : requireName('design', options.design, DESIGNS, foldWord);
  refuseMisfits(name, options);
  const common = { name, factors, response, order: options.order ?? (isSecondOrder(name) ? 2 : 1) };
  if (name !== 'screening') {
    const design = buildDesign(name, factors.length, options);
    refuseNegatives(factors, design);
    return { ...common, design };
  }
  const grouper = new Grouper(data, factors);
  if (grouper.pieces.length === 0)
    throw new DataError('No factor moves any cell: its low and high are equal, or its cells are zero or closed.');
  return { ...common, grouper, design: buildDesign('plackett-burman', grouper.first().length, options) };
}
