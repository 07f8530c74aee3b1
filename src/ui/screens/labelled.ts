import { columnsOf, TABLE_NAMES } from '../../model/catalogue/catalogue.js';

/** Each column's label, by its name. A name that tables label differently has none. */
const LABELS = new Map<string, string | undefined>();
for (const table of TABLE_NAMES)
  for (const [name, { label }] of Object.entries(columnsOf(table)))
    LABELS.set(name, LABELS.has(name) && LABELS.get(name) !== label ? undefined : label);

/** A sentence with its columns called what the grids call them: "Most to sell" for sell_max. */
export const labelled = (text: string): string =>
  text.replace(/\b[a-z]+(_[a-z]+)+\b/g, (name) => (LABELS.get(name) ? `"${LABELS.get(name)}"` : name));
