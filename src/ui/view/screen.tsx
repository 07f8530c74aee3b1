import { Text, type TextProps } from 'ink';
import { Fragment, type ReactElement } from 'react';
import type { Span, Tone } from '../sheet.js';

const STYLES: Readonly<Record<Tone, TextProps>> = {
  dim: { dimColor: true },
  heading: { bold: true },
  accent: { color: 'cyan' },
  good: { color: 'green' },
  warn: { color: 'yellow' },
  bad: { color: 'red', bold: true },
};

// Without color, the cursor still shows by inversion, and every state has a mark or a word as well.
const styleOf = (tone: Tone | undefined): TextProps => ({
  ...(tone && STYLES[tone]),
  ...(process.env.NO_COLOR && { color: undefined }),
});

/** Pieces of the screen in their styles, one to a line. The painter puts each in its place. */
export function Screen({ spans }: { readonly spans: readonly Span[] }): ReactElement {
  return (
    <Text>
      {spans.map(({ text, tone, selected }, n) => (
        <Fragment key={n}>
          <Text {...styleOf(selected && tone === 'dim' ? undefined : tone)} inverse={selected}>
            {text}
          </Text>
          {'\n'}
        </Fragment>
      ))}
    </Text>
  );
}
