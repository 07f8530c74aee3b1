import { expect, test } from 'vitest';
import { Painter } from '../../src/ui/view/painter.js';

function painting(ink) {
  const [written, asked] = [[], []];
  const painter = new Painter({ columns: 40, rows: 2, write: (text) => written.push(text) });
  const paint = (...frame) =>
    painter.paint(frame, (spans) => {
      asked.push(spans.map(({ text }) => text));
      painter.write(spans.map(ink).join('\n'));
    });
  return { paint, written, asked };
}

test('Ink gets each styled piece once, and no plain text or padding', () => {
  const { paint, written, asked } = painting(({ text }) => `\x1b[2m${text}\x1b[22m`);
  paint([{ text: 'Coal' }, { text: '  $& ', tone: 'dim' }, { text: '5' }]);
  paint([{ text: 'Ore' }, { text: '   $& ', tone: 'dim' }, { text: '6' }]);
  expect(asked).toEqual([['$&']]);
  expect(written[1]).toContain('Ore   \x1b[2m$&\x1b[22m 6');
});

test('columns stay in line on a terminal without styles', () => {
  const { paint, written } = painting(({ text }) => text.trimEnd());
  paint([{ text: 'Coal  ', selected: true }, { text: '5' }]);
  expect(written[0]).toContain('Coal  5');
});
