import {
  Chart,
  ChartFont,
  ChartFormat,
  ChartLegendPosition,
  ChartLine,
  ChartRange,
  ChartSeries,
  ChartSolidFill,
  ChartType,
  type Worksheet,
} from 'wasm-xlsxwriter';
import { colorOf } from './cell-formats.js';
import { cellReference, type SheetChart } from './sheet-plan.js';

const TYPES: Readonly<Record<SheetChart['kind'], ChartType>> = {
  columns: ChartType.Column,
  stacked: ChartType.ColumnStacked,
  bars: ChartType.Bar,
  'stacked bars': ChartType.BarStacked,
  lines: ChartType.Line,
  curve: ChartType.ScatterStraight,
};

export function addChart(sheet: Worksheet, name: string, plan: SheetChart): void {
  const { kind, dataRow, points, series, format, place } = plan;
  // Names are read from cells, since the library would take a name such as A!B1 for a reference.
  const nameIn = (row: number): string => `=${cellReference(name, row, 0)}`;
  const cellsIn = (row: number): ChartRange => ChartRange.newFromRange(name, row, 1, row, points);
  const chart = new Chart(TYPES[kind]);
  const overlay = new Chart(ChartType.Line);
  series.forEach(({ color, line }, n) => {
    const paint =
      line || kind === 'lines' || kind === 'curve'
        ? new ChartFormat().setLine(new ChartLine().setColor(colorOf(color)).setWidth(2))
        : color === 'none'
          ? new ChartFormat().setNoFill()
          : new ChartFormat().setSolidFill(new ChartSolidFill().setColor(colorOf(color)));
    const row = dataRow + 1 + n;
    (line ? overlay : chart).pushSeries(
      new ChartSeries().setName(nameIn(row)).setCategories(cellsIn(dataRow)).setValues(cellsIn(row)).setFormat(paint),
    );
  });
  if (series.some(({ line }) => line)) chart.combine(overlay);
  chart.title().setName(nameIn(dataRow)).setFont(new ChartFont().setSize(12).setBold());
  chart.yAxis().setNumFormat(format);
  if (plan.fromZero) chart.yAxis().setMin(0);
  if (series.length > 1) chart.legend().setPosition(ChartLegendPosition.Bottom);
  else chart.legend().setHidden();
  sheet.insertChartWithOffset(place.row, 0, chart.setWidth(place.width).setHeight(place.height), place.left, 0);
}
