import { harmless } from '../../model/format.js';
import { widthOf } from '../../output/text/width.js';
import { wrap } from '../../output/text/wrap.js';
import { keysHere, type Here } from '../commands/command.js';
import { commandNamed, COMMANDS, entersCell, entersWhy } from '../commands/commands.js';
import { helpOf, type ScreenLine, type Span, type Tone } from '../sheet.js';
import type { Prompt } from '../state/prompt.js';
import { lineWidth } from './line.js';

/** What has been typed, with its caret, kept within `width`. With `exact`, it takes just that width. */
export function inputSpans({ characters, caret, selected }: Prompt, width: number, exact = false): Span[] {
  let from = 0;
  const text = (start: number, end?: number): string => harmless(characters.slice(start, end).join(''));
  while (from < caret && widthOf(text(from, caret)) + 2 > width) from++;
  let to = characters.length;
  while (to > caret + 1 && widthOf(text(from, to)) > width) to--;
  const spans: Span[] = selected
    ? [{ text: text(from, to), selected: true }]
    : [
        { text: text(from, caret) },
        { text: text(caret, caret + 1) || ' ', selected: true },
        { text: text(caret + 1, to) },
      ];
  return [
    ...spans.map((span): Span => ({ ...span, tone: 'accent' })),
    { text: exact ? ' '.repeat(Math.max(0, width - lineWidth(spans))) : '' },
  ];
}

function hintLine(
  hints: readonly (readonly [string, string])[],
  always: readonly (readonly [string, string])[],
  width: number,
): ScreenLine {
  const spansOf = ([keys, name]: readonly [string, string]): ScreenLine => [
    { text: ` ${keys}`, tone: 'accent' },
    { text: ` ${name} `, tone: 'dim' },
  ];
  const tail = always.flatMap(spansOf);
  return [
    ...hints
      .map(spansOf)
      .reduce((line, hint) => (lineWidth([...line, ...hint, ...tail]) <= width ? [...line, ...hint] : line), []),
    ...tail,
  ];
}

/** Two lines of help or news, and one of keys. A prompt takes the place of the keys. */
export function footerLines(here: Here): ScreenLine[] {
  const { prompt, message, width, results } = here.app;
  const [text = '', tone]: [string | undefined, Tone | undefined] = prompt?.error
    ? [prompt.error, 'bad']
    : prompt
      ? [`${prompt.options.inForm && message ? `${message.text}. ` : ''}${prompt.options.help ?? ''}`, 'dim']
      : message
        ? [message.text, message.tone]
        : [helpOf(here.cell), 'dim'];
  const wrapped = wrap(text, width - 2);
  // Help must not make the grid jump as the cursor moves, but news may take the room that it needs.
  const room = tone === 'dim' && !prompt ? 2 : Math.max(2, Math.min(wrapped.length, 5));
  const more = wrapped.length > room && !prompt && !message ? ' … (? for the rest)' : '';
  const notes = Array.from({ length: room }, (_, n): ScreenLine => [
    {
      text: ` ${n === room - 1 && more ? wrap(wrapped[n]!, width - 2 - more.length)[0] + more : (wrapped[n] ?? '')}`,
      tone,
    },
  ]);
  if (prompt) {
    const title: Span = {
      text: ` ${prompt.options.title}${prompt.options.title.endsWith('?') ? '' : ':'} `,
      tone: 'heading',
    };
    return [...notes, [title, ...inputSpans(prompt, Math.max(12, width - widthOf(title.text)))]];
  }
  const hints = COMMANDS.filter((command) => command.hint !== undefined && !command.disabled?.(here))
    .filter(({ name }) => name !== 'why' || !entersWhy(here))
    .sort((a, b) => a.hint! - b.hint!)
    .map((command): [string, string] => {
      const { name } = command;
      if (name === 'open')
        return [
          'Enter',
          entersCell(here)
            ? 'edit'
            : entersWhy(here)
              ? 'why'
              : here.row?.jump
                ? 'go to cell'
                : here.row?.command
                  ? 'do it'
                  : 'open',
        ];
      return name === 'previous, next'
        ? ['[ ]', 'step']
        : [name === 'reorder' ? '< >' : (keysHere(command, here)[0] ?? ':'), name];
    });
  // A solve that ends at once should not make the keys jump.
  const working = results?.improving || (results?.progress !== undefined && results.progress !== 'Solving');
  return [
    ...notes,
    hintLine(
      working ? [['Ctrl+C', 'stop'], ...hints] : hints,
      [
        ['?', 'keys'],
        [keysHere(commandNamed('quit'), here)[0]!, 'quit'],
      ],
      width,
    ),
  ];
}
