import { isVariableKind } from '../../engine/formulation/families.js';
import { formatNumber } from '../../model/format.js';
import type { Route } from '../route.js';
import { type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import { numberCell, whenRead } from './plan-cells.js';

/** A variable or constraint of the generated problem, with its coefficients. */
export function itemSheet(app: App, { kind, key }: Extract<Route, { screen: 'item' }>): Sheet {
  const variable = isVariableKind(kind);
  return whenRead(app.results!.read('item', kind, key), (item) => {
    if (!item) return { columns: [], rows: [], empty: 'It is no longer in the problem.' };
    const { level, min, max, price } = item.figures;
    const facts = [
      `Value ${formatNumber(level)}`,
      `from ${formatNumber(min)} to ${formatNumber(max)}`,
      `${variable ? 'reduced cost' : 'dual'} ${formatNumber(price)}`,
      item.objective !== undefined && `objective ${formatNumber(item.objective)}`,
    ];
    return {
      intro: [[{ text: facts.filter(Boolean).join(' · ') }], []],
      columns: [
        { label: variable ? 'Constraint' : 'Variable', most: 60 },
        ...['Coefficient', 'Value', variable ? 'Dual' : 'Reduced cost'].map((label) => ({ label, right: true })),
      ],
      rows: item.entries.map((entry) => () => ({
        cells: [{ text: entry.label }, ...[entry.coefficient, entry.level, entry.price].map(numberCell)].map(
          (cell) => ({ ...cell, why: { kinds: [entry.kind], key: entry.key } }),
        ),
        open: { screen: 'item', title: entry.label, kind: entry.kind, key: entry.key },
      })),
      frozen: 1,
      sortable: true,
      empty: 'It has no coefficients.',
    };
  });
}
