import { columnFor } from '../catalogue/catalogue.js';
import type { Cell, Cells, Data } from './data.js';
import { seriesOf } from './series.js';
import { settingsOf } from './settings.js';

/** "hour" for "hours". Short words such as "lbs" and "gas" stay. */
export const singular = (unit: string): string =>
  /^(?=.{4})[a-z ]*[^s]s$/i.test(unit)
    ? unit.replace(/(?<=loa|hal|shel)ves$/i, 'f').replace(/(?<=x|ch|sh)es$|s$/, '')
    : unit;

/** Fills a unit such as `{money}/{material}` with the units of the things that `key` names. */
export function unitText(data: Data, template: string, key: Cells): string {
  const unitOf = (name: string): string => {
    if (name === 'money') return settingsOf(data).currency;
    if (name === 'material') return (seriesOf(data, 'materials').find(key)?.base?.unit as string) ?? 'units';
    if (name === 'rule') return (seriesOf(data, 'rules').find(key)?.base?.unit as string) ?? 'units';
    if (name === 'activity') return (seriesOf(data, 'activities').find(key)?.base?.unit as string) ?? 'units';
    return (seriesOf(data, 'facilities').find({ facility: key[name] })?.base?.unit as string) ?? 'units';
  };
  const filled = template.replace(/(\/?)\{(\w+)\}/g, (_, per: string, name: string) =>
    per ? `/${singular(unitOf(name))}` : unitOf(name),
  );
  return filled.replace(/^\//, 'per ');
}

export function cellUnit(data: Data, { table, key, column }: Cell): string {
  const spec = columnFor(table, column, key);
  return spec.type === 'number' ? unitText(data, spec.unit, key) : '';
}
