import type { Key, Value } from './data/value.js';

/** Something wrong or doubtful in the data. */
export interface Finding {
  readonly severity: 'error' | 'warning';
  /** A table of the catalogue, or the name of an unknown one. */
  readonly table: string;
  readonly key: Key;
  readonly column: string | null;
  readonly value: Value | null;
  readonly message: string;
  readonly remedy: string;
  /** The id of the row, when the finding is about one that exists. */
  readonly row?: number;
  /** The scenario whose changes cause it, when the base data is free of it. */
  readonly scenario?: string;
  /** The file, or workbook and sheet, and the line, when the data was read from one. */
  readonly file?: string;
  readonly line?: number;
  /** In a planner's own sheets, the cell, such as C7, and the heading above it. */
  readonly cell?: string;
  readonly heading?: string;
}

/** A failure whose message is written for the user. `exitCode` is what the command line exits with. */
export class SteeltimeError extends Error {
  constructor(
    message: string,
    readonly exitCode: number,
  ) {
    super(message);
    this.name = new.target.name;
  }
}

/** A file or the system failed. */
export class FileError extends SteeltimeError {
  constructor(message: string) {
    super(message, 1);
  }
}

/** A plan could not be written to, and is as it was. */
export class SaveError extends FileError {}

/** The request or the data is wrong. */
export class DataError extends SteeltimeError {
  constructor(
    message: string,
    readonly findings: readonly Finding[] = [],
  ) {
    super(message, 2);
  }
}

/** Something needs a plan, and the model is infeasible or unbounded, or the search stopped without one. */
export class NoPlanError extends SteeltimeError {
  constructor(message: string, stopped = false) {
    super(message, stopped ? 4 : 3);
  }
}

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^ENOENT/, 'there is no such file or folder'],
  [/^(EACCES|EPERM)/, 'permission is denied'],
  [/^SQLITE_READONLY_DBMOVED/, 'it was moved or deleted while it was open. Open it again'],
  [/^SQLITE_READONLY_DIRECTORY/, 'its folder is read-only'],
  [/^(EROFS|SQLITE_READONLY)/, 'the file or its disk is read-only'],
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)/, 'the disk is full'],
  [/^EISDIR/, 'it is a folder'],
  [/^ENOTDIR/, 'part of the path is not a folder'],
  [/^(EBUSY|SQLITE_BUSY|SQLITE_LOCKED)/, 'it is locked by another program. Close that, or wait, and try again'],
  [/^SQLITE_NOTADB/, 'it is not a steeltime plan'],
  [/^SQLITE_CORRUPT/, 'the file is damaged. Restore it from a copy'],
  [/^SQLITE_CANTOPEN/, 'the file or its folder is missing, read-only or not yours to read'],
  [/^SQLITE_IOERR/, 'the disk failed or is full'],
];

/** The code of a system or SQLite failure, such as ENOENT. Empty for any other error. */
export const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code ?? '');

/** Puts a system or SQLite failure into plain words. `doing` reads like "save plan.db". */
export function fileError(doing: string, error: unknown, Kind = FileError): SteeltimeError {
  if (error instanceof SteeltimeError) return error;
  const cause = CAUSES.find(([pattern]) => pattern.test(codeOf(error)))?.[1] ?? messageOf(error);
  return new Kind(`Cannot ${doing}: ${cause}.`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
