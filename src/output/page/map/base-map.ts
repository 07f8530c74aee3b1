import { createRequire } from 'node:module';
import { geoAzimuthalEqualArea, geoCentroid, geoDistance, geoEqualEarth, geoPath, type GeoProjection } from 'd3-geo';
import { feature, mesh } from 'topojson-client';
import { markup, type Markup } from '../markup.js';

/** Longitude, then latitude. */
export type Position = [number, number];

export interface BaseMap {
  readonly width: number;
  readonly height: number;
  readonly projection: GeoProjection;
  /** Sea, land and borders. */
  readonly ground: Markup;
}

type Atlas = Parameters<typeof mesh>[0];
type Countries = Parameters<typeof mesh>[1];

const [WIDTH, LEAST_HEIGHT, MOST_HEIGHT, MARGIN] = [1130, 320, 720, 56];
/** In radians from the middle of the sites. Beyond this a view from above them bends too much. */
const REGIONAL = 0.9;
/** Pixels for the earth's radius. At this the page is about 15 km across. */
const CLOSEST = 500_000;
/** Past this scale the coarse outlines look angular. */
const COARSE_UP_TO = 700;

/** The part of the world that holds these positions. Its outlines are Natural Earth's, and go into the page. */
export function baseMap(positions: Position[]): BaseMap {
  const sites = { type: 'MultiPoint' as const, coordinates: positions };
  // Sites that balance each other around the globe have no middle.
  const middle = geoCentroid(sites).map((degrees) => degrees || 0) as Position;
  const projection = positions.every((each) => geoDistance(each, middle) < REGIONAL)
    ? geoAzimuthalEqualArea().rotate([-middle[0], -middle[1]])
    : geoEqualEarth().rotate([-middle[0], 0]);
  const path = geoPath(projection).digits(1);

  const [[left, top], [right, bottom]] = path.bounds(sites);
  const room = Math.min((WIDTH - 2 * MARGIN) / (right - left), (MOST_HEIGHT - 2 * MARGIN) / (bottom - top));
  const zoom = Math.min(room, CLOSEST / projection.scale());
  const height = Math.round(Math.max(LEAST_HEIGHT, zoom * (bottom - top) + 2 * MARGIN));
  const [x, y] = projection.translate();
  projection
    .scale(projection.scale() * zoom)
    .translate([WIDTH / 2 - zoom * ((left + right) / 2 - x), height / 2 - zoom * ((top + bottom) / 2 - y)])
    .clipExtent([
      [-2, -2],
      [WIDTH + 2, height + 2],
    ]);

  const detail = projection.scale() > COARSE_UP_TO ? '50m' : '110m';
  const atlas = createRequire(import.meta.url)(`world-atlas/countries-${detail}.json`) as Atlas;
  const land = path(feature(atlas, atlas.objects.land!));
  const borders = path(mesh(atlas, atlas.objects.countries as Countries, (a, b) => a !== b));
  return {
    width: WIDTH,
    height,
    projection,
    ground: markup`<rect width="${WIDTH}" height="${height}" fill="#e4eef7"/><path d="${land}" fill="#faf9f5" stroke="#b9c6d3" stroke-width=".7"/><path d="${borders}" fill="none" stroke="#c9c4b8"/>`,
  };
}
