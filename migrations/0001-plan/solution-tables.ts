const THINGS = `
  id INTEGER PRIMARY KEY,
  solution_id INTEGER NOT NULL REFERENCES solutions,
  kind TEXT NOT NULL,
  subject TEXT NOT NULL, -- the kind and the ids below, which with the period and scenario identify the row
  scenario_id INTEGER, period_id INTEGER,
  material_id INTEGER, to_material_id INTEGER, site_id INTEGER, facility_id INTEGER, activity_id INTEGER,
  storage_area_id INTEGER, from_site_id INTEGER, to_site_id INTEGER, mode_id INTEGER, group_id INTEGER,
  direction TEXT, tier TEXT,
  lower REAL, upper REAL, -- NULL is no limit`;

const named = (table: string, figures: string): string => `
CREATE VIEW named_${table} AS
SELECT x.id, x.solution_id, s.scope, s.is_current, x.kind,
  coalesce((SELECT scenario FROM scenarios WHERE id = x.scenario_id), s.scenario) AS scenario,
  (SELECT period FROM periods WHERE id = x.period_id) AS period,
  (SELECT material FROM materials WHERE id = x.material_id) AS material,
  (SELECT material FROM materials WHERE id = x.to_material_id) AS to_material,
  (SELECT site FROM sites WHERE id = x.site_id) AS site,
  (SELECT facility FROM facilities WHERE id = x.facility_id) AS facility,
  (SELECT activity FROM activities WHERE id = x.activity_id) AS activity,
  (SELECT storage_area FROM storage_areas WHERE id = x.storage_area_id) AS storage_area,
  (SELECT site FROM sites WHERE id = x.from_site_id) AS from_site,
  (SELECT site FROM sites WHERE id = x.to_site_id) AS to_site,
  (SELECT mode FROM modes WHERE id = x.mode_id) AS mode,
  (SELECT "group" FROM "groups" WHERE id = x.group_id) AS "group",
  x.direction, x.tier, x.lower, x.upper, ${figures}
FROM ${table} x JOIN named_solutions s ON s.id = x.solution_id;`;

/** The generated problem, its solution and the history of runs. Things are not foreign keys here: they may be deleted before the next solve. */
export const SOLUTION_TABLES = `
CREATE TABLE plan_state (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  revision INTEGER NOT NULL -- triggers raise it on every change to the data
) STRICT;
INSERT INTO plan_state VALUES (1, 0);

CREATE TABLE runs (
  id INTEGER PRIMARY KEY,
  finished_at TEXT NOT NULL,
  revision INTEGER, -- NULL for a draft
  scope TEXT NOT NULL CHECK (scope IN ('base', 'scenario', 'stochastic')),
  scenario TEXT,
  status TEXT NOT NULL CHECK (status IN ('optimal', 'infeasible', 'unbounded', 'stopped')),
  objective REAL,
  variables INTEGER NOT NULL, constraints INTEGER NOT NULL, nonzeros INTEGER NOT NULL,
  iterations INTEGER NOT NULL,
  warm INTEGER NOT NULL CHECK (warm IN (0, 1)),
  seconds REAL NOT NULL,
  summary TEXT NOT NULL -- as solve --json prints it
) STRICT;

CREATE TABLE run_lines (
  run_id INTEGER NOT NULL REFERENCES runs,
  line TEXT NOT NULL,
  nominal REAL NOT NULL,
  discounted REAL NOT NULL,
  PRIMARY KEY (run_id, line)
) STRICT;

CREATE TABLE solutions (
  id INTEGER PRIMARY KEY,
  scope TEXT NOT NULL CHECK (scope IN ('base', 'scenario', 'stochastic')),
  scenario_id INTEGER CHECK ((scenario_id IS NOT NULL) = (scope = 'scenario')),
  run_id INTEGER NOT NULL REFERENCES runs,
  matrix_hash TEXT NOT NULL -- lets a solve skip coefficients that have not changed
) STRICT;
CREATE UNIQUE INDEX solutions_key ON solutions (scope, ifnull(scenario_id, 0));

CREATE TABLE variables (${THINGS}
  objective REAL NOT NULL, -- discounted, and weighted by scenario
  is_integer INTEGER NOT NULL,
  value REAL,
  reduced_cost REAL, -- in the period's own money
  basis INTEGER -- 0 at the lower bound, 1 basic, 2 at the upper
) STRICT;

CREATE TABLE constraints (${THINGS}
  value REAL,
  slack REAL,
  dual REAL, -- in the period's own money
  basis INTEGER
) STRICT;

CREATE TABLE coefficients (
  variable_id INTEGER NOT NULL REFERENCES variables,
  constraint_id INTEGER NOT NULL REFERENCES constraints,
  value REAL NOT NULL,
  PRIMARY KEY (variable_id, constraint_id)
) STRICT, WITHOUT ROWID;

CREATE VIEW named_solutions AS
SELECT s.id, s.scope, (SELECT scenario FROM scenarios WHERE id = s.scenario_id) AS scenario,
  r.revision IS (SELECT revision FROM plan_state) AS is_current, r.status, r.objective, r.finished_at
FROM solutions s JOIN runs r ON r.id = s.run_id;
${named('variables', 'x.objective, x.is_integer, x.value, x.reduced_cost')}
${named('constraints', 'x.value, x.slack, x.dual')}

CREATE VIEW named_coefficients AS
SELECT v.solution_id, v.is_current, k.variable_id, k.constraint_id,
  v.kind || ' ' || ${label('v')} AS variable,
  c.kind || ' ' || ${label('c')} AS "constraint",
  k.value
FROM coefficients k JOIN named_variables v ON v.id = k.variable_id JOIN named_constraints c ON c.id = k.constraint_id;
`;

function label(row: string): string {
  const names = [
    'facility',
    'activity',
    'tier',
    'storage_area',
    'material',
    'to_material',
    'direction',
    'site',
    'from_site',
    'to_site',
    'mode',
    '"group"',
    'period',
    'scenario',
  ];
  return `substr(${names.map((name) => `ifnull(' / ' || ${row}.${name}, '')`).join(' || ')}, 4)`;
}
