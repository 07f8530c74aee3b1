import { writeTemplate } from '../../storage/sheets/template.js';
import { print } from '../output.js';

export async function run({ workbook, filled }: { workbook: string; filled?: boolean }): Promise<number> {
  await writeTemplate(workbook, { filled });
  print([
    `Wrote ${workbook}. ${filled ? 'Plan it' : 'Fill in the sheets that you need, and plan it'} with: steeltime ${workbook}`,
  ]);
  return 0;
}
