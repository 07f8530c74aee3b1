import { looseName } from '../cells/content.js';
import { readWhen } from '../cells/when.js';
import { KIND_NAMES, type Kind } from '../kinds.js';
import type { Term } from '../vocabulary/headings.js';
import { NamePool } from './by-content.js';
import type { Draft } from './draft.js';
import { titlesOf } from './hints.js';
import { periodHeading } from './profile.js';

const ITEM_TERMS: readonly Term[] = [
  'price',
  'holding cost',
  'safety stock',
  'shelf life',
  'minimum order',
  'order multiple',
  'order cost',
  'purchase limit',
];
/** A sheet with one of these is likely to matter to the plan. */
const TELLING: readonly Term[] = ['rate', 'run time', 'hours', 'quantity per', 'forecast', 'changeover time'];
const PAST = 'it holds past or old figures, by its name';

/** Gives each sheet its kinds, or the reason why it has none, or the kinds that it could be. */
export function proposeKinds(drafts: readonly Draft[], said: (draft: Draft) => Kind[] | undefined): void {
  const components = new NamePool(drafts, 'component');
  const items = new NamePool(drafts, 'item', 'parent', 'component', 'resource', 'description');
  for (const draft of drafts) {
    const kinds = said(draft);
    if (kinds) [draft.kinds, draft.why] = [kinds, 'the reading says so'];
    else if (draft.block.hidden) draft.why = 'it is hidden';
    else if (
      draft.hint === 'past' &&
      !draft.has('forecast') &&
      !draft.profiles.some(({ term, axis }) => axis && term === 'forecast')
    )
      draft.why = PAST;
    else draft.kinds = kindsOf(draft, components, items);
  }
  const open = drafts.filter((draft) => !said(draft));
  weighForecasts(drafts, open);
  weighSuppliers(drafts, open);
  const demand = drafts.some((draft) => draft.is('forecast', 'orders') || draft.doubt);

  const foreignSource = 2 * drafts.filter(isForeign).length > drafts.length;
  for (const draft of open) {
    if (draft.kinds.length > 0 || draft.why || draft.doubt) continue;
    if (draft.block.rows.length < 1 || !draft.profiles.some(({ content }) => content === 'number')) continue;
    const speaksOfOurs = draft.profiles.some((each) => each.content === 'text' && items.share(each) > 0.5);

    const hinted =
      (draft.hint !== undefined && draft.hint !== 'other' && draft.hint !== 'items') || draft.has(...TELLING);
    if (!demand || (isForeign(draft) && foreignSource) || (speaksOfOurs && (isForeign(draft) || hinted)))
      draft.doubt = KIND_NAMES;
  }
}

const isForeign = ({ profiles }: Draft): boolean => profiles.every(({ meaning }) => !meaning.term);

function kindsOf(draft: Draft, components: NamePool, items: NamePool): Kind[] {
  const { hint } = draft;
  const periods = draft.runs('period');
  const across = (axis: 'item' | 'resource' | 'location'): boolean => draft.runs(axis).length > 0;
  const quantity = draft.has('quantity', 'open quantity');
  const dated = draft.has('date', 'start date');
  const subject = draft.has('item', 'parent', 'component');

  if (
    draft.has('from') &&
    (draft.has('to') || (draft.has('location') && (hint === 'lanes' || draft.has('lead time')))) &&
    !(quantity && dated)
  )
    return ['lanes'];
  if (!subject && !draft.has('operation')) {
    if (across('item')) return dated ? ['forecast'] : draft.has('resource') ? ['routing'] : [];
    if (across('resource')) return dated ? ['hours'] : [];
    const hours = draft.has('hours', 'capacity', 'overtime hours', 'time') || periods.length > 0;
    if (draft.has('resource'))
      return hours || hint === 'hours' || draft.has('machines', 'cost an hour', 'efficiency', 'shifts')
        ? ['hours']
        : [];
    return dated && draft.has('hours', 'working days') ? ['hours'] : [];
  }
  if (periods.length === 0 && dated && !draft.has('on hand', 'parent') && hint !== 'bom' && hint !== 'routing') {
    if (draft.has('forecast') && !draft.has('sales order')) return ['forecast'];
    const ordering = hint === 'orders' || hint === 'receipts' || hint === 'forecast';
    if (draft.has('past sales') && !quantity && !ordering) return leave(draft, 'it holds past sales');
    if ((quantity && hint !== 'stock' && !draft.has('component')) || (ordering && draft.unknown('number').length > 0))
      return datedLines(draft, components);
  }

  const kinds: Kind[] = [];
  const timed = draft.has('rate', 'run time', 'changeover time');
  const usage =
    draft.has('quantity per') ||
    (quantity && !timed && !draft.has('resource') && (draft.has('operation') || hint === 'bom'));
  const pair = draft.has('parent', 'item', 'operation', 'level') && draft.has('component');
  const titled =
    draft.has('component', 'item') &&
    (quantity || usage) &&
    titlesOf(draft.block).some((title) => items.elsewhere(looseName(title), draft.block));
  const bom =
    titled ||
    pair ||
    across('item') ||
    (draft.has('item') && (draft.has('parent') || (draft.has('operation', 'level') && usage)));
  if (bom) kinds.push('bom');
  const resource = draft.all('resource').some(({ content }) => content !== 'number' || timed || hint === 'routing');
  if (resource || timed || across('resource') || (hint === 'routing' && !bom && periods.length === 0))
    kinds.push('routing');
  if (resource && draft.has('hours') && timed) kinds.push('hours');
  if (
    bom &&
    periods.length === 0 &&
    !draft.profiles.some(({ meaning }) => meaning.set !== undefined) &&
    !across('item')
  )
    return kinds;
  if (draft.has('operation') && !draft.has('item')) return kinds;

  if (
    periods.some(
      ({ term, meaning }) =>
        (!term &&
          (meaning.stray.length === 0 ||
            (hint === 'forecast' && draft.block.name === draft.block.sheet) ||
            isForeign(draft))) ||
        term === 'forecast' ||
        term === 'quantity' ||
        term === 'date',
    )
  ) {
    if (hint === 'other' && !periods.some(({ term }) => term === 'forecast'))
      draft.why = 'its name says that it is no forecast';
    else if (hint === 'receipts' || hint === 'orders') kinds.push(hint);
    else kinds.push('forecast');
  } else if (draft.has('forecast') && !dated) kinds.push('forecast');
  const counted = (quantity || draft.has('capacity') || draft.unknown('number').length === 1) && hint === 'stock';
  const opening =
    periods.some(({ term }) => term === 'on hand') &&
    hint === 'stock' &&
    /open|begin|start|initial/i.test(draft.block.name);
  if (
    draft.has('on hand') ||
    opening ||
    counted ||
    (quantity && draft.has('expiry', 'lot')) ||
    (across('location') && hint === 'stock')
  )
    kinds.push('stock');
  const plainList =
    kinds.length === 0 &&
    periods.length === 0 &&
    !quantity &&
    (hint === 'items' || (draft.has('description', 'name', 'unit') && !draft.all('item')[0]?.repeats));
  const costed = draft.has('cost', 'money', 'lead time') && (!kinds.includes('routing') || hint === 'items');
  const priced = periods.some(({ term }) => term === 'price' || term === 'cost' || term === 'purchase limit');
  if (
    draft.has(...ITEM_TERMS) ||
    costed ||
    plainList ||
    priced ||
    draft.has('supplier') ||
    (hint === 'items' && kinds.length > 0)
  )
    kinds.unshift('items');
  return kinds;
}

