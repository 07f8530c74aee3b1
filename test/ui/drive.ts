import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { createPlan, openModel } from '../../src/index.js';
import { widthOf } from '../../src/output/text/width.js';
import { handle, settle } from '../../src/ui/controller.js';
import { App } from '../../src/ui/state/app.js';
import { frameOf } from '../../src/ui/view/frame.js';
import { scratch } from '../support/run.js';

const PROGRAM_FAULT = /Cannot read|is not (a function|iterable|defined)|Invalid|undefined|NaN|\[object/;

/** The application with its real worker, but without a terminal, so that thousands of keys are quick. */
export async function drive(source, width = 80, height = 24) {
  const path = join(scratch(), 'plan.db');
  const app = Object.assign(
    new App(
      () => {},
      () => {},
    ),
    { width, height },
  );
  await app.open(
    await createPlan(path, { data: typeof source === 'string' ? (await openModel(source)).data : source }),
  );
  onTestFinished(() => app.close());
  const look = async () => {
    do {
      settle(app);
      await nextTurn();
    } while (app.results.progress || app.page.sheet.loading);
    settle(app);
    const lines = frameOf(app).map((line) => line.map(({ text }) => text).join(''));
    expect(lines).toHaveLength(height);
    expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(width);
    expect(lines.join('\n')).not.toMatch(PROGRAM_FAULT);
    return lines.join('\n');
  };
  const press = async (...keys) => {
    for (const key of keys) {
      handle(app, { key });
      await look();
    }
    return look();
  };
  await look();
  return { app, path, press };
}
