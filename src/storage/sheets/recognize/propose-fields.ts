import { isField, type Field } from '../fields.js';
import { fieldsOf, type Kind } from '../kinds.js';
import type { Term } from '../vocabulary/headings.js';
import type { Draft } from './draft.js';
import type { Profile } from './profile.js';

/** What a term means on each kind of sheet, where it is not the field of its own name. */
const MEANS: Readonly<Record<Kind, Partial<Record<Term, Field>>>> = {
  items: {
    'component cost': 'cost',
    name: 'description',
    money: 'price',
    minimum: 'minimum order',
    multiple: 'order multiple',
    batch: 'order multiple',
    parent: 'item',
    component: 'item',
  },
  suppliers: {
    price: 'cost',
    money: 'cost',
    minimum: 'minimum order',
    multiple: 'order multiple',
    batch: 'order multiple',
    maximum: 'purchase limit',
    capacity: 'purchase limit',
    time: 'lead time',
    'working days': 'lead time',
    component: 'item',
  },
  bom: { quantity: 'quantity per', cost: 'component cost', price: 'component cost', batch: 'base quantity' },
  routing: {
    'component cost': 'cost a unit',
    parent: 'item',
    minimum: 'minimum run',
    'minimum order': 'minimum run',
    multiple: 'batch',
    'order multiple': 'batch',
    time: 'run time',
    hours: 'run time',
    capacity: 'rate',
    quantity: 'resources used',
    machines: 'resources used',
  },
  hours: {
    'purchase limit': 'hours',
    capacity: 'hours',
    time: 'hours',
    maximum: 'hours',
    quantity: 'machines',
    cost: 'cost an hour',
    money: 'cost an hour',
    minimum: 'minimum run',
  },
  forecast: { quantity: 'forecast', parent: 'item' },
  stock: { quantity: 'on hand', 'open quantity': 'on hand', capacity: 'on hand', component: 'item' },
  receipts: {
    'open quantity': 'quantity',
    'on order': 'quantity',
    'supply order': 'number',
    code: 'number',
    name: 'number',
    component: 'item',
  },
  lanes: {
    location: 'to',
    cost: 'freight',
    money: 'freight',
    price: 'freight',
    rate: 'freight',
    time: 'lead time',
    hours: 'lead time',
    'working days': 'lead time',
  },
  orders: {
    'open quantity': 'quantity',
    'sales order': 'number',
    'supply order': 'number',
    code: 'number',
    name: 'number',
    money: 'price',
    'start date': 'date',
    from: 'location',
  },
};

/** The figure that each kind of sheet is there for. A run of columns holds it, unless their headings say otherwise. */
export const MAIN_FIGURE: Partial<Record<Kind, Field>> = {
  forecast: 'forecast',
  hours: 'hours',
  routing: 'rate',
  bom: 'quantity per',
  stock: 'on hand',
  receipts: 'quantity',
  orders: 'quantity',
};

/** The field that a column would be on its sheet. */
export function fieldFor(draft: Draft, profile: Profile): Field | undefined {
  const { term, axis, meaning } = profile;
  if (axis && axis !== 'set') {
    if (term === 'past sales') profile.why = 'past sales';
    const plain =
      term === undefined
        ? meaning.stray.length === 0 || axis !== 'period'
        : term === 'quantity' || term === 'date' || term === 'resource';
    const kind = draft.kinds.find((each) =>
      (axis === 'period'
        ? ['forecast', 'hours', 'receipts', 'orders']
        : ['routing', 'bom', 'forecast', 'hours', 'stock']
      ).includes(each),
    );
    if (plain) return kind && MAIN_FIGURE[kind];
  }
  if (!term) return undefined;
  if (draft.is('bom') && term === 'item')
    return draft.profiles.some((each) => each.term === 'component' || each.axis === 'item') ? 'parent' : 'component';
  const forBatch = term === 'batch' && meaning.unit.each === 'batch' && !draft.has('quantity', 'quantity per');
  if (draft.is('bom') && (term === 'quantity' || forBatch)) return 'quantity per';
  if (draft.is('suppliers') && term === 'price' && !draft.has('cost')) return 'cost';
  if (
    term === 'date' &&
    !draft.is('forecast', 'hours', 'receipts', 'orders') &&
    !(draft.kinds.length === 1 && draft.all('item')[0]?.repeats)
  )
    return undefined;
  if (term === 'date' && draft.runs('period').length > 0) return undefined;
  if (isField(term) && fieldsOf(...draft.kinds).includes(term)) return term;
  // A routing's own words come first: on an item list with rates, a batch is a run's.
  return draft.kinds
    .toSorted((a, b) => Number(b === 'routing') - Number(a === 'routing'))
    .map((kind) => MEANS[kind][term])
    .find(Boolean);
}

/** Of several columns that could be one field, the lowest wins. */
export function rankOf({ term, meaning, content }: Profile, field: Field): number {
  const borrowed =
    term === 'open quantity' && field === 'quantity' ? -4 : term === field || term === 'sales order' ? 0 : 3;
  return (content === 'empty' ? 20 : 0) + (meaning.sure ? 0 : 10) + borrowed + meaning.rank;
}
