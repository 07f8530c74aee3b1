/** No limit is `Infinity`. A blank cell is `undefined`. */
export type Value = string | number | boolean;
export type Cells = Readonly<Record<string, Value | undefined>>;
/** Names by key column. */
export type Key = Readonly<Record<string, string | undefined>>;
