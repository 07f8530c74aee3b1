import { isTable } from '../../model/catalogue/catalogue.js';
import { describePlace, type Finding } from '../../model/checks/finding.js';
import type { Summary } from '../../engine/solving/outcome.js';
import { capitalize, plural } from '../../model/format.js';
import { mendText } from '../../output/text/outcome-text.js';
import { wrap } from '../../output/text/wrap.js';
import { blankRow, headingRow, noticeSheet, wideRow, type GridRow, type Sheet, type Tone } from '../sheet.js';

type Rows = (() => GridRow)[];

/** A paragraph whose first line takes the cursor. */
function paragraph(text: string, width: number, lead: string, tone: Tone | undefined, actions: Partial<GridRow>): Rows {
  return wrap(text, width - 3, lead).map((line, n) =>
    wideRow(line, tone, n === 0 ? actions : { inert: true, about: text }),
  );
}

export function findingsSheet(findings: readonly Finding[], width: number): Sheet {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return {
    columns: [],
    rows: findings.flatMap((each) => {
      const jump = isTable(each.table)
        ? { table: each.table, key: each.key, column: each.column ?? '', id: each.row }
        : undefined;
      return [
        wideRow(`${capitalize(each.severity)}: ${describePlace(each)}`, each.severity === 'error' ? 'bad' : 'warn', {
          jump,
          about: each.message,
        }),
        ...paragraph(`${each.message} ${each.remedy}`, width, '  ', undefined, { inert: true }),
      ];
    }),
    aside:
      findings.length > 0 ? `${plural(errors, 'error')}, ${plural(findings.length - errors, 'warning')}` : undefined,
    empty: 'No errors and no warnings.',
  };
}

/** Why there is no plan. Enter jumps to each cell, and m makes the smallest change that gives one. */
export function noPlanSheet({ status, reason = '', explanation = [], mend = [] }: Summary, width: number): Sheet {
  if (status === 'stopped')
    return noticeSheet('The solve was stopped before it found a plan. Press F5 to solve again.');
  return {
    intro: [...wrap(reason, width - 2).map((text) => [{ text, tone: 'bad' as const }]), []],
    columns: [],
    rows: [
      ...explanation.flatMap((blame) => paragraph(blame.message, width, '- ', undefined, { jump: blame })),
      ...(mend.length > 0
        ? [
            blankRow,
            headingRow('The smallest change that gives a plan'),
            ...mend.map((each) => wideRow(`  ${mendText(each)}`, undefined, { jump: each })),
            wideRow('  Make this change (m)', 'accent', { command: 'mend' }),
          ]
        : []),
    ],
  };
}
