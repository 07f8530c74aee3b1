import { groupBy } from '../../../model/data/group-by.js';
import { joinKey } from '../../../model/data/keys.js';
import { numberReader, seriesOf } from '../../../model/data/series.js';
import type { Key } from '../../../model/data/value.js';
import { AT_SITE, linkFamily, wholeFamily, type Families } from '../family.js';
import { Formulation, type FormulationPart } from '../formulation.js';
import { entry } from '../lp-builder.js';

const cell = numberReader('price_breaks');

const BREAK = {
  keys: ['material', 'site', 'tier'],
  unit: '{material}',
  table: 'price_breaks',
  topics: ['material', 'purchase'],
  section: 'materials',
} as const;
const breakName = (key: Key): string => `${key.material} at price break ${key.tier}`;

const families = {
  variables: {
    break_reached: {
      ...BREAK,
      label: (key) => `Reach price break ${key.tier} of ${key.material}`,
      unit: '',
      line: 'purchases',
      whole: true,
    },
    break_bought: { ...BREAK, label: (key) => `Buy ${breakName(key)}`, line: 'purchases' },
  },
  constraints: {
    break_from: { ...BREAK, label: (key) => `Least of ${breakName(key)}`, lower: 'quantity' },
    break_to: wholeFamily(BREAK.keys, (key) => `${breakName(key)} ends at the next`),
    break_link: linkFamily(BREAK.keys, (key) => `${breakName(key)} needs that break reached`),
    one_break: wholeFamily(AT_SITE.keys, (key) => `${key.material} has one price`),
    break_within: {
      ...AT_SITE,
      label: (key) => `${key.material} at a price break is part of the purchase`,
      section: 'hidden',
    },
    below_breaks: wholeFamily(AT_SITE.keys, (key) => `${key.material} at its plain price ends at the first break`),
  },
} satisfies Families;

declare module '../family.js' {
  interface Declared {
    priceBreaks: typeof families;
  }
}

/**
 * The purchase pays buy_price. At most one tier is reached; it then holds the whole purchase, and pays the difference.
 *   quantity × reached ≤ bought in the tier ≤ next quantity × reached
 *   0 ≤ purchase − Σ bought in tiers ≤ first quantity × (1 − Σ reached)
 */
export const priceBreaks: FormulationPart = {
  ...families,
  build(model) {
    for (const tiers of groupBy(model.series('price_breaks'), ({ key }) => joinKey(key, AT_SITE.keys)).values()) {
      model.lp.find('buy', tiers[0]!.key)?.at.forEach((buy, t) => {
        const steps = tiers.flatMap(({ key, at }) =>
          at[t] ? { key, from: cell(at[t], 'quantity'), price: cell(at[t], 'price') } : [],
        );
        if (steps.length > 0)
          addBreaks(
            model,
            buy!,
            t,
            steps.sort((a, b) => a.from - b.from),
          );
      });
    }
  },
};

interface Step {
  readonly key: Key;
  readonly from: number;
  readonly price: number;
}

function addBreaks({ lp, data }: Formulation, buy: number, t: number, steps: readonly Step[]): void {
  const { subject, shared } = lp.variables[buy]!;
  const plain = seriesOf(data, 'material_periods').find(subject.key)!.at[t]!.buy_price ?? 0;
  const extraOnly = seriesOf(data, 'materials').find(subject.key)!.base!.breaks_apply === 'extra';
  const first = steps[0]!.from;
  const one = lp.constraint(lp.subject('one_break', subject.key), t, { upper: 1 });
  const within = lp.constraint(lp.subject('break_within', subject.key), t, { upper: 0, entries: [entry(buy, -1)] });
  const below = lp.constraint(lp.subject('below_breaks', subject.key), t, { upper: first, entries: [entry(buy)] });
  // What the units below a tier cost beyond its price, where they keep their own.
  let earlier = 0;
  steps.forEach(({ key, from, price }, n) => {
    const reached = lp.variable(lp.subject('break_reached', key), t, 0, 1, shared);
    const bought = lp.variable(lp.subject('break_bought', key), t);
    earlier += ((steps[n - 1]?.price ?? plain) - price) * from;
    if (extraOnly) lp.charge(reached, earlier);
    lp.charge(bought, price - plain);
    lp.terms.add(one, reached, 1);
    lp.terms.add(within, bought, 1);
    lp.fill(below, [entry(bought, -1), entry(reached, first)]);
    if (from > 0) lp.perUnit(lp.subject('break_from', key), t, reached, { lower: from, entries: [entry(bought)] });
    const next = steps[n + 1];
    if (next)
      lp.constraint(lp.subject('break_to', key), t, { upper: 0, entries: [entry(bought), entry(reached, -next.from)] });
    else lp.link(lp.subject('break_link', key), t, [entry(bought)], reached);
  });
}
