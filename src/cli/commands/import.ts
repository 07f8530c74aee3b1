import { setFlagsFromString } from 'node:v8';
import { errorsIn } from '../../model/checks/finding.js';
import { plural } from '../../model/format.js';
import { importSource, type ImportOptions } from '../../library/import-source.js';
import { changeLines, changeText, countChanges } from '../../output/text/change-text.js';
import { findingLines, print, tell } from '../output.js';
import { readOptions, type ReadArguments } from '../sheet-options.js';

const MOST_CHANGES = 30;

interface Arguments extends ReadArguments, Pick<ImportOptions, 'dryRun' | 'table' | 'saveReading'> {
  readonly plan: string;
  readonly source: string;
  readonly replace?: boolean;
  readonly merge?: boolean;
}

export async function run(args: Arguments): Promise<number> {
  // Left alone, V8 lets the heap of a large import grow to several times what is in use.
  setFlagsFromString('--heap-growing-percent=30');
  const { plan, source, replace, merge, dryRun, table, saveReading } = args;
  const { changes, findings, starredRows, account } = await importSource(plan, source, {
    ...readOptions(args, print),
    mode: merge ? 'merge' : replace ? 'replace' : undefined,
    dryRun,
    table,
    saveReading,
  });
  if (account && merge && !dryRun) print(changeLines(changes, MOST_CHANGES));
  tell(findingLines(findings, 20));
  if (starredRows) print([`The lines with * made ${plural(starredRows, 'row')}.`]);
  if (dryRun) print([...changes.map(changeText), `Dry run: ${countChanges(changes)}. ${plan} was not changed.`]);
  else
    print([
      `Imported ${source} into ${plan}: ${countChanges(changes)}.`,
      ...(errorsIn(findings).length > 0 ? ['Mend the errors above before solving.'] : []),
    ]);
  return 0;
}
