import { wrap } from '../output/text/wrap.js';

/** The terminal's width, up to what is comfortable to read. */
export const proseWidth = (): number => Math.min(process.stdout.columns || 100, 100);

/** A file or a pipe takes a table of any width. */
export const tableWidth = (): number => process.stdout.columns || Infinity;

export const wrapped = (text: string, lead = ''): string[] => wrap(text, proseWidth(), lead);
