export const ownSheets = `
CREATE TABLE sheet_reading (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  source TEXT NOT NULL, -- the workbook or folder that was last imported
  reading TEXT NOT NULL CHECK (json_valid(reading)) -- as a reading file holds it
) STRICT;

CREATE TABLE sheet_parts (
  name TEXT PRIMARY KEY, -- a table, for the rows that the import gave it, or 'sheets'
  content BLOB NOT NULL -- JSON, packed with gzip
) STRICT;
`;
