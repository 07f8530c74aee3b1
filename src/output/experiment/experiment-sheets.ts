import { headerCell, noteCell, titleCell } from '../workbook/cell-styles.js';
import { reportSheet } from '../workbook/report-sheet.js';
import type { SheetCell, SheetPlan } from '../../storage/files/workbook/sheet-plan.js';
import { bar } from '../text/table.js';
import type { Experiment } from '../../studies/experiments/experiment.js';
import { overview } from '../../studies/experiments/wording.js';
import { placesByNetwork } from './places-by-network.js';
import { squaresTable } from './squares-table.js';
import { levelText, shade, surfaceOf, type Surface } from './surface.js';
import { effectsTable, networksTable, placesTable, runsTable, stagesTable, type Table } from './tables.js';

const BAR_WIDTH = 25;
const GRID = Array.from({ length: 11 }, (_, n) => (n - 5) / 5);
const MOST_NETWORKS = 200;
const BANDS = 8;

/** A list with a bar for each row's share, drawn in its last column. */
function withBars(list: Table, name: string, longest: number): SheetPlan {
  const sheet = reportSheet(list, name);
  const first = sheet.rows.length - list.rows.length;
  const barOf = (n: number): SheetCell => ({
    value: bar(longest && (list.rows[n]!.share as number) / longest, BAR_WIDTH),
    textColor: '#2B6CB0',
  });
  return {
    ...sheet,
    rows: sheet.rows.map((row, n) => (n < first ? row : [...row, barOf(n - first)])),
    columns: [...sheet.columns!, { width: 2 * BAR_WIDTH }],
  };
}

/** The contour plot as a grid of values, colored in bands. */
function contourSheet({ title, note, across, up, at }: Surface): SheetPlan {
  const values = GRID.toReversed().map((y) => GRID.map((x) => at(x, y)));
  const [least, most] = [Math.min(...values.flat()), Math.max(...values.flat())];
  const band = (value: number): number => Math.round((BANDS * (value - least)) / (most - least || 1)) / BANDS;
  const format = most - least >= 100 ? '#,##0' : '#,##0.00';
  return {
    name: 'Contours',
    rows: [
      [titleCell(title)],
      [noteCell(note)],
      [noteCell(`Across: ${across.name}. Down: ${up.name}.`)],
      [],
      [headerCell(''), ...GRID.map((x) => headerCell(levelText(across, x), true))],
      ...values.map((row, n) => [
        headerCell(levelText(up, -GRID[n]! + 0), true),
        ...row.map((value) => ({ value, format, backgroundColor: shade(band(value)), height: 30 })),
      ]),
    ],
    columns: [
      { width: 10 },
      ...GRID.map(() => ({ width: Math.max(10, Math.round(most).toString().length * 1.4 + 4) })),
    ],
  };
}

export function experimentSheets(experiment: Experiment): SheetPlan[] {
  const { effects, warnings, advice, persistence, stages } = experiment;
  const list = effectsTable(experiment);
  const notes = [
    ...overview(experiment),
    ...warnings.map((each) => `Warning: ${each}`),
    ...list.notes,
    ...advice.map((each) => `Advice: ${each}`),
  ];
  const surface = surfaceOf(experiment);
  const squares = squaresTable(experiment);
  return [
    // So many notes would fill the window if they were frozen.
    { ...withBars({ ...list, notes }, 'Effects', effects[0]?.share ?? 0), frozenRows: undefined },
    ...(squares.rows.length > 0 ? [reportSheet(squares)] : []),
    ...(surface ? [contourSheet(surface)] : []),
    ...(stages ? [reportSheet(stagesTable(experiment))] : []),
    ...(persistence.length > 0
      ? [
          withBars(placesTable(experiment), 'Persistence', 1),
          reportSheet(placesByNetwork(experiment, MOST_NETWORKS), 'Open by network'),
          reportSheet(networksTable(experiment)),
        ]
      : []),
    reportSheet(runsTable(experiment), 'Experiment runs'),
  ];
}
