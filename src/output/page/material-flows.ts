import { groupBy, sumBy } from '../../model/data/group-by.js';
import { placesOf } from '../../model/data/places.js';
import type { ReportRow } from '../../reports/report.js';
import { plural } from '../../model/format.js';
import { amountIn, type PlanReports } from '../documents/plan-reports.js';
import { mergeEdges, MOST_EDGES, quantityText, type FlowEdge, type FlowNode, type Flows } from './diagram.js';

const MOST_OF_A_KIND = 12;
const MOVES = ['bought', 'made', 'consumed', 'sold'];

/** What goes into and out of each facility, and what is converted, over the whole horizon. */
export function materialFlows(reports: PlanReports): Flows {
  const { facilities, sites } = reports.solution.data;
  const bySite = facilities.length > MOST_OF_A_KIND && sites.length > 1;
  const flows = flowsWith(reports, MOST_OF_A_KIND, bySite);
  return flows.edges.length <= MOST_EDGES ? flows : flowsWith(reports, 1, bySite);
}

/** Materials of one role and unit share a box when there are more than `most` of them. */
function flowsWith(reports: PlanReports, most: number, bySite: boolean): Flows {
  const nodes = new Map<string, FlowNode>();
  const flows = reports.expected('flows').filter((row) => row.level !== 0);
  const materials = [...groupBy(reports.expected('materials'), (row) => row.material)].map(([material, rows]) => {
    const total = (name: string): number => sumBy(rows, (row) => amountIn(row, name));
    const role = total('sold') > 0 ? 'product' : total('made') > 0 ? 'intermediate' : 'raw material';
    const used = MOVES.some((name) => total(name) > 0);
    return { name: String(material), unit: String(rows[0]!.unit ?? 'units'), total, role, used };
  });
  const places = new Map<unknown, { id: string; unit: string }>();
  const kinds = groupBy(materials, ({ role, unit, used }) => used && `kind ${role} ${unit}`);
  const groups = [...kinds].flatMap(([kind, group]) =>
    kind && group.length > most
      ? [{ id: kind, group }]
      : group.map((one) => ({ id: `material ${one.name}`, group: [one] })),
  );
  for (const { id, group } of groups) {
    const { name, unit, role } = group[0]!;
    const [bought, made, consumed, sold] = MOVES.map((move) => sumBy(group, ({ total }) => total(move))) as [
      number,
      number,
      number,
      number,
    ];
    // With the change in stock, what reaches a box equals what leaves it.
    const kept = bought + made - consumed - sold;
    const lines = Object.entries({ bought, 'from stock': -kept, sold, 'to stock': kept })
      .filter(([, quantity]) => quantity > 1e-6 + 1e-9 * (bought + made))
      .map(([words, quantity]) => `${words} ${quantityText(quantity, unit)}`);
    const look = role === 'product' ? 'end' : role === 'raw material' ? 'source' : 'between';
    nodes.set(id, { name: group.length > 1 ? plural(group.length, role) : name, lines, look });
    for (const material of group) places.set(material.name, { id, unit });
  }

  const { siteOfFacility } = placesOf(reports.solution.data);
  const worksOf = (row: ReportRow): string => `works ${bySite ? siteOfFacility(String(row.facility)) : row.facility}`;
  for (const [id, rows] of groupBy(flows, worksOf)) {
    const count = new Set(rows.map((row) => row.facility)).size;
    const lines = bySite ? [plural(count, 'facility', 'facilities')] : [];
    nodes.set(id, { name: id.slice('works '.length), lines, look: 'works' });
  }
  const edges = [
    ...flows.map((row): FlowEdge => {
      const { id, unit } = places.get(row.material)!;
      const [from, to] = row.direction === 'in' ? [id, worksOf(row)] : [worksOf(row), id];
      return { from, to, unit, quantity: amountIn(row, 'level') };
    }),
    ...reports.expected('conversions').map((row): FlowEdge => {
      const { id, unit } = places.get(row.material)!;
      return { from: id, to: places.get(row.to_material)!.id, unit, quantity: amountIn(row, 'level'), dashed: true };
    }),
  ];
  const grouped = [
    groups.length < materials.length && 'Where there are many materials of one role, they share a box.',
    bySite && 'Facilities are grouped by site.',
  ].filter(Boolean);
  return {
    nodes,
    edges: mergeEdges(edges),
    note: grouped.length > 0 ? `${grouped.join(' ')} The workbook has every flow.` : undefined,
  };
}
