import { errorsIn, type Finding } from '../../model/checks/finding.js';
import { DataError } from '../../model/errors.js';
import { plural } from '../../model/format.js';
import { withModel, type ModelArguments } from '../arguments.js';
import { findingLines, print, printJson } from '../output.js';

export async function run(args: ModelArguments & { json?: boolean }): Promise<number> {
  const findings = await withModel(args, (plan) => plan.check()).catch((error: unknown): readonly Finding[] => {
    if (error instanceof DataError && error.findings.length > 0) return error.findings;
    throw error;
  });
  const errors = errorsIn(findings).length;
  if (args.json) printJson({ findings });
  else
    print([
      ...findingLines(findings),
      findings.length === 0
        ? 'No errors and no warnings.'
        : `${plural(errors, 'error')} and ${plural(findings.length - errors, 'warning')}.`,
    ]);
  return errors > 0 ? 2 : 0;
}
