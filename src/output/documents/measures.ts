/** The figure that says most about a report, and what to call it when it is set out by period. */
export interface Measure {
  readonly report: string;
  readonly field: string;
  readonly title: string;
}

export const MEASURES: readonly Measure[] = [
  { report: 'costs', field: 'cost', title: 'Costs' },
  { report: 'facilities', field: 'utilization', title: 'Utilization' },
  { report: 'facilities', field: 'used', title: 'Capacity used' },
  { report: 'tiers', field: 'level', title: 'Tier use' },
  { report: 'production', field: 'made', title: 'Production' },
  { report: 'materials', field: 'stock', title: 'Stock' },
  { report: 'materials', field: 'bought', title: 'Purchases' },
  { report: 'materials', field: 'sold', title: 'Sales' },
  { report: 'materials', field: 'lost', title: 'Lost sales' },
  { report: 'storage', field: 'utilization', title: 'Storage use' },
  { report: 'sites', field: 'handled', title: 'Throughput' },
  { report: 'stock', field: 'stock', title: 'Site stock' },
  { report: 'shipments', field: 'shipped', title: 'Shipments' },
  { report: 'lanes', field: 'shipped', title: 'Lane use' },
  { report: 'from-to', field: 'shipped', title: 'From and to' },
  { report: 'modes', field: 'utilization', title: 'Fleet use' },
  { report: 'terminals', field: 'utilization', title: 'Terminal use' },
  { report: 'service', field: 'delivered_cost', title: 'Delivered cost' },
];

/** The reports of the problem itself, which are for an analyst. */
export const TECHNICAL = ['variables', 'constraints'];
