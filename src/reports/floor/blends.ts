import { subjectUnit } from '../../engine/formulation/describe.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import { entriesOf } from '../../engine/formulation/matrix.js';
import { reader, type Reading, type SolvedLp } from '../../engine/solution/solved-lp.js';
import { rowsOfMatrix } from '../../engine/solution/stock-price.js';
import { blendsOf, contentOf } from '../../model/data/blends.js';
import { sumBy } from '../../model/data/group-by.js';
import { placesOf } from '../../model/data/places.js';
import { numberReader, seriesOf } from '../../model/data/series.js';
import { hasKind, itemRows, unitCosts } from '../item-rows.js';
import { detail, field, keyFields, limitMark, shareOf, type DraftRow, type ReportDefinition } from '../report.js';

const cell = numberReader('ingredients');
const LEAST = 1e-7;

/** The balance that an ingredient is taken from. */
function balanceOf(solved: SolvedLp, { item: { subject, period } }: Reading): Reading | undefined {
  const site = placesOf(solved.lp.data).siteOfFacility(subject.key.facility!);
  return reader(solved, 'balance', { material: subject.key.material, site })(period);
}

/** The lowest price at which a material is bought to arrive in a balance. */
function quotedPrice({ lp }: SolvedLp, balance: number): number | undefined {
  const prices = entriesOf(rowsOfMatrix(lp), balance).flatMap(([j]) =>
    FAMILIES[lp.variables[j]!.subject.kind].gives === 'bought' ? unitCosts(lp)[j]! : [],
  );
  return prices.length > 0 ? Math.min(...prices) : undefined;
}

export const blends: ReportDefinition = {
  title: 'Blend recipes',
  help: 'Share is of the blend, after yield. An ingredient that is left out would enter if it could be had, there and then, for less than "enters at". Price is the lowest at which it is offered.',
  fields: [
    ...keyFields('facility', 'activity', 'period', 'material'),
    field('unit', 'text'),
    field('quantity', 'quantity'),
    detail('part', 'quantity'),
    detail('blended', 'quantity'),
    field('share', 'share'),
    field('min_share', 'share', 'least'),
    field('max_share', 'share', 'most'),
    field('limit', 'text'),
    field('price', 'price'),
    field('entry_price', 'price', 'enters at'),
    detail('reduced_cost', 'price', 'gain'),
  ],
  applies: hasKind('ingredient'),
  isActive: (row) => (row.blended as number) > LEAST,
  derive: (row) => {
    const share = shareOf(row.part, row.blended);
    return { share, limit: limitMark(share, row.min_share, row.max_share === 1 ? null : row.max_share) };
  },
  rows: (solved, { cases }) => {
    const { data, variables } = solved.lp;
    // A recipe that is fixed before the scenario is known enters at one price for all of them.
    const worthOf = (reading: Reading): number =>
      variables[reading.index]!.shared
        ? sumBy(cases, (each) => each.weight * (balanceOf(each.solved, reading)?.price ?? 0))
        : balanceOf(solved, reading)!.price;
    const rows = itemRows(solved, 'ingredient', (reading, key) => {
      const { level, price, item } = reading;
      const row = seriesOf(data, 'ingredients').find(key)!.at[item.period];
      const blended = reader(solved, 'activity', key)(item.period)!.level;
      const couldEnter = level <= LEAST && blended > LEAST && cell(row, 'max_share') > 0;
      return {
        order: solved.lp.find('blend', key)!.at[item.period],
        quantity: level,
        part: level * cell(row, 'yield'),
        blended,
        min_share: cell(row, 'min_share'),
        max_share: cell(row, 'max_share'),
        price: quotedPrice(solved, balanceOf(solved, reading)!.index),
        entry_price: couldEnter ? worthOf(reading) + price : undefined,
      };
    });
    // A recipe reads down the page.
    return rows.sort((a, b) => (a.order as number) - (b.order as number));
  },
};

export const contents: ReportDefinition = {
  title: 'Blend contents',
  help: 'What each blend holds of each element that its product limits. An ingredient without a content counts as its worst. Worth is the rate at which profit changes as the limit that is reached rises.',
  fields: [
    ...keyFields('facility', 'activity', 'material', 'period', 'element'),
    detail('unit', 'text'),
    detail('blended', 'quantity'),
    detail('held', 'quantity'),
    field('min', 'number', 'least'),
    field('content', 'number'),
    field('max', 'number', 'most'),
    field('limit', 'text'),
    field('dual', 'price', 'worth'),
  ],
  applies: hasKind('least_content', 'most_content'),
  isActive: (row) => (row.blended as number) > LEAST,
  derive: (row) => {
    const content = shareOf(row.held, row.blended);
    return { content, limit: limitMark(content, row.min, row.max) };
  },
  rows: (solved) => {
    const { data } = solved.lp;
    return blendsOf(data).flatMap(({ key: blend, ingredients, specification }) =>
      data.periods.flatMap(({ period }, t) => {
        const level = reader(solved, 'activity', blend)(t);
        return specification.flatMap(({ key, at }): DraftRow[] => {
          const [least, most] = (['least_content', 'most_content'] as const).map((kind) =>
            reader(solved, kind, { ...blend, ...key })(t),
          );
          if (!level || !(least ?? most)) return [];
          const against = most && (most.price !== 0 || !least?.binding) ? 'max' : 'min';
          const held = sumBy(ingredients, (each) => {
            const taken = reader(solved, 'ingredient', each.key)(t)?.level ?? 0;
            return (
              taken * cell(each.at[t], 'yield') * contentOf(data, { ...each.key, element: key.element }, t, against)
            );
          });
          const dual = ((least?.price ?? 0) + (most?.price ?? 0)) * level.level;
          const unit = subjectUnit(data, level.item.subject);
          return [
            { ...blend, ...key, period, unit, blended: level.level, held, min: at[t]?.min, max: at[t]?.max, dual },
          ];
        });
      }),
    );
  },
};
