import type { Connection } from './connection.js';

/** What a plan keeps of its last import of a planner's own sheets. */
export interface KeptImport {
  /** The path of the workbook or folder. */
  readonly source: string;
  /** As JSON. */
  readonly reading: string;
  /** The sheets that were read, and the rows that they gave for each table, packed. */
  readonly parts: ReadonlyMap<string, Uint8Array>;
}

/** @internal */
export function readImport(db: Connection): KeptImport | undefined {
  const [kept] = db.all<Omit<KeptImport, 'parts'>>(db.query.selectFrom('sheet_reading').select(['source', 'reading']));
  if (!kept) return undefined;
  const parts = db.all<{ name: string; content: Uint8Array }>(db.query.selectFrom('sheet_parts').selectAll());
  return { ...kept, parts: new Map(parts.map(({ name, content }) => [name, content])) };
}

/** @internal Call it inside a transaction. */
export function writeImport(db: Connection, kept: KeptImport | undefined): void {
  db.run(db.query.deleteFrom('sheet_reading'));
  db.run(db.query.deleteFrom('sheet_parts'));
  if (!kept) return;
  db.run(db.query.insertInto('sheet_reading').values({ id: 1, source: kept.source, reading: kept.reading }));
  const insert = db.sqlite.prepare('INSERT INTO sheet_parts (name, content) VALUES (?, ?)');
  for (const [name, content] of kept.parts) insert.run(name, content);
}
