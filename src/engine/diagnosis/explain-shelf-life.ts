import { seriesOf } from '../../model/data/series.js';
import { shelfLifeOf } from '../../model/data/shelf-life.js';
import { formatNumber, plural } from '../../model/format.js';
import type { Lp } from '../formulation/lp.js';
import { shelfLife } from '../formulation/parts/shelf-life.js';
import { dataFor } from '../solution/limits-in-plan.js';
import type { Blame } from './diagnosis.js';
import type { Conflict } from './find-conflict.js';

/** Shelf life shapes rows and bounds none, so no stretch names it. These are the cells behind its rows in a conflict. */
export function blameShelfLife(lp: Lp, { rows, columns }: Conflict): Blame[] {
  const items = [
    ...[...rows.keys()].map((i) => lp.constraints[i]!).filter(({ subject }) => subject.kind in shelfLife.constraints!),
    ...[...columns.keys()]
      .map((j) => lp.variables[j]!)
      .filter(({ subject, lower }) => subject.kind === 'waste' && lower > 0),
  ];
  return [...new Map(items.map((item) => [item.subject.key.material!, item]))].flatMap(([material, item]) => {
    const data = dataFor(lp, item);
    const life = shelfLifeOf(data, { material });
    const scenario = item.scenario === undefined ? {} : { scenario: item.scenario };
    const blames: Blame[] = [];
    if (life < Infinity) {
      const message = `${material} keeps for only ${plural(life, 'period')} (shelf_life).`;
      blames.push({ table: 'materials', key: { material }, column: 'shelf_life', value: life, message, ...scenario });
    }
    const expiring = seriesOf(data, 'expiring_stock').all.find(({ key }) => key.material === material);
    const t = expiring?.at.findIndex((row) => row?.quantity) ?? -1;
    if (t >= 0) {
      const [value, period] = [expiring!.at[t]!.quantity!, data.periods[t]!.period!];
      const message = `${formatNumber(value)} of the opening stock of ${material} can be used only until ${period}.`;
      blames.push({
        table: 'expiring_stock',
        key: { ...expiring!.key, period },
        column: 'quantity',
        value,
        message,
        ...scenario,
      });
    }
    return blames;
  });
}
