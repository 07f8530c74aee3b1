/** The moments in a shipment's life, in their order. */
export const MOMENTS = ['ready', 'shipped', 'received', 'issued'] as const;
export type Moment = (typeof MOMENTS)[number];

/** The time from each moment to the next. */
export const STAGES = ['dwell', 'transit', 'destination'] as const;
export type Stage = (typeof STAGES)[number];
export type LeadTimePart = Stage | 'total';

/** One shipment of the past. Days are undefined where a date is missing. */
export interface PastShipment extends Readonly<Record<LeadTimePart, number | undefined>> {
  readonly from_site: string;
  readonly to_site: string;
  readonly mode: string | undefined;
  readonly material: string | undefined;
  readonly quantity: number | undefined;
  /** Of its first date, as in 2027-03. */
  readonly month: string;
}

/** A row that could not be used. */
export interface LeftOut {
  readonly file: string;
  readonly line: number;
  readonly reason: 'impossible dates' | 'no two dates' | 'no route';
  readonly detail: string;
}

export interface ShipmentHistory {
  readonly shipments: readonly PastShipment[];
  /** The stages between its first and last column of dates, which make up a total. */
  readonly span: readonly Stage[];
  readonly leftOut: readonly LeftOut[];
  /** How its headings and dates were understood. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}
