export const closingAndStorage = `
ALTER TABLE materials ADD COLUMN status TEXT CHECK (status IN ('open', 'closed'));
ALTER TABLE modes ADD COLUMN status TEXT CHECK (status IN ('open', 'closed'));
ALTER TABLE terminals ADD COLUMN storage_days REAL CHECK (storage_days >= 0 AND storage_days < 1e15);

CREATE TABLE applied_lead_times (
  id INTEGER PRIMARY KEY,
  cells TEXT NOT NULL CHECK (json_valid(cells)) -- what each lead-times --apply replaced, for --undo
) STRICT;
`;
