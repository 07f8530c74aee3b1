import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkStructure } from '../../../src/model/checks/check-structure.js';
import { errorsIn } from '../../../src/model/checks/finding.js';
import { withAnswer } from '../../../src/storage/sheets/reading.js';
import { SheetSource } from '../../../src/storage/sheets/sheet-source.js';
import { PLANT } from './helpers.js';

const SHEETS = {
  ...PLANT,
  Items:
    'Item | UoM | Price | Cost | Holding % a year | Safety stock | Shelf life (days) | Lead time\nCHAIR | ea | 50 | 30 | 20 | 5 | 90\nTABLE | ea | 120\nWOOD | kg | | 4 | 20 | | | 3',
  Rates:
    'Item | Step | Line | Units/hr | Setup (min) | Batch\nCHAIR | 1 | Saw | 5 | 30 | 10\nCHAIR | 2 | Press | 9 | 10\nTABLE | 1 | Saw | 2',
  Hours:
    'Line | Jan 2027 | Feb 2027 | Mar 2027 | OT hrs | OT $/hr | OEE %\nSaw | 90 | 80 | 70 | 5 | 9 | 80\nPress | 9 | 8 | 7',
  Suppliers: 'Item | Supplier | Price | MOQ\nWOOD | Near | 5 | 10\nWOOD | Far | 3 | 90',
  Stock: 'Item | Location | On hand | Expiry\nCHAIR | Works | 5 | 2027-02-01\nWOOD | Works | 50',
  Lanes: 'From | To | Item | Transit days | Cost\nWorks | Shop | | 3 | 1\nWorks | Shop | TABLE | 40 | 2',
  Orders: 'Order | Customer | Item | Site | Qty | Due | Status\n1 | A | CHAIR | Shop | 5 | 2027-01-05 | Open',
  POs: 'PO | Item | Qty | Due\n7 | WOOD | 5 | 2027-02-05',
};
const CELLS = [
  '',
  '0',
  '-1',
  '1e300',
  'inf',
  '50%',
  'x',
  'Total',
  'CHAIR',
  'WOOD',
  'Saw',
  'Shop',
  'Item',
  '2072-01-05',
  '03/04/2027',
  'Week 3',
  'Mar',
  '5 kg',
  '1,200',
];
const damage = fc.record({
  how: fc.constantFrom('cell', 'cell', 'cell', 'row', 'column', 'twice', 'sheet'),
  sheet: fc.nat(),
  row: fc.nat(),
  column: fc.nat(),
  cell: fc.constantFrom(...CELLS),
});

function gridsWith(damages) {
  const sheets = Object.entries(SHEETS).map(([name, text]) => ({
    name,
    rows: text
      .trim()
      .split('\n')
      .map((line) => line.split('|').map((cell) => cell.trim())),
  }));
  for (const { how, sheet, row, column, cell } of damages) {
    const { rows } = sheets[sheet % sheets.length];
    if (rows.length === 0) continue;
    const [r, c] = [row % rows.length, column % (rows[0].length || 1)];
    if (how === 'cell') rows[r][c] = cell;
    else if (how === 'row') rows.splice(r, 1);
    else if (how === 'twice') rows.push([...rows[r]]);
    else if (how === 'sheet') rows.length = 0;
    else rows.forEach((each) => each.splice(c, 1));
  }
  return sheets.map(({ name, rows }) => ({
    file: name,
    name,
    lines: rows
      .map((cells, i) => ({ line: i + 1, cells: cells.map((cell) => cell || undefined) }))
      .filter(({ cells }) => cells.some(Boolean)),
  }));
}

test('whatever is wrong with the sheets, answering leads to sound rows or to errors that name a cell', () => {
  fc.assert(
    fc.property(fc.array(damage, { maxLength: 5 }), fc.nat(), (damages, pick) => {
      const source = new SheetSource('plant', {
        grids: gridsWith(damages),
        folder: true,
        unread: [],
        passedOver: [],
        findings: [],
      });
      let said = {};
      let account = source.account(said);
      for (let round = 0; account.questions.length > 0; round++) {
        const { id, choices } = account.questions[0];
        expect(round, id).toBeLessThan(60);
        said = withAnswer(said, id, choices[pick % choices.length]?.answer ?? '2027-01-01');
        account = source.account(said);
      }
      const errors = errorsIn(account.findings);
      expect(errors.filter(({ cell, message }) => !cell && !message.startsWith('No sheet'))).toEqual([]);
      if (errors.length > 0) return;
      const { data, locate } = source.load();
      expect(
        checkStructure(data)
          .map(locate)
          .filter(({ cell }) => !cell),
      ).toEqual([]);
      expect(Object.values(data).flat().flatMap(Object.values).filter(Number.isNaN)).toEqual([]);
    }),
    { seed: 1, numRuns: 150 },
  );
});
