import { Box, Text, type TextProps } from 'ink';
import type { ReactElement } from 'react';
import type { ScreenLine, Tone } from '../sheet.js';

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

function Row({ line }: { readonly line: ScreenLine }): ReactElement {
  return (
    <Box height={1}>
      <Text wrap="truncate">
        {line.map(({ text, tone, selected }, n) => (
          <Text key={n} {...styleOf(selected && tone === 'dim' ? undefined : tone)} inverse={selected}>
            {text}
          </Text>
        ))}
      </Text>
    </Box>
  );
}

export function Screen({ lines }: { readonly lines: readonly ScreenLine[] }): ReactElement {
  return (
    <Box flexDirection="column">
      {lines.map((line, n) => (
        <Row key={n} line={line} />
      ))}
    </Box>
  );
}
