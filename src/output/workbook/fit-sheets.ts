import { EXCEL_ROWS, type SheetPlan } from '../../storage/files/workbook/sheet-plan.js';

const NAME_LENGTH = 31;

/** Sheets that Excel accepts: each has a legal name of its own, and a list too long for one goes on in the next. */
export function fitSheets(sheets: readonly SheetPlan[], mostRows = EXCEL_ROWS): SheetPlan[] {
  // Excel keeps this name for itself.
  const taken = new Set(['history']);
  const nameFor = (wanted: string): string => {
    const legal = wanted.replace(/[[\]:*?/\\'\p{Cc}]/gu, ' ').trim() || 'Sheet';
    for (let n = 1; ; n++) {
      const suffix = n === 1 ? '' : ` (${n})`;
      const name =
        legal
          .slice(0, NAME_LENGTH - suffix.length)
          .replace(/\p{Cs}$/u, '')
          .trimEnd() + suffix;
      if (taken.has(name.toLowerCase())) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  };
  return sheets.flatMap((sheet) => split(sheet, mostRows)).map((sheet) => ({ ...sheet, name: nameFor(sheet.name) }));
}

function split(sheet: SheetPlan, mostRows: number): SheetPlan[] {
  if (sheet.rows.length <= mostRows) return [sheet];
  const top = sheet.rows.slice(0, sheet.frozenRows ?? 0);
  const size = mostRows - top.length - 1;
  const count = Math.ceil((sheet.rows.length - top.length) / size);
  const below = (row: number | undefined): number | undefined => (row === undefined ? undefined : row + 1);
  return Array.from({ length: count }, (_, n) => ({
    ...sheet,
    rows: [
      [`Part ${n + 1} of ${count}: the list is too long for one sheet.`],
      ...top,
      ...sheet.rows.slice(top.length + n * size, top.length + (n + 1) * size),
    ],
    frozenRows: below(sheet.frozenRows),
    filterRow: below(sheet.filterRow),
  }));
}
