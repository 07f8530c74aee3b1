export const experiments = `
CREATE TABLE experiment_runs (
  id INTEGER PRIMARY KEY,
  solved TEXT NOT NULL UNIQUE, -- a hash of the data, the multipliers, the view and the gap
  result TEXT NOT NULL CHECK (json_valid(result))
) STRICT;

CREATE TABLE last_experiment (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  data_hash TEXT NOT NULL,
  result TEXT NOT NULL CHECK (json_valid(result)) -- as experiment --json prints it
) STRICT;
`;
