import { hereIn } from '../controller.js';
import type { ScreenLine } from '../sheet.js';
import type { App } from '../state/app.js';
import { footerLines } from './footer.js';
import { gridLines } from './grid.js';
import { headerLines } from './header.js';
import { fitLine } from './line.js';
import { panelLines } from './panel.js';

/** The grid gives the same line again for a row that has not changed. */
const fitted = new WeakMap<ScreenLine, { readonly width: number; readonly line: ScreenLine }>();

function fitOnce(line: ScreenLine, width: number): ScreenLine {
  if (fitted.get(line)?.width !== width) fitted.set(line, { width, line: fitLine(line, width) });
  return fitted.get(line)!.line;
}

/** The whole screen. */
export function frameOf(app: App): ScreenLine[] {
  const { width, height, prompt, page } = app;
  if (width < 40 || height < 11) return [fitLine([{ text: 'Make the window larger.' }], width)];
  const footer = footerLines(hereIn(app));
  const panel = panelLines(app).slice(0, Math.max(0, height - footer.length - 5));
  const space = height - 3 - panel.length - footer.length;
  const { lines, room } = gridLines(
    page,
    width,
    space,
    prompt?.options.inCell && !prompt.options.choices ? prompt : undefined,
  );
  app.gridHeight = room;
  const grid = Array.from({ length: space }, (_, n) => lines[n] ?? []);
  return [...headerLines(app), ...grid, ...panel, ...footer].map((line) => fitOnce(line, width));
}
