import { numberReader, seriesOf } from '../../../model/data/series.js';
import type { Families } from '../family.js';
import type { FormulationPart } from '../formulation.js';

const cell = numberReader('conversions');

const families = {
  variables: {
    convert: {
      keys: ['material', 'to_material', 'site'],
      label: (key) => `Convert ${key.material} to ${key.to_material}`,
      unit: '{material}',
      table: 'conversions',
      cost: 'cost',
      line: 'conversions',
      takes: 'consumed',
      gives: 'made',
      action: 'convert',
      topics: ['conversion'],
    },
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    conversions: typeof families;
  }
}

/** One unit of a material becomes `yield` units of another. */
export const conversions: FormulationPart = {
  ...families,
  *touches(data) {
    for (const { key } of seriesOf(data, 'conversions').all) {
      yield { role: 'use', key };
      yield { role: 'source', key: { ...key, material: key.to_material } };
    }
  },
  build(model) {
    const { lp } = model;
    for (const { key, at } of model.series('conversions')) {
      const subject = lp.subject('convert', key);
      const from = model.balance(key);
      const to = model.balance({ material: key.to_material, site: key.site });
      at.forEach((row, t) => {
        if (!row) return;
        const convert = lp.variable(subject, t, 0, Infinity, model.committed(t));
        lp.charge(convert, cell(row, 'cost'));
        lp.take(from(t), convert);
        lp.give(to(t), convert, cell(row, 'yield'));
      });
    }
  },
};
