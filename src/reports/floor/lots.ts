import { subjectUnit } from '../../engine/formulation/describe.js';
import { FAMILIES } from '../../engine/formulation/families.js';
import type { VariableKind } from '../../engine/formulation/family.js';
import { LOTS } from '../../engine/formulation/lot-kinds.js';
import type { LotKinds } from '../../engine/formulation/lot.js';
import { subjectsOf } from '../../engine/formulation/lp.js';
import { setupTimeOf } from '../../engine/solution/lots-in-plan.js';
import { reader, type SolvedLp } from '../../engine/solution/solved-lp.js';
import type { Key } from '../../model/data/data.js';
import { groupBy, sumBy } from '../../model/data/group-by.js';
import { joinKey } from '../../model/data/keys.js';
import { hasKind, itemRows, unitCosts } from '../item-rows.js';
import { detail, field, keyFields, type DraftRow, type ReportDefinition } from '../report.js';

const KINDS = Object.entries(LOTS) as [VariableKind, LotKinds][];
const WHOLES = [...KINDS.flatMap(([, { on, count }]) => [on, count]), 'break_reached' as const];

export const lots: ReportDefinition = {
  title: 'Lots',
  help: 'Each run, purchase and shipment that comes in lots, and each price break. Setups is 1 where it is on. Count is its batches, packs or loads. Cost is that of the setup and the loads, not of the goods.',
  fields: (solution) => {
    const keys = new Set(WHOLES.filter((kind) => hasKind(kind)(solution)).flatMap((kind) => FAMILIES[kind].keys));
    return [
      ...keyFields('action', ...keys, 'period'),
      detail('kind', 'text'),
      field('unit', 'text'),
      field('quantity', 'quantity'),
      field('min_lot', 'number', 'smallest lot'),
      field('setups', 'quantity'),
      field('count', 'quantity'),
      field('setup_time', 'quantity', 'changeover'),
      field('cost', 'money'),
    ];
  },
  applies: hasKind(...WHOLES),
  isActive: (row) => row.quantity !== 0 || Boolean(row.setups),
  rows: (solved) => [
    ...KINDS.flatMap(([kind, kinds]) => lotRows(solved, kind, kinds)),
    ...itemRows(solved, 'break_bought', ({ level, item }, key) => ({
      action: 'buy',
      kind: 'break_reached',
      quantity: level,
      min_lot: reader(solved, 'break_from', key)(item.period)?.min || null,
      cost: 0,
    })),
  ],
};

function lotRows(solved: SolvedLp, kind: VariableKind, kinds: LotKinds): DraftRow[] {
  const { lp, values } = solved;
  const idOf = ({ key }: { key: Key }): string => joinKey(key, FAMILIES[kinds.on].keys);
  const wholes = groupBy([...subjectsOf(lp, kinds.on), ...subjectsOf(lp, kinds.count)], idOf);
  const quantities = groupBy(wholes.size > 0 ? subjectsOf(lp, kind) : [], idOf);
  return [...wholes].flatMap(([id, [member]]) => {
    const { key } = member!;
    const parts = quantities.get(id) ?? [];
    const units = [...new Set(parts.map((part) => subjectUnit(lp.data, part)))];
    const [onIn, countIn] = [reader(solved, kinds.on, key), reader(solved, kinds.count, key)];
    const least = lp.find(kinds.least, key);
    return lp.data.periods.flatMap(({ period }, t) => {
      const [on, count] = [onIn(t), countIn(t)];
      if (!on && !count) return [];
      return {
        action: FAMILIES[kind].action,
        ...key,
        period,
        kind: on ? kinds.on : kinds.count,
        unit: units.length === 1 ? units[0] : 'units',
        quantity: sumBy(parts, ({ at }) => values[at[t] ?? -1] ?? 0),
        min_lot: lp.constraints[least?.at[t] ?? -1]?.perUnit?.size,
        setups: on?.level,
        count: count?.level,
        setup_time: on && kind === 'activity' ? on.level * setupTimeOf(solved, key, t) : undefined,
        cost: sumBy([on, count], (each) => (each ? each.level * unitCosts(lp)[each.index]! : 0)),
      };
    });
  });
}
