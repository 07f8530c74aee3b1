const ADDED = [
  '"order" TEXT',
  'supplier TEXT',
  'element TEXT',
  'rule_id INTEGER',
  'due_id INTEGER',
  'expires_id INTEGER',
];

/** The name in a view, the table that holds it, and its column there. */
const NAMED = [
  ['period', 'periods', 'period'],
  ['material', 'materials', 'material'],
  ['to_material', 'materials', 'material'],
  ['site', 'sites', 'site'],
  ['facility', 'facilities', 'facility'],
  ['activity', 'activities', 'activity'],
  ['storage_area', 'storage_areas', 'storage_area'],
  ['from_site', 'sites', 'site'],
  ['to_site', 'sites', 'site'],
  ['mode', 'modes', 'mode'],
  ['group', 'groups', 'group'],
];
const NEWLY_NAMED = [
  ['rule', 'rules', 'rule'],
  ['due', 'periods', 'period'],
  ['expires', 'periods', 'period'],
];
const names = (list: string[][]): string =>
  list
    .map(([name, table, column]) => `(SELECT "${column}" FROM "${table}" WHERE id = x.${name}_id) AS "${name}"`)
    .join(',\n  ');

// The new columns come last in each view, so that a query that counts on their order still works.
const widened = (table: string, figures: string): string => `
${ADDED.map((column) => `ALTER TABLE ${table} ADD COLUMN ${column};`).join('\n')}
DROP VIEW named_${table};
CREATE VIEW named_${table} AS
SELECT x.id, x.solution_id, s.scope, s.is_current, x.kind,
  coalesce((SELECT scenario FROM scenarios WHERE id = x.scenario_id), s.scenario) AS scenario,
  ${names(NAMED)},
  x.direction, x.tier, x.lower, x.upper, ${figures},
  x."order", x.supplier, x.element,
  ${names(NEWLY_NAMED)}
FROM ${table} x JOIN named_solutions s ON s.id = x.solution_id;
`;

export const SOLUTION_KEYS =
  widened('variables', 'x.objective, x.is_integer, x.value, x.reduced_cost') +
  widened('constraints', 'x.value, x.slack, x.dual');
