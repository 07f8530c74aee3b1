import { subjectLabel } from '../../engine/formulation/describe.js';
import { FAMILIES, type KindName } from '../../engine/formulation/families.js';
import { force } from '../../model/edits/force.js';
import type { Forced } from '../worker/questions.js';
import { readNumber } from './ask.js';
import { must, needsSolution, type Command } from './command.js';

export const FORCE: Command = {
  name: 'force',
  keys: [],
  letters: ['F'],
  help: 'Force a setup, purchase, load, order or crew, as a draft, and plan around it',
  disabled: (here) =>
    (!(here.cell?.why && 'kinds' in here.cell.why) && 'Move to a lot, a load, an order or a crew in one period.') ||
    (here.app.options.scenario !== undefined && 'That goes into the base data. Press F7 to view that.') ||
    needsSolution(here),
  async run({ app, cell }) {
    const { kind, key, level }: Forced = await app.results!.run('Solving', app.data, 'forcible', cell!.why!);
    const name = `${subjectLabel(app.data, { kind: kind as KindName, key })} in ${key.period}`;
    const apply = (to: number, said: string): void => {
      app.workbench.edit(`force ${name}: ${said}`, (data) => force(data, kind, key, to), true);
      app.say('Forced in a draft. Ctrl+S keeps it, and Ctrl+Z undoes it.', 'good');
    };
    if (kind === 'order') return apply(1, 'in full and on time');
    if (FAMILIES[kind].unit !== '')
      return app.request({ title: name, initial: String(level), accept: (text) => apply(readNumber(text), text) });
    const [on, off] = [{ on: 'Force it on' }, { off: 'Force it off' }];
    const way = await must(app.choose<'on' | 'off'>(name, level ? { ...off, ...on } : { ...on, ...off }));
    return apply(Number(way === 'on'), way);
  },
};