function leave(draft: Draft, why: string): Kind[] {
  draft.why = why;
  return [];
}

/** Lines with an item, a quantity and a date. */
function datedLines(draft: Draft, components: NamePool): Kind[] {
  const { hint } = draft;
  if (hint === 'forecast' && !draft.has('sales order', 'number')) return ['forecast'];
  const sale = draft.has('customer', 'sales order');
  const supply = draft.has('supplier', 'supply order', 'from', 'operation');
  if (hint === 'receipts') return ['receipts'];
  if (sale) return ['orders'];
  if (supply) return ['receipts'];
  const [item] = draft.all('item');
  if (hint === 'orders' && !(item && components.share(item) > 0.5)) return ['orders'];
  if (hint === 'other') return leave(draft, 'its name says that it holds no forecast or orders');
  draft.doubt = ['orders', 'receipts', 'forecast'];
  return [];
}

function daysOf(draft: Draft): number[] {
  const cells = [
    ...draft.runs('period').map(({ column }) => periodHeading(column)?.period),
    ...(draft.all('date')[0]?.sample ?? []),
  ];
  return cells.flatMap((cell) => readWhen(cell)?.day ?? []);
}

/** Last year's sales, a budget and a production plan all have the shape of a forecast. */
function weighForecasts(drafts: readonly Draft[], open: readonly Draft[]): void {
  const forecasts = drafts.filter((draft) => draft.is('forecast'));
  if (forecasts.length < 2) return;
  const isNamed = (draft: Draft): boolean =>
    !open.includes(draft) ||
    draft.hint === 'forecast' ||
    draft.profiles.some(({ term, meaning }) => term === 'forecast' && meaning.rank === 0);
  const named = forecasts.filter(isNamed);
  const begins = Math.min(...named.flatMap(daysOf));
  const items = new NamePool(forecasts, 'item');
  for (const draft of forecasts.filter((each) => open.includes(each))) {
    const days = daysOf(draft);
    const ownItems = draft.all('item').every((each) => each.meaning.sure && items.share(each) === 0);
    // Two named forecasts of the same items in the same periods may be versions, or parts to add up.
    const rival = named.some(
      (other) => other !== draft && (days.length === 0 || daysOf(other).some((day) => days.includes(day))),
    );
    if (ownItems || (isNamed(draft) && (!rival || draft.has('location', 'customer')))) continue;
    draft.kinds = draft.kinds.filter((kind) => kind !== 'forecast');
    if (!isNamed(draft) && days.length > 0 && Number.isFinite(begins) && days.every((day) => day < begins))
      draft.why = 'its periods lie before the forecast';
    else
      draft.doubt = draft.profiles.some(({ meaning }) => meaning.sure)
        ? ['forecast']
        : ['forecast', 'hours', 'receipts'];
  }
}

/** A supplier on the item list is a remark. On a list of its own, or with an item on several rows, it makes offers. */
function weighSuppliers(drafts: readonly Draft[], open: readonly Draft[]): void {
  const listed = new NamePool(
    drafts.filter((draft) => draft.is('items') && !draft.has('supplier')),
    'item',
  );
  for (const draft of open) {
    const [item] = draft.all('item');
    if (!item || !draft.is('items') || !draft.has('supplier')) continue;
    const sets = draft.all('supplier').length > 1 && draft.all('supplier').some(({ meaning }) => meaning.set);
    if (
      draft.hint !== 'suppliers' &&
      !sets &&
      !(item.repeats && !draft.is('stock', 'routing')) &&
      listed.share(item) < 0.5
    )
      continue;
    const more =
      draft.has('holding cost', 'safety stock', 'shelf life') ||
      (draft.has('price') && draft.has('cost')) ||
      listed.share(item) === 0;
    draft.kinds = [...draft.kinds.filter((kind) => kind !== 'items' || more), 'suppliers'];
  }
}
