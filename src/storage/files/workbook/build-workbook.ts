import type { Blob } from 'node:buffer';
import type { Stream } from 'node:stream';
import writeXlsxFile, { type Cell, type CellObject, type Feature, type Sheet } from 'write-excel-file/node';
import {
  getCellAddress,
  getOrderOfSiblings,
  getSelfClosingTagMarkup,
  insertElementMarkupAccordingToOrderOfSiblings,
  sanitizeAttributeValue,
  sanitizeTextContent,
} from 'write-excel-file/utility';
import type { Value } from '../../../model/data/data.js';
import { DataError } from '../../../model/errors.js';
import { fixed, formatCell } from '../../../model/format.js';
import { escapeText } from './cell-text.js';

type Content = Stream | Buffer | Blob;
type Style = Omit<CellObject, 'value' | 'type'>;
/** Text is always stored as text, never as a formula. */
export type SheetCell = Value | null | undefined | (Style & { readonly value: Value | null | undefined });

export interface SheetColumn {
  /** In characters. Without it, the column fits its cells. */
  readonly width?: number;
  /** Keeps Excel from making a number or a date of what is typed here later. */
  readonly text?: boolean;
  /** Shown while a cell of the column is selected. */
  readonly help?: { readonly title: string; readonly text: string };
  /** Offered in a list. */
  readonly choices?: readonly string[];
}

export interface SheetPlan {
  readonly name: string;
  readonly rows: readonly (readonly SheetCell[])[];
  readonly columns?: readonly SheetColumn[];
  readonly frozenRows?: number;
  readonly frozenColumns?: number;
  /** The index of the header row that gets filter buttons. */
  readonly filterRow?: number;
}

export const HEADER_STYLE: Style = { fontWeight: 'bold', backgroundColor: '#DDE6F0' };

const SHEET = 'xl/worksheets/sheet{id}.xml';
const EXCEL_ROWS = 1_048_576;
const EXCEL_CHARACTERS = 32_767;

/** The bytes of an .xlsx file. */
export async function buildWorkbook(plans: readonly SheetPlan[]): Promise<Buffer> {
  const options = { fontFamily: 'Calibri', fontSize: 11, features: [extras(plans)] };
  return writeXlsxFile(plans.map(toSheet), options).toBuffer();
}

const valueOf = (cell: SheetCell): Value | null | undefined => (typeof cell === 'object' ? cell?.value : cell);
const widthOf = ({ rows, columns = [] }: SheetPlan): number =>
  rows.reduce((most, row) => Math.max(most, row.length), columns.length);

function toSheet(plan: SheetPlan): Sheet<Content> {
  const { name, rows, columns = [] } = plan;
  const tooMuch = (what: string): DataError =>
    new DataError(`${name} has more than Excel can hold: ${what}. Write CSV instead.`);
  if (rows.length > EXCEL_ROWS) throw tooMuch(`over ${fixed(EXCEL_ROWS, 0)} rows`);
  const toCell = (cell: SheetCell, at: number): Cell => {
    const value = valueOf(cell);
    const style = typeof cell === 'object' ? cell : undefined;
    if (value === undefined || value === null) return style && { ...style, value: undefined, format: undefined };
    if (typeof value === 'number' && Number.isFinite(value)) return { ...style, value };
    const text = formatCell(value);
    if (text.length > EXCEL_CHARACTERS) throw tooMuch(`a cell of over ${fixed(EXCEL_CHARACTERS, 0)} characters`);
    const align = typeof value === 'number' ? 'right' : undefined;
    return { align, ...style, value: escapeText(text), format: columns[at]?.text ? '@' : undefined };
  };
  const fit = (at: number): number =>
    Math.min(45, rows.reduce((most, row) => Math.max(most, formatCell(valueOf(row[at])).length), 6) + 4);
  return {
    sheet: name,
    data: rows.map((row) => row.map(toCell)),
    columns: Array.from({ length: widthOf(plan) }, (_, at) => ({ width: columns[at]?.width ?? fit(at) })),
    stickyRowsCount: plan.frozenRows,
    stickyColumnsCount: plan.frozenColumns,
  };
}

/** What the library leaves to its users: filters, help, and a format for whole columns. */
function extras(plans: readonly SheetPlan[]): Feature<Content> {
  const insert = (xml: string, markup: string): string =>
    markup
      ? insertElementMarkupAccordingToOrderOfSiblings(xml, markup, getOrderOfSiblings(SHEET, 'worksheet')!, 'worksheet')
      : xml;
  return {
    files: {
      transform: {
        // The style for text columns goes in as number 1, so the library's own move up by one.
        'xl/styles.xml': {
          transform: (xml) =>
            xml.replace(
              /<cellXfs count="(\d+)">(<xf[^>]*\/>|<xf.*?<\/xf>)/,
              (_, count: string, first: string) =>
                `<cellXfs count="${Number(count) + 1}">${first}<xf numFmtId="49" applyNumberFormat="1"/>`,
            ),
        },
        [SHEET]: {
          transformElementAttributes(tag, attributes, index, _, { sheetIndex }) {
            if (tag === 'c' && Number(attributes.s) > 0) return { ...attributes, s: Number(attributes.s) + 1 };
            return tag === 'col' && plans[sheetIndex]!.columns?.[index!]?.text
              ? { ...attributes, style: 1 }
              : attributes;
          },
          transform: (xml, _, { sheetIndex }) =>
            insert(insert(xml, filter(plans[sheetIndex]!)), prompts(plans[sheetIndex]!)),
        },
      },
    },
  };
}

function filter(plan: SheetPlan): string {
  if (plan.filterRow === undefined) return '';
  const ref = `${getCellAddress(plan.filterRow, 0)}:${getCellAddress(plan.rows.length - 1, widthOf(plan) - 1)}`;
  return getSelfClosingTagMarkup('autoFilter', { ref });
}

function prompts({ columns = [] }: SheetPlan): string {
  const rules = columns.flatMap(({ help, choices }, at) => {
    // Excel calls a file damaged when a title passes 32 characters, or a prompt or list 255.
    const list =
      choices && choices.join(',').length <= 255
        ? `<formula1>"${sanitizeTextContent(choices.join(','))}"</formula1>`
        : '';
    const prompt = help
      ? ` showInputMessage="1" promptTitle="${sanitizeAttributeValue(help.title.slice(0, 32))}" prompt="${sanitizeAttributeValue(help.text.slice(0, 255))}"`
      : '';
    if (!list && !prompt) return [];
    const range = `${getCellAddress(0, at)}:${getCellAddress(EXCEL_ROWS - 1, at)}`;
    return `<dataValidation${list && ' type="list"'} allowBlank="1"${prompt} sqref="${range}">${list}</dataValidation>`;
  });
  return rules.length === 0 ? '' : `<dataValidations count="${rules.length}">${rules.join('')}</dataValidations>`;
}
