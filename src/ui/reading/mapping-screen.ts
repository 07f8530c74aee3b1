import { groupBy } from '../../model/data/group-by.js';
import { kindText } from '../../output/text/reading-text.js';
import type { ColumnAccount, SheetAccount } from '../../storage/sheets/account.js';
import { helpOf, holdsOf, isField, type Field } from '../../storage/sheets/fields.js';
import { fieldsOf, KIND_NAMES, KINDS, type Kind } from '../../storage/sheets/kinds.js';
import {
  columnQuestion,
  headerQuestion,
  LEFT_OUT,
  parseKinds,
  parseUse,
  sheetQuestion,
  useText,
  withAnswer,
} from '../../storage/sheets/reading.js';
import { must } from '../commands/command.js';
import type { Route } from '../route.js';
import { blankRow, type GridRow } from '../sheet.js';
import type { Choice } from '../state/prompt.js';
import type { Review } from './review.js';

const FIRST_ROWS = 4;

/** One sheet: its kind, and each column with what it holds and its first cells. */
export const mappingRoute = (review: Review, name: string): Route =>
  review.route(name, () => {
    const sheet = review.sheet(name);
    if (!sheet) return undefined;
    const setting = (label: string, text: string, help: string, act: () => unknown) => (): GridRow => ({
      cells: [
        { text: label, help },
        { text, tone: 'accent' },
      ],
      act,
    });
    const rowOf = (column: ColumnAccount) => (): GridRow => {
      const [field] = column.use.split(/ \(| for /) as [string];
      const help = isField(field)
        ? `${column.use}. ${helpOf(field)}.`
        : `Left out${column.why ? `: ${column.why}` : ''}.`;
      return {
        cells: [
          { text: `${column.letter.padEnd(2)} ${column.heading}`, help: `${help} Enter changes it.` },
          { text: column.use, tone: column.use === LEFT_OUT ? 'dim' : 'good' },
          ...column.sample.slice(0, FIRST_ROWS).map((text) => ({ text })),
        ],
        act: () => askUse(review, name, column),
      };
    };
    return {
      columns: [
        { label: 'Column', inert: true, most: 24 },
        { label: 'Holds', inert: true, most: 26 },
        ...Array.from({ length: FIRST_ROWS }, (_, n) => ({
          label: n === 0 ? 'First rows' : '',
          inert: true,
          most: 14,
        })),
      ],
      rows: [
        setting(
          'Kind of sheet',
          kindText(sheet),
          `${sheet.why ? `Left out: ${sheet.why}. ` : ''}Enter changes it.`,
          () => askKind(review, sheet),
        ),
        setting('Headings in row', String(sheet.headerLine), 'Enter changes it. The rows above it are left out.', () =>
          askHeader(review, sheet),
        ),
        blankRow,
        ...sheet.columns.map(rowOf),
      ],
      frozen: 2,
    };
  });

async function askKind(review: Review, { name, kinds }: SheetAccount): Promise<void> {
  const others = kinds.length > 0 ? KIND_NAMES.filter((kind) => !kinds.includes(kind)) : [];
  const choices = [
    ...KIND_NAMES.map((value) => ({ value, note: KINDS[value].help })),
    { value: LEFT_OUT, note: 'It is not read' },
    ...others.map((kind) => ({ value: [...kinds, kind].join(', '), note: `It also holds ${kind}` })),
  ];
  const accept = (answer: string): void => void parseKinds(answer, name);
  const answer = await must(
    review.app.request({
      title: `${name} holds`,
      choices,
      initial: kinds[0],
      other: (typed) => typed,
      accept,
      help: 'A sheet may be of several kinds, as in "items, stock".',
    }),
  );
  await review.answer([{ id: sheetQuestion(name), answer }]);
}

async function askHeader(review: Review, { name, headerLine }: SheetAccount): Promise<void> {
  const id = headerQuestion(name);
  const accept = (answer: string): void => void withAnswer({}, id, answer);
  await review.answer([
    {
      id,
      answer: await must(review.app.request({ title: 'Row of the headings', initial: String(headerLine), accept })),
    },
  ]);
}

/** The matrices that each kind of sheet can be. */
const RUNS: Partial<Record<Kind, readonly string[]>> = {
  items: ['price for period', 'cost for period', 'purchase limit for period'],
  forecast: ['forecast for period', 'forecast for item'],
  hours: ['hours for period', 'hours for resource', 'overtime hours for period'],
  routing: ['rate for resource', 'run time for resource', 'rate for item', 'run time for item'],
  bom: ['quantity per for component', 'quantity per for item'],
  stock: ['on hand for location'],
  receipts: ['quantity for period'],
  orders: ['quantity for period'],
};

function unitsOf(field: Field): readonly string[] {
  const lengths = ['per day', 'per week', 'per month', 'per year'];
  if (field === 'holding cost') return [...lengths.map((per) => `money ${per}`), '% per year', '% per month'];
  if (field === 'run time') return ['minutes', 'hours', 'seconds', 'hours per 1000', 'hours per batch'];
  if (field === 'purchase limit') return lengths;
  const units: Partial<Record<ReturnType<typeof holdsOf>, readonly string[]>> = {
    duration: ['days', 'working days', 'weeks', 'months', 'hours', 'minutes', 'seconds'],
    speed: ['per hour', 'per minute', 'per shift', 'per day'],
    capacity: ['per period', ...lengths, 'per shift'],
    share: ['hundredths', 'fraction'],
  };
  return units[holdsOf(field)] ?? [];
}

async function askUse(review: Review, name: string, column: ColumnAccount): Promise<void> {
  const { app } = review;
  if (review.sheet(name)!.kinds.length === 0) await askKind(review, review.sheet(name)!);
  const { kinds, columns } = review.sheet(name)!;
  if (kinds.length === 0) return;
  const choices: Choice[] = [
    ...fieldsOf(...kinds).map((value) => ({ value, note: helpOf(value) })),
    ...kinds
      .flatMap((kind) => RUNS[kind] ?? [])
      .map((value) => ({ value, note: `Its heading names the ${value.split(' ').at(-1)}` })),
    { value: LEFT_OUT, note: 'It is not read' },
  ];
  const accept = (answer: string): void => void parseUse(answer, column.heading);
  const help = `Its first cells: ${column.sample.filter(Boolean).join(', ')}`;
  let use = parseUse(
    await must(
      app.request({
        title: `${column.heading} holds`,
        help,
        choices,
        initial: column.use.replace(/ \(.*\)/, ''),
        other: (typed) => typed,
        accept,
      }),
    ),
    column.heading,
  );
  const units = use && Object.keys(use.unit).length === 0 ? unitsOf(use.field) : [];
  if (use && units.length > 0) {
    const { field } = use;
    const read = (unit: string): ReturnType<typeof parseUse> => parseUse(`${field} (${unit})`, column.heading);
    const options = [{ value: '', label: 'as its heading or its cells say' }, ...units.map((value) => ({ value }))];
    use = {
      ...use,
      unit: read(
        await must(
          app.request({
            title: 'Its unit',
            help,
            choices: options,
            other: (typed) => typed,
            accept: (unit) => void read(unit),
          }),
        ),
      )!.unit,
    };
  }
  let chosen = [column];
  const alike = use?.axis
    ? (
        groupBy(columns.slice(columns.findIndex(({ heading }) => heading === column.heading)), (each) => each.use).get(
          column.use,
        ) ?? []
      ).filter(({ why }) => why !== 'totals')
    : [];
  if (
    alike.length > 1 &&
    (await must(
      app.choose('For which columns', {
        all: `${alike[0]!.heading} to ${alike.at(-1)!.heading}`,
        one: `Only ${column.heading}`,
      }),
    )) === 'all'
  )
    chosen = alike;
  // The column that had the field gives it up, unless the two may be the halves of a name.
  const rivals =
    use && !use.axis && holdsOf(use.field) !== 'name'
      ? columns.filter((each) => each.heading !== column.heading && each.use.split(' (')[0] === use.field)
      : [];
  await review.answer([
    { id: sheetQuestion(name), answer: kinds.join(', ') },
    ...rivals.map(({ heading }) => ({ id: columnQuestion(name, heading), answer: LEFT_OUT })),
    ...chosen.map(({ heading }) => ({ id: columnQuestion(name, heading), answer: useText(use) })),
  ]);
}
