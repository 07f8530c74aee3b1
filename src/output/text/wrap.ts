import wrapAnsi from 'wrap-ansi';
import { harmless } from '../../model/format.js';

/** Breaks prose at spaces. Later lines are indented as far as `lead` is long. */
export function wrap(text: string, width: number, lead = ''): string[] {
  if (text === '') return [];
  // Most sentences fit, and wrap-ansi is slow to find that out.
  if (text.length <= width - lead.length && /^[!-~]+( [!-~]+)*$/.test(text)) return [lead + text];
  return wrapAnsi(harmless(text.replaceAll('\n', ' ')), Math.max(10, width - lead.length), { hard: true })
    .split('\n')
    .map((line, n) => (n === 0 ? lead : ' '.repeat(lead.length)) + line);
}
