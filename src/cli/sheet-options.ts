import type { ReadOptions } from '../library/open-plan.js';
import { DataError } from '../model/errors.js';
import { readingLines } from '../output/text/reading-text.js';
import type { Question } from '../storage/sheets/inquiry.js';
import { tell } from './output.js';

export interface ReadArguments extends Pick<ReadOptions, 'decimal' | 'encoding'> {
  readonly reading?: string;
  readonly answer?: string | readonly string[];
}

/** The flags that say how files are read. `show` gets the reading of a planner's own sheets. */
export function readOptions({ decimal, encoding, reading, answer }: ReadArguments, show = tell): ReadOptions {
  const pairs = [answer ?? []].flat().map((word): [string, string] => {
    const at = word.lastIndexOf('=');
    if (at < 1)
      throw new DataError(`--answer takes QUESTION=ANSWER, as in --answer "dates=day first", and not "${word}".`);
    return [word.slice(0, at).trim(), word.slice(at + 1)];
  });
  return {
    decimal,
    encoding,
    reading,
    answers: pairs.length > 0 ? Object.fromEntries(pairs) : undefined,
    ask: process.stdin.isTTY && process.stderr.isTTY ? ask : undefined,
    onReading: (account) => show(readingLines(account)),
  };
}

/** Undefined when the planner gives up, with Ctrl+C or Ctrl+D. */
async function ask({ text, choices, other }: Question): Promise<string | undefined> {
  const { createInterface } = await import('node:readline');
  // Letters, as many answers are numbers themselves.
  const letters = choices.slice(0, 26).map((_, i) => String.fromCharCode(97 + i));
  tell([
    '',
    text,
    ...choices.map(({ answer, means }, i) => `  ${letters[i] ?? ' '}) ${answer}${means ? `: ${means}` : ''}`),
  ]);
  const lines = createInterface({
    input: process.stdin,
    output: process.stderr,
    prompt: `Type its letter${other ? `, or ${other}` : ''}: `,
  });
  lines.on('SIGINT', () => lines.close()).prompt();
  try {
    for await (const line of lines) {
      const typed = line.trim();
      const choice =
        choices[letters.indexOf(typed.toLowerCase())] ??
        choices.find(({ answer }) => answer.toLowerCase() === typed.toLowerCase());
      if (choice || (other && typed)) return choice?.answer ?? typed;
      lines.prompt();
    }
    return undefined;
  } finally {
    lines.close();
  }
}
