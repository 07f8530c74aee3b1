import { existsSync } from 'node:fs';
import { refuseErrors } from '../../model/checks/finding.js';
import { tidyName } from '../../model/data/names.js';
import { DataError } from '../../model/errors.js';
import { fixed, listOf, plural } from '../../model/format.js';
import { packagePath } from '../../model/package-path.js';
import { isoDay, type DateOrder } from '../../model/parsing/parse-date.js';
import { readNumber, type DecimalStyle, type Readings } from '../../model/parsing/parse-number.js';
import { textOf, type GridCell } from '../../storage/files/grid.js';
import { readGrids } from '../../storage/files/read-grids.js';
import { findSheets, type HistorySheet, type NamedColumns } from './headings.js';
import { MOMENTS, STAGES, type LeftOut, type Moment, type PastShipment, type ShipmentHistory } from './history.js';
import { readDates } from './read-dates.js';

export interface HistoryOptions {
  /** Needed where no date shows whether the day or the month comes first. */
  readonly dates?: DateOrder;
  /** Headings that would not be recognized: `{ shipped: 'Left the gate' }`. */
  readonly columns?: NamedColumns;
  readonly decimal?: DecimalStyle;
  readonly encoding?: string;
}

const ORDER_WORDS = { dmy: 'day', mdy: 'month', ymd: 'year' } as const;
const YEAR = 365;

/** The word "example" stands for the made-up history of paper-routes, unless a file has that name. */
export const historyPath = (typed: string): string =>
  typed === 'example' && !existsSync(typed) ? packagePath('seeds', 'paper-routes-shipments.csv') : typed;

/** Reads a file, workbook or folder that has a row for each shipment. */
export async function readHistory(path: string, options: HistoryOptions = {}): Promise<ShipmentHistory> {
  const { grids, findings } = await readGrids(path, { encoding: options.encoding });
  refuseErrors(findings);
  const shown = grids.filter(({ hidden, lines }) => !hidden && lines.length > 0);
  const sheets = findSheets(path, shown, options.columns);
  const moments = MOMENTS.filter((moment) => sheets.some(({ at }) => at[moment] !== undefined));
  const read = sheets.map((sheet) => readSheet(sheet, moments, options));
  const [shipments, leftOut] = [read.flatMap((each) => each.shipments), read.flatMap((each) => each.leftOut)];
  const others = shown.filter(({ file }) => !sheets.some((sheet) => sheet.file === file)).map(({ file }) => file);
  const notes = [...new Set(read.flatMap((each) => each.notes))];
  if (shipments.length === 0) {
    const why = leftOut.slice(0, 3).map(({ line, detail }) => `Line ${line}: ${detail}.`);
    throw new DataError([`${path} has no shipment that can be measured.`, ...why, ...notes].join(' '));
  }
  return {
    shipments,
    span: STAGES.slice(MOMENTS.indexOf(moments[0]!), MOMENTS.indexOf(moments.at(-1)!)),
    leftOut,
    notes,
    warnings: [
      ...findings.map(({ message, remedy }) => `${message} ${remedy}`),
      ...(others.length > 0 ? [`No shipments were found in ${listOf(others)}.`] : []),
      ...read.flatMap((each) => each.warnings),
    ],
  };
}

