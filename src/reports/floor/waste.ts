import { perishables } from '../../model/data/shelf-life.js';
import { costCells, hasKind, itemRows } from '../item-rows.js';
import { field, keyFields, type ReportDefinition } from '../report.js';

export const waste: ReportDefinition = {
  title: 'Waste',
  help: 'What is thrown away. Goods that would expire unsold go as soon as that saves the cost of holding them, which can be before their last period.',
  fields: [
    ...keyFields('material', 'site', 'period'),
    field('unit', 'text'),
    field('wasted', 'quantity'),
    field('cost', 'money'),
    field('perishable', 'flag'),
  ],
  applies: hasKind('waste'),
  rows: (solved) => {
    const perishable = perishables(solved.lp.data);
    return itemRows(solved, 'waste', (reading, key) => ({
      ...costCells(solved)(reading),
      wasted: reading.level,
      perishable: perishable.has(key.material!),
    })).filter((row) => row.wasted !== 0);
  },
};
