/** What the keyboard gives. */
export type Input =
  | { readonly key: string }
  | { readonly pasted: string }
  /** Text with tabs or line ends that came all at once. It is a paste that the terminal did not mark, or else `keys`. */
  | { readonly burst: string; readonly keys: readonly string[] }
  /** A paste that began and never ended. */
  | { readonly broken: true };

type Each<S extends string> = S extends `${infer First}${infer Rest}` ? First | Each<Rest> : never;
type Arrow = Each<'↑↓←→'> | 'Home' | 'End';
type Capital = Each<'ABCDEFGHIJKLMNOPQRSTUVWXYZ'>;

export type Letter = Capital | Lowercase<Capital>;

/** The signs that run a command. No name, number or sum starts with one. */
export const SIGNS = ':?/![]<>%';

/** A key that is no part of what people type in a cell. Terminals send Ctrl with H, I, J and M as other keys. */
export type CommandKey =
  | Arrow
  | Each<typeof SIGNS>
  | `Ctrl+${Arrow | Exclude<Capital, Each<'HIJM'>>}`
  | `F${number}`
  | 'Enter'
  | 'Esc'
  | 'Tab'
  | 'Shift+Tab'
  | 'Backspace'
  | 'Del'
  | 'Ins'
  | 'PgUp'
  | 'PgDn';

/** Whether a key starts an edit on a cell. */
export const isTyping = (key: string): boolean => [...key].length === 1 && !`${SIGNS}↑↓←→ `.includes(key);

/** Whether text has the shape of cells copied from a spreadsheet: several of them, and as many on each line. */
export function isBlock(text: string): boolean {
  const lines = text
    .replace(/[\r\n]+$/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.split('\t'));
  const cells = lines.flat();
  return (
    cells.length > 1 &&
    cells.some(Boolean) &&
    // "40 Tab" is how a row is typed.
    !(lines.length === 1 && text.endsWith('\t')) &&
    lines.every((line) => line.length === lines[0]!.length) &&
    !cells.some((cell) => /^[:/?]/.test(cell))
  );
}