function readSheet(
  sheet: HistorySheet,
  moments: readonly Moment[],
  options: HistoryOptions,
): Omit<ShipmentHistory, 'span'> {
  const { file, at, headings, lines } = sheet;
  const columns = MOMENTS.map((moment) => at[moment] ?? -1);
  const { days, order } = readDates(sheet, columns, options.dates);
  const timed = days.map((column) => column.some((day) => day !== undefined && day % 1 > 0));
  const [first, last] = [MOMENTS.indexOf(moments[0]!), MOMENTS.indexOf(moments.at(-1)!)];
  const quantities = readQuantities(
    lines.map(({ cells }) => cells[at.quantity ?? -1]),
    options.decimal,
  );
  const nameOf = remembered(tidyName);
  const monthOf = remembered((day: number) => isoDay(day).slice(0, 7));
  const [shipments, leftOut, slow]: [PastShipment[], LeftOut[], number[]] = [[], [], []];

  lines.forEach(({ line, cells }, n) => {
    const text = (c = -1): string => textOf(cells[c]);
    const leave = (reason: LeftOut['reason'], detail: string): void =>
      void leftOut.push({ file, line, reason, detail });
    const between = (a: number, b: number): number | undefined => {
      const [from, to] = [days[a]![n], days[b]![n]];
      if (from === undefined || to === undefined) return undefined;
      // A time of day means nothing against a date that has none.
      const exact = timed[a] && timed[b] && (to >= from || to % 1 > 0);
      return exact ? Math.round((to - from) * 86_400) / 86_400 : Math.floor(to) - Math.floor(from);
    };
    // Printed lists repeat their headings on each page.
    if (text(at.from_site) === headings[at.from_site!] && text(at.to_site) === headings[at.to_site!]) return;
    if (!text(at.from_site) || !text(at.to_site))
      return leave('no route', `${headings[text(at.from_site) ? at.to_site! : at.from_site!]} is blank`);
    const dated = [0, 1, 2, 3].filter((m) => days[m]![n] !== undefined);
    const said = (m: number): string => `${MOMENTS[m]} "${text(columns[m])}"`;
    const wrong = dated.find((m) => Number.isNaN(days[m]![n]));
    if (wrong !== undefined) return leave('impossible dates', `${said(wrong)} is not a possible date`);
    const early = dated.findIndex((m, k) => k > 0 && between(dated[k - 1]!, m)! < 0);
    if (early > 0) return leave('impossible dates', `${said(dated[early]!)} is before ${said(dated[early - 1]!)}`);
    const [dwell, transit, destination, total] = [between(0, 1), between(1, 2), between(2, 3), between(first, last)];
    if ((dwell ?? transit ?? destination ?? total) === undefined)
      return leave(
        'no two dates',
        `it has no ${listOf(moments.filter((moment) => !dated.includes(MOMENTS.indexOf(moment))))} date`,
      );
    if (between(dated[0]!, dated.at(-1)!)! > YEAR) slow.push(line);
    shipments.push({
      from_site: nameOf(text(at.from_site)),
      to_site: nameOf(text(at.to_site)),
      mode: nameOf(text(at.mode)) || undefined,
      material: nameOf(text(at.material)) || undefined,
      quantity: quantities[n],
      month: monthOf(Math.floor(days[dated[0]!]![n]!)),
      dwell,
      transit,
      destination,
      total,
    });
  });

  const renamed = Object.entries(at).flatMap(([name, c]) =>
    headings[c] === name ? [] : `"${headings[c]}" as ${name}`,
  );
  const unweighed = at.quantity === undefined ? 0 : shipments.filter(({ quantity }) => quantity === undefined).length;
  return {
    shipments,
    leftOut,
    notes: [
      renamed.length > 0 ? `Read ${listOf(renamed, 9)}.` : [],
      order ? `Dates have the ${ORDER_WORDS[order]} first.` : [],
    ].flat(),
    warnings: [
      slow.length > 0
        ? `${plural(slow.length, 'shipment')} took over a year and ${slow.length > 1 ? 'are' : 'is'} counted all the same. Check the dates in ${file}, line ${listOf(slow.map(String))}.`
        : [],
      unweighed > 0
        ? `The quantity is blank or unclear in ${fixed(unweighed, 0)} of the rows of ${file}, so the weighted mean leaves them out. --decimal settles numbers such as 1,250.`
        : [],
    ].flat(),
  };
}

function remembered<K>(make: (key: K) => string): (key: K) => string {
  const made = new Map<K, string>();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key)!;
}

/** A number that could have either decimal sign is read only if the others all have the same one. */
function readQuantities(cells: readonly GridCell[], given: DecimalStyle | undefined): (number | undefined)[] {
  const readings = cells.map((cell): Readings =>
    typeof cell === 'object' ? { point: cell.number, comma: cell.number } : readNumber(cell ?? ''),
  );
  const points = readings.some(({ point, comma }) => point !== undefined && comma === undefined);
  const commas = readings.some(({ point, comma }) => point === undefined && comma !== undefined);
  const style = given ?? (points === commas ? undefined : points ? 'point' : 'comma');
  return readings.map((each) => {
    const value = style ? each[style] : each.point === each.comma ? each.point : undefined;
    return value !== undefined && value >= 0 && value < Infinity ? value : undefined;
  });
}
