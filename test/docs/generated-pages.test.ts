// `npm run docs` rewrites these pages.
import { expect, test } from 'vitest';
import { CATALOGUE, TABLE_NAMES } from '../../src/model/catalogue/catalogue.js';
import { SETTINGS } from '../../src/model/catalogue/settings.js';
import { SELECTORS } from '../../src/model/catalogue/scenario-tables.js';
import { COMMAND_GROUPS, COMMANDS } from '../../src/ui/commands/commands.js';

const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const code = (text) => `\`${text}\``;

function holds(column) {
  if (column.type === 'reference') return `a name in ${code(column.to)}`;
  if (column.type === 'choice') return column.choices.length > 6 ? 'a name' : column.choices.map(code).join(', ');
  if (column.type !== 'number') return { text: 'text', flag: 'yes or no', variant: 'what it sets' }[column.type];
  const bounds = [
    ['≥', column.atLeast],
    ['>', column.above],
    ['≤', column.atMost],
  ].filter(([, bound]) => bound !== undefined);
  const unit = column.unit
    .replace('{money}', 'money')
    .replace(/\{(?:uses_)?facility\}/, 'capacity')
    .replace(/\/\{\w+\}/, '/unit')
    .replace(/\{\w+\}/, 'units');
  return [
    unit || 'a number',
    column.whole && 'whole',
    ...bounds.map((bound) => bound.join(' ')),
    column.infinite && '`inf`',
  ]
    .filter(Boolean)
    .join(', ');
}

const blank = (column) =>
  column.blank ?? (column.type === 'flag' ? 'no' : column.default === Infinity ? 'no limit' : (column.default ?? ''));
const rowsOf = (columns, name = code) =>
  Object.entries(columns).map(([key, column]) => [name(key), holds(column), blank(column), column.help]);

test('docs/tables.md follows the catalogue', async () => {
  const sections = TABLE_NAMES.map((name) => {
    const { help, keys, values } = CATALOGUE[name];
    const selects = 'table' in keys;
    const own = Object.fromEntries(Object.entries(keys).filter(([key]) => !selects || !(key in SELECTORS)));
    return [
      `## ${name}\n\n${help}`,
      table(
        ['Column', 'Holds', 'Blank means', 'Meaning'],
        [...rowsOf(own, (key) => `**${code(key)}**`), ...rowsOf(values)],
      ),
      selects &&
        `Any key column of the table to change picks its rows, and a blank one matches any: ${Object.keys(SELECTORS).map(code).join(', ')}.`,
      name === 'settings' && table(['Setting', 'Holds', 'Blank means', 'Meaning'], rowsOf(SETTINGS)),
    ]
      .filter(Boolean)
      .join('\n\n');
  });
  const intro =
    'Generated from the catalogue by `npm run docs`. Keys are bold. Only `periods` and `materials` are required, and any\ncolumn that is not a key may be left out. [The model](model.md) says how the tables work together.';
  await expect(`# Tables\n\n${intro}\n\n${sections.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/tables.md');
});

test('docs/keys.md follows the command table', async () => {
  const sections = COMMAND_GROUPS.map(
    ([group, commands]) =>
      `## ${group}\n\n${table(
        ['Keys', 'Letter', 'Name', 'Does'],
        commands.map(({ keys, letters = [], name, keyOnly, help }) => [
          keys.map(code).join(' '),
          letters.map(code).join(' '),
          keyOnly ? '' : name,
          help,
        ]),
      )}`,
  );
  const intro =
    'Generated from the command table by `npm run docs`. `?` lists the keys that work on the present screen, and `:` runs\nany command by its name. The keys work everywhere. A letter works only on a screen where nothing can be edited, since\nelsewhere it is typed into the cell.';
  await expect(`# Keys\n\n${intro}\n\n${sections.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/keys.md');
});

test('no key has two commands', () => {
  const keys = COMMANDS.flatMap(({ keys, letters = [] }) => [...keys, ...letters]);
  expect(keys.filter((key, n) => keys.indexOf(key) !== n)).toEqual([]);
});
