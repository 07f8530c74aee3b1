import { columnFor, displayOf, isThing, isTimed, keysOf } from '../../model/catalogue/catalogue.js';
import { THINGS } from '../../model/catalogue/column.js';
import { refuseErrors } from '../../model/checks/finding.js';
import { checkScenario } from '../../model/checks/check-scenarios.js';
import { checkStructure } from '../../model/checks/check-structure.js';
import { rowsOf, type Cells, type Data, type Value } from '../../model/data/data.js';
import { describeKey } from '../../model/data/keys.js';
import { cellValue, effectiveValue, seriesOf } from '../../model/data/series.js';
import { setInScenario } from '../../model/edits/draft-to-scenario.js';
import { rename, renameLabel } from '../../model/edits/rename.js';
import { setCells, updateRow } from '../../model/edits/set-cells.js';
import { DataError } from '../../model/errors.js';
import { applyScenario } from '../../model/scenarios/apply-changes.js';
import { showValue } from '../screens/data-cells.js';
import type { Target } from '../sheet.js';
import type { App } from '../state/app.js';
import { readNumber, readTyped, requireText } from './ask.js';

const AFTER_THE_FRAME = 20;

/** The cells that decide a target's type. */
export const rowOf = (data: Data, { table, key, id }: Target): Cells =>
  rowsOf(data, table).find((row) => row.id === id) ?? key;

/** The scenario that an edit of this cell goes into, if any. */
const scenarioFor = ({ options }: App, { table, id }: Target): string | undefined =>
  id === undefined && table !== 'scenarios' ? options.scenario : undefined;

/** A cell's value as the screen shows it. */
export function shownValue(app: App, target: Target, data = app.data): Value | undefined {
  if (target.id !== undefined) return rowOf(data, target)[target.column];
  const scenario = scenarioFor(app, target);
  return (
    (scenario === undefined ? undefined : cellValue(applyScenario(data, scenario), target)) ?? cellValue(data, target)
  );
}

/** Sets one cell: in the viewed scenario when there is one, and by renaming when it is a thing's own name. */
export function writeCell(app: App, data: Data, target: Target, value: Value | undefined): Data {
  const { table, key, column, id } = target;
  const scenario = scenarioFor(app, target);
  if (scenario !== undefined) return checked(setInScenario(data, scenario, target, value), data, scenario);
  if (id === undefined) return setCells(data, table, { ...key, [column]: value });
  const label = table === 'capacity_tiers' ? 'tier' : table === 'compositions' ? 'element' : undefined;
  if (column !== (isThing(table) ? THINGS[table] : label)) return updateRow(data, table, id, { [column]: value });
  requireText(String(value ?? ''));
  return isThing(table)
    ? rename(data, table, key, String(value))
    : renameLabel(data, table, key, column, String(value));
}

function checked(next: Data, before: Data, scenario: string): Data {
  if (checkScenario(before, scenario).length === 0) refuseErrors(checkScenario(next, scenario));
  return next;
}

/** The multiplier that `+5%`, `-5%`, `*1.1` or `/2` stands for. */
function multiplierOf(text: string): number | undefined {
  if (/^[+-][^-+*/]*%$/.test(text)) return 1 + readNumber(text.replace(/^\+/, ''));
  if (!/^[*/]/.test(text)) return undefined;
  if (/[\d%)]\s*[+-]/.test(text.replace(/\([^)]*\)/g, '1')))
    throw new DataError('Either scale the figure, as with *2, or type the whole sum.');
  return readNumber(`1${text}`);
}

const scaled = (value: number, multiplier: number): number =>
  value === Infinity ? value : Number((value * multiplier).toPrecision(12));

/** Tries an edit and drops it while the figure is being typed, so that Enter finds the code compiled. */
export function rehearseEdit(data: Data, { table, key, column, id }: Target): void {
  if (id !== undefined) return;
  const rehearse = (): unknown => checkStructure(setCells(data, table, { ...key, [column]: readNumber('1') }), data);
  setTimeout(rehearse, AFTER_THE_FRAME).unref();
}

/** Makes the edit that typed text stands for. */
export function enterText(app: App, target: Target, text: string): void {
  const column = columnFor(target.table, target.column, rowOf(app.data, target));
  const multiplier = column.type === 'number' ? multiplierOf(text) : undefined;
  const old = shownValue(app, target) ?? (multiplier === undefined ? undefined : effectiveValue(app.data, target));
  if (multiplier !== undefined && !(Number.isFinite(old) && old !== 0))
    throw new DataError('There is no figure here to scale. Enter one first.');
  const value =
    multiplier === undefined ? readTyped(app.data, column, target.key, text) : scaled(old as number, multiplier);
  if (value === old && (target.id !== undefined || value === undefined)) return;
  app.edit(`${placeOf(target)}: ${showValue(old) || 'blank'} → ${showValue(value) || 'blank'}`, (data) =>
    writeCell(app, data, target, value),
  );
}

export function placeOf({ table, key, column }: Target): string {
  const { label } = displayOf(table, column, key);
  return table === 'settings' || keysOf(table).includes(column) ? label : `${describeKey(key)}, ${label}`;
}

/** Fills or scales a row from the target's period on, or the whole row from "all periods". */
export function fillRow(app: App, target: Target, text: string): void {
  const {
    table,
    column,
    key: { period, ...subject },
  } = target;
  if (!isTimed(table)) throw new DataError('This cell does not vary by period.');
  const multiplier = multiplierOf(text);
  const value =
    multiplier === undefined ? readTyped(app.data, columnFor(table, column, subject), subject, text) : undefined;
  const scenario = scenarioFor(app, target);
  app.edit(`${placeOf(target)}${period === undefined ? '' : ', from there on'}: ${text || 'blank'}`, (data) => {
    if (scenario !== undefined && period === undefined)
      return checked(
        setInScenario(data, scenario, target, multiplier ?? value, multiplier === undefined ? 'set' : 'scale'),
        data,
        scenario,
      );
    const series = seriesOf(data, table).find(subject);
    const from = Math.max(
      0,
      data.periods.findIndex((row) => row.period === period),
    );
    // The whole row keeps its form: "all periods", with only the exceptions typed.
    const periods =
      period === undefined
        ? [undefined, ...data.periods.filter((_, t) => series?.own[t]?.[column] !== undefined).map((row) => row.period)]
        : data.periods.slice(from).map((row) => row.period);
    return periods.reduce((next, each) => {
      const cell = { table, column, key: { ...subject, period: each } };
      if (multiplier === undefined)
        return writeCell(app, next, cell, period === undefined && each !== undefined ? undefined : value);
      const old = shownValue(app, cell, data);
      return typeof old === 'number' ? writeCell(app, next, cell, scaled(old, multiplier)) : next;
    }, data);
  });
}
