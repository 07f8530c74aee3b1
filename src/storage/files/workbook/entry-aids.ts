import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { escapeXml } from './cell-text.js';
import { columnName, EXCEL_ROWS, type SheetColumn, type SheetPlan } from './sheet-plan.js';

interface SizedSheet {
  readonly plan: SheetPlan;
  readonly widths: readonly number[];
}

/** Adds what the writing library lacks to a workbook that will be typed in: help, lists, and whole columns of text. */
export function addEntryAids(bytes: Uint8Array, sheets: readonly SizedSheet[]): Uint8Array {
  const parts = unzipSync(bytes);
  const edit = (name: string, change: (xml: string) => string): void => {
    parts[name] = strToU8(change(strFromU8(parts[name]!)));
  };
  let textStyle = 0;
  edit('xl/styles.xml', (xml) =>
    xml.replace(/<cellXfs count="(\d+)">(.*)<\/cellXfs>/s, (_, count: string, styles: string) => {
      textStyle = Number(count);
      const text = '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>';
      return `<cellXfs count="${textStyle + 1}">${styles}${text}</cellXfs>`;
    }),
  );
  sheets.forEach(({ plan: { columns = [] }, widths }, n) => {
    const cols = widths.map(
      (width, at) =>
        `<col min="${at + 1}" max="${at + 1}" width="${width}"${columns[at]?.text ? ` style="${textStyle}"` : ''} customWidth="1"/>`,
    );
    edit(`xl/worksheets/sheet${n + 1}.xml`, (xml) =>
      xml
        .replace(/<cols>.*?<\/cols>/, `<cols>${cols.join('')}</cols>`)
        .replace(/<hyperlinks|<printOptions|<pageMargins/, (next) => validations(columns) + next),
    );
  });
  return zipSync(parts);
}

function validations(columns: readonly SheetColumn[]): string {
  const rules = columns.flatMap(({ help, choices }, at) => {
    // Excel calls a file damaged when a title passes 32 characters, or a prompt or list 255.
    const list =
      choices && choices.join(',').length <= 255 ? `<formula1>"${escapeXml(choices.join(','))}"</formula1>` : '';
    const prompt = help
      ? ` showInputMessage="1" promptTitle="${escapeXml(help.title.slice(0, 32))}" prompt="${escapeXml(help.text.slice(0, 255))}"`
      : '';
    if (!list && !prompt) return [];
    const range = `${columnName(at)}1:${columnName(at)}${EXCEL_ROWS}`;
    return `<dataValidation${list && ' type="list"'} allowBlank="1"${prompt} sqref="${range}">${list}</dataValidation>`;
  });
  return rules.length === 0 ? '' : `<dataValidations count="${rules.length}">${rules.join('')}</dataValidations>`;
}
