import type { Field } from './fields.js';

export interface KindOfSheet {
  /** What a row is. */
  readonly help: string;
  /** Each list needs one of its fields. */
  readonly needs: readonly (readonly Field[])[];
  readonly others: readonly Field[];
}

export const PURCHASE = [
  'cost',
  'price unit',
  'lead time',
  'minimum order',
  'order multiple',
  'order cost',
  'purchase limit',
] as const;
/** A routing row that leaves these blank takes them from its resource. */
export const RUNNING = [
  'rate',
  'run time',
  'changeover time',
  'changeover cost',
  'minimum run',
  'batch',
  'cost an hour',
  'cost a unit',
] as const;
const STATE = ['status', 'closed'] as const;
const VALID = [...STATE, 'version', 'valid from', 'valid to'] as const;
const LINE = ['number', 'delivered', 'year', 'unit', 'location', ...STATE] as const;

const DECLARED = {
  items: {
    help: 'A row for each item, with its prices and terms',
    needs: [['item']],
    others: [
      'description',
      'unit',
      'price',
      'holding cost',
      'safety stock',
      'shelf life',
      ...PURCHASE,
      'time unit',
      'supplier',
      'make or buy',
      'on order',
      'location',
      'date',
    ],
  },
  suppliers: {
    help: 'A row for each item and supplier',
    needs: [['item'], ['supplier']],
    others: [...PURCHASE, 'time unit', 'unit', 'location', 'valid from', 'valid to', ...STATE],
  },
  bom: {
    help: 'A row for each parent, or operation, and component',
    needs: [['parent', 'item', 'operation', 'level'], ['component']],
    others: ['quantity per', 'base quantity', 'scrap', 'yield', 'unit', 'component cost', ...VALID],
  },
  routing: {
    help: 'A row for each item, or operation, and resource',
    needs: [['item', 'operation']],
    others: [
      'resource',
      'step',
      ...RUNNING,
      'time unit',
      'base quantity',
      'resources used',
      'efficiency',
      'yield',
      'part of',
      'lead time',
      'location',
      ...VALID,
    ],
  },
  hours: {
    help: 'A row for each resource, with its hours',
    needs: [['resource', 'hours', 'working days']],
    others: [
      'date',
      'year',
      'shifts',
      'downtime',
      'machines',
      'efficiency',
      'overtime hours',
      'overtime cost',
      ...RUNNING,
      'location',
      ...STATE,
    ],
  },
  forecast: {
    help: 'Quantities by item and period',
    needs: [['item'], ['forecast'], ['date']],
    others: ['year', 'unit', 'location', 'customer', ...STATE],
  },
  stock: {
    help: 'A row for each item, lot or bin on hand',
    needs: [['item'], ['on hand']],
    others: ['expiry', 'unit', 'location', ...STATE],
  },
  receipts: {
    help: 'A row for each open purchase, work order or transfer',
    needs: [['item', 'operation'], ['quantity'], ['date', 'start date']],
    others: ['from', 'to', ...LINE],
  },
  lanes: {
    help: 'A row for each pair of locations, perhaps by item',
    needs: [['from'], ['to']],
    others: ['item', 'lead time', 'freight', ...STATE],
  },
  orders: {
    help: "A row for each line of a customer's order",
    needs: [['item'], ['quantity'], ['date']],
    others: ['customer', 'price', 'price unit', ...LINE],
  },
} as const satisfies Record<string, KindOfSheet>;

export type Kind = keyof typeof DECLARED;
export const KINDS: Readonly<Record<Kind, KindOfSheet>> = DECLARED;
export const KIND_NAMES = Object.keys(DECLARED) as readonly Kind[];

export const fieldsOf = (...kinds: readonly Kind[]): Field[] => [
  ...new Set(kinds.flatMap((kind) => [...KINDS[kind].needs.flat(), ...KINDS[kind].others])),
];
