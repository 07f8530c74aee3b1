import { geoInterpolate, geoPath } from 'd3-geo';
import { subjectsOf } from '../../../engine/formulation/lp.js';
import type { Solution } from '../../../engine/solution/solution.js';
import { groupBy } from '../../../model/data/group-by.js';
import { listOf, plural } from '../../../model/format.js';
import { quantityText, type FlowEdge } from '../diagram.js';
import { markup, type Content, type Markup } from '../markup.js';
import { note } from '../page-shell.js';
import { shippedBetween } from '../site-flows.js';
import { COLORS } from '../style.js';
import { baseMap, type BaseMap, type Position } from './base-map.js';
import { mapLabels } from './map-labels.js';

/** In order of importance, which is the order of labelling. Shapes differ too, for print without color. */
const MARKS = {
  opened: {
    label: 'Opened by the plan',
    shape: markup`<path d="M0-9 9 0 0 9-9 0Z" fill="#2f9e77" stroke="#fff" stroke-width="1.5"/>`,
  },
  sends: {
    label: 'Sends',
    shape: markup`<path d="M-6-6H6V6H-6Z" fill="#1f3a5f" stroke="#fff" stroke-width="1.5"/>`,
  },
  shut: {
    label: 'Left shut, or closed',
    shape: markup`<path d="M0-6 6 0 0 6-6 0Z" fill="#fff" stroke="#667085" stroke-width="1.2"/>`,
  },
  other: { label: 'Other site', shape: markup`<circle r="2.5" fill="#586574"/>` },
} as const;
type Mark = keyof typeof MARKS;

interface Place {
  readonly name: string;
  readonly position: Position;
  readonly mark: Mark;
}

const [THINNEST, THICKEST] = [0.6, 12];
/** On a map with more sites, only those that send or were opened are named. */
const ALL_NAMED_UP_TO = 40;
const MOST_FLOWS = 3000;
/** In pixels. A shorter line has no room for an arrowhead, and those of the thinnest would only be clutter. */
const ARROW_FROM = 50;

function placesOf({ data, whole: { lp, values } }: Solution, flows: readonly FlowEdge[]): Place[] {
  const senders = new Set(flows.map(({ from }) => from));
  const opened = new Set(
    subjectsOf(lp, 'site_open').flatMap(({ key, at }) => (values[at[0]!]! > 0.5 ? key.site! : [])),
  );
  return data.sites.flatMap(({ site, latitude, longitude, status = 'open' }) => {
    if (latitude === undefined || longitude === undefined) return [];
    const chosen = status !== 'open' && (opened.has(site!) ? 'opened' : 'shut');
    return { name: site!, position: [longitude, latitude], mark: chosen || (senders.has(site!) ? 'sends' : 'other') };
  });
}

function flowLine({ projection }: BaseMap, from: Position, to: Position, width: number, title: string): Markup {
  const path = geoPath(projection).digits(1);
  const line = { type: 'LineString' as const, coordinates: [from, to] };
  const along = geoInterpolate(from, to);
  const [[x, y], [nextX, nextY]] = [projection(along(0.6))!, projection(along(0.601))!];
  const [angle, size] = [(Math.atan2(nextY - y, nextX - x) * 180) / Math.PI, 3 + 0.8 * width];
  const arrow =
    width > THINNEST &&
    path.measure(line) > ARROW_FROM &&
    markup`<path d="M${-size} ${-size}L${size} 0 ${-size} ${size}Z" transform="translate(${x} ${y}) rotate(${angle})" stroke="none"/>`;
  return markup`<g><title>${title}</title><path d="${path(line)}" fill="none" stroke-width="${width}"/>${arrow}</g>\n`;
}

const swatch = (shape: Content, label: string): Markup =>
  markup`<span><svg width="20" height="20" viewBox="-10 -10 20 20" style="display:inline;vertical-align:-5px;margin-right:4px">${shape}</svg>${label}</span>`;

/** The sites that have coordinates, and what is shipped between them. */
export function networkMap(solution: Solution): Content {
  const shipped = shippedBetween(solution);
  const places = placesOf(solution, shipped);
  const positions = new Map(places.map(({ name, position }) => [name, position]));
  const map = baseMap([...positions.values()]);
  const placed = shipped.filter(({ from, to }) => positions.has(from) && positions.has(to));

  // Quantities in different units cannot be compared, so each unit has its own color and scale.
  const units = [...groupBy(placed, (flow) => flow.unit)].map(([unit, all], n, { length }) => {
    const flows = all.toSorted((a, b) => b.quantity - a.quantity).slice(0, Math.ceil(MOST_FLOWS / length));
    return { unit, flows, largest: flows[0]!.quantity, color: COLORS[n % COLORS.length]! };
  });
  const lines = units.map(({ unit, flows, largest, color }) => {
    const each = flows.map(({ from, to, quantity }) =>
      flowLine(
        map,
        positions.get(from)!,
        positions.get(to)!,
        Math.max(THINNEST, (THICKEST * quantity) / largest),
        `${from} → ${to}: ${quantityText(quantity, unit)}`,
      ),
    );
    return markup`<g stroke="${color}" fill="${color}" opacity=".6" stroke-linecap="round">${each}</g>`;
  });

  const marks = (Object.keys(MARKS) as Mark[]).filter((mark) => places.some((place) => place.mark === mark));
  const spots = marks
    .flatMap((mark) => places.filter((place) => place.mark === mark))
    .map((place) => {
      const [x, y] = map.projection(place.position)!;
      return { ...place, x, y };
    });
  const named = spots.filter(({ mark }) => spots.length <= ALL_NAMED_UP_TO || mark === 'opened' || mark === 'sends');
  const dots = spots
    .toReversed()
    .map(
      ({ name, mark, x, y }) =>
        markup`<g class="${mark}" transform="translate(${x} ${y})"><title>${name}</title>${MARKS[mark].shape}</g>\n`,
    );

  const missing = solution.data.sites.flatMap(({ site }) => (positions.has(site!) ? [] : site!));
  const cut = placed.length - units.flatMap(({ flows }) => flows).length;
  const key = [
    marks.map((mark) => swatch(MARKS[mark].shape, MARKS[mark].label)),
    units.map(({ unit, largest, color }) =>
      swatch(
        markup`<path d="M-10 0H10" stroke="${color}" opacity=".6" stroke-width="${THICKEST}"/>`,
        `Widest line: ${quantityText(largest, unit)}`,
      ),
    ),
  ];
  return [
    markup`<p class="legend">${key}</p>`,
    markup`<figure><svg width="${map.width}" viewBox="0 0 ${map.width} ${map.height}" role="img" aria-label="Map of the network">${map.ground}${lines}${dots}<g text-anchor="middle" font-weight="600" stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${mapLabels(named, map.width)}</g></svg></figure>`,
    note(
      missing.length > 0 &&
        `Left off the map with their flows, for want of a latitude and longitude: ${listOf(missing)}.`,
    ),
    note(cut > 0 && `The ${plural(cut, 'smallest flow')} are left off. The workbook has them all.`),
  ];
}
