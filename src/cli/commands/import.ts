import { errorsIn } from '../../model/checks/finding.js';
import { plural } from '../../model/format.js';
import { importSource, type ImportOptions } from '../../library/import-source.js';
import { changeText, countChanges } from '../../output/text/change-text.js';
import { findingLines, print, tell } from '../output.js';

interface Arguments extends ImportOptions {
  readonly plan: string;
  readonly source: string;
  readonly replace?: boolean;
  readonly merge?: boolean;
}

export async function run({
  plan,
  source,
  replace,
  merge,
  dryRun,
  decimal,
  encoding,
  table,
}: Arguments): Promise<number> {
  const { changes, findings, starredRows } = await importSource(plan, source, {
    mode: merge ? 'merge' : replace ? 'replace' : undefined,
    dryRun,
    decimal,
    encoding,
    table,
  });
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
