import { blendsOf, contentOf, type Blend } from '../../../model/data/blends.js';
import { placesOf } from '../../../model/data/places.js';
import { numberReader, seriesOf } from '../../../model/data/series.js';
import { activityName, type Families } from '../family.js';
import { Formulation, type FormulationPart } from '../formulation.js';
import { entry, type Entry } from '../lp-builder.js';

const cell = numberReader('ingredients');

const INGREDIENT = {
  keys: ['facility', 'activity', 'material'],
  unit: '{activity}',
  table: 'ingredients',
  topics: ['activity', 'ingredient'],
} as const;
const CONTENT = {
  keys: ['facility', 'activity', 'material', 'element'],
  unit: '',
  table: 'compositions',
  topics: ['activity', 'element'],
} as const;

const families = {
  variables: {
    ingredient: {
      ...INGREDIENT,
      label: (key) => `${key.material} into ${activityName(key)}`,
      unit: '{material}',
      line: 'activities',
      takes: 'consumed',
    },
  },
  constraints: {
    blend: {
      keys: ['facility', 'activity'],
      label: (key) => `Mix of ${activityName(key)}`,
      unit: '{activity}',
      section: 'hidden',
    },
    least_share: {
      ...INGREDIENT,
      label: (key) => `Least share of ${key.material} in ${activityName(key)}`,
      lower: 'min_share',
    },
    most_share: {
      ...INGREDIENT,
      label: (key) => `Most share of ${key.material} in ${activityName(key)}`,
      upper: 'max_share',
    },
    least_content: {
      ...CONTENT,
      label: (key) => `Least ${key.element} in ${key.material} from ${activityName(key)}`,
      lower: 'min',
    },
    most_content: {
      ...CONTENT,
      label: (key) => `Most ${key.element} in ${key.material} from ${activityName(key)}`,
      upper: 'max',
    },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    blends: typeof families;
  }
}

/**
 * With part = yield × quantity taken:
 *   Σ part = level
 *   min_share × level ≤ part ≤ max_share × level
 *   min × level ≤ Σ part × content ≤ max × level
 */
export const blends: FormulationPart = {
  ...families,
  touches(data) {
    const { siteOfFacility } = placesOf(data);
    return seriesOf(data, 'ingredients').all.map(({ key }) => ({
      role: 'use',
      key: { ...key, site: siteOfFacility(key.facility!) },
    }));
  },
  build(model) {
    for (const blend of blendsOf(model.data))
      model.lp.find('activity', blend.key)?.at.forEach((level, t) => addBlend(model, blend, level!, t));
  },
};

function addBlend(model: Formulation, blend: Blend, level: number, t: number): void {
  const { lp, data, places } = model;
  const site = places.siteOfFacility(blend.key.facility!);
  const parts = blend.ingredients.flatMap(({ key, at }) => {
    if (!at[t] || places.isClosed(key)) return [];
    const taken = lp.variable(lp.subject('ingredient', key), t, 0, Infinity, lp.variables[level]!.shared);
    lp.take(model.balance({ material: key.material, site })(t), taken);
    const limit = lp.find('flow', { ...key, direction: 'in' })?.at[t];
    if (limit !== undefined) lp.terms.add(limit, taken, 1);
    const part = entry(taken, cell(at[t], 'yield'));
    const [lower, upper] = [cell(at[t], 'min_share'), cell(at[t], 'max_share')];
    if (lower > 0) lp.perUnit(lp.subject('least_share', key), t, level, { lower, entries: [part] });
    if (upper < 1) lp.perUnit(lp.subject('most_share', key), t, level, { upper, entries: [part] });
    return { ...part, material: key.material! };
  });
  lp.constraint(lp.subject('blend', blend.key), t, { lower: 0, upper: 0, entries: [...parts, entry(level, -1)] });

  for (const { key, at } of blend.specification) {
    const contents = (against: 'min' | 'max'): Entry[] =>
      parts.map(({ variable, coefficient, material }) =>
        entry(variable, coefficient * contentOf(data, { material, element: key.element }, t, against)),
      );
    const { min: lower = 0, max: upper = Infinity } = at[t] ?? {};
    const own = { ...blend.key, ...key };
    if (lower > 0) lp.perUnit(lp.subject('least_content', own), t, level, { lower, entries: contents('min') });
    if (upper < Infinity) lp.perUnit(lp.subject('most_content', own), t, level, { upper, entries: contents('max') });
  }
}
