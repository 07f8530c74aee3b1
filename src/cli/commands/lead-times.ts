import type { Plan } from '../../library/plan.js';
import type { Data } from '../../model/data/data.js';
import { settingsOf } from '../../model/data/settings.js';
import { DataError } from '../../model/errors.js';
import { plural } from '../../model/format.js';
import { checkTarget } from '../../output/documents/check-target.js';
import { documentKind } from '../../output/documents/document-kind.js';
import { leadTimeCaveats, leadTimeLines } from '../../output/lead-times/lead-time-text.js';
import { changeText, countChanges } from '../../output/text/change-text.js';
import { diffData } from '../../storage/files/diff-data.js';
import { leadTimeRows, leadTimes } from '../../studies/lead-times/lead-times.js';
import { historyPath, readHistory, type HistoryOptions } from '../../studies/lead-times/read-history.js';
import { requirePlanFile, saveLeadTimes, undoLeadTimes } from '../../studies/lead-times/store.js';
import { parsePairs, withModel, type ModelArguments } from '../arguments.js';
import { print, printJson, tell } from '../output.js';
import { wrapped } from '../wrapped.js';

interface Arguments extends ModelArguments, Pick<HistoryOptions, 'dates'> {
  readonly history?: string;
  readonly by?: string;
  readonly column?: string[];
  readonly output?: string;
  readonly json?: boolean;
  readonly apply?: boolean;
  readonly undo?: boolean;
}

const MOST_CHANGES = 20;

export function run(args: Arguments): Promise<number> {
  const { history: path, output, dates, decimal, encoding } = args;
  if (args.undo) return withModel(args, (plan) => Promise.resolve(undo(plan)));
  if (path === undefined) throw new DataError('Name the file of past shipments: steeltime lead-times MODEL HISTORY.');
  if (output !== undefined) {
    if (!documentKind(output)) throw new DataError(`--output must end in .html or .xlsx, not "${output}".`);
    checkTarget(output, args.model);
    checkTarget(output, path, 'history');
  }
  return withModel(args, async (plan) => {
    if (args.apply) requirePlanFile(plan);
    const history = await readHistory(historyPath(path), {
      dates,
      decimal,
      encoding,
      columns: parsePairs(args.column ?? []),
    });
    const before = plan.soundData();
    const study = leadTimes(
      before,
      history,
      args.by?.split(',').filter((word) => word.trim()),
    );
    if (args.json) printJson(leadTimeRows(study));
    else print(leadTimeLines(study, Math.min(process.stdout.columns || 100, 120)));
    tell([...study.notes, ...leadTimeCaveats(study)]);
    if (output !== undefined) {
      const { writeLeadTimes } = await import('../../output/lead-times/write-lead-times.js');
      await writeLeadTimes(study, output, settingsOf(before).title);
      tell([`Wrote ${output}.`]);
    }
    if (args.apply) {
      const { cells, notes } = saveLeadTimes(plan, history);
      const outcome =
        cells.length > 0
          ? `Wrote ${plural(cells.length, 'figure')} into ${args.model}. "steeltime lead-times ${args.model} --undo" takes them back.`
          : `${args.model} was not changed.`;
      (args.json ? tell : print)(['', ...changeLines(before, plan.data), outcome]);
      tell(notes.flatMap((note) => wrapped(note, 'note: ')));
    }
    return 0;
  });
}

function undo(plan: Plan): number {
  const before = plan.data;
  const cells = undoLeadTimes(plan);
  const kept = cells.filter(
    ({ table, row, column, to }) => before[table].find(({ id }) => id === row)?.[column] !== to,
  );
  print([...changeLines(before, plan.data), `Undone: ${countChanges(diffData(before, plan.data))}.`]);
  if (kept.length > 0) tell([`note: Left alone: ${plural(kept.length, 'cell')} that had been changed since.`]);
  return 0;
}

function changeLines(before: Data, after: Data): string[] {
  const changes = diffData(before, after);
  const more = changes.length - MOST_CHANGES;
  return [
    ...changes.slice(0, MOST_CHANGES).map(changeText),
    ...(more > 0 ? [`… and ${plural(more, 'more change')}.`] : []),
  ];
}
