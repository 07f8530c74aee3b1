import { wrap } from '../output/text/wrap.js';

/** Prose at the terminal's width, up to what is comfortable to read. */
export const wrapped = (text: string, lead = ''): string[] =>
  wrap(text, Math.min(process.stdout.columns || 100, 100), lead);
