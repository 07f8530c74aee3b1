import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll } from 'vitest';
import { loadSource } from '../../../src/storage/files/load-source.js';

const root = mkdtempSync(join(tmpdir(), 'steeltime-files-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

export function folderOf(files = {}) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export const fileOf = (name, content) => join(folderOf({ [name]: content }), name);

export const THINGS = { 'periods.csv': 'period\nJan\nFeb\n', 'materials.csv': 'material\nCoils\nBands\n' };

/** Loads these files beside two periods and two materials. */
export const load = (files, options = {}) => loadSource(folderOf({ ...THINGS, ...files }), options);

export const places = ({ findings }) => findings.map((each) => [each.severity, each.file, each.line, each.column]);
export const said = ({ findings }) => findings.map((each) => `${each.message} ${each.remedy}`).join('\n');

const SCHEMAS = 'http://schemas.openxmlformats.org';
const OFFICE = `${SCHEMAS}/officeDocument/2006`;
const FORMATS = ['mmm\\-yy', 'd\\-mmm', '0.0%', '&quot;$&quot;#,##0', '0000', '[h]:mm', 'dd/mm/yyyy', 'mm/dd/yyyy'];
export const STYLE = {
  monthYear: 1,
  dayMonth: 2,
  percent: 3,
  currency: 4,
  padded: 5,
  shortDate: 6,
  hours: 7,
  dayFirst: 8,
  monthFirst: 9,
  japaneseDate: 10,
};

/** A workbook written by hand. A cell is text, a number, `[number, style]`, or `{ type, xml }`. */
export function workbook(sheets, { after = {}, properties = '', strings = '', calculation = '', states = {} } = {}) {
  const cell = (value, address) => {
    if (value === null) return '';
    if (typeof value === 'string') return `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
    if (value.xml) return `<c r="${address}" t="${value.type ?? 'n'}">${value.xml}</c>`;
    const [number, style = 0] = [value].flat();
    return `<c r="${address}" s="${style}"><v>${number}</v></c>`;
  };
  const row = (cells, r) =>
    `<row r="${r + 1}">${cells.map((value, c) => cell(value, 'ABCDEFGH'[c] + (r + 1))).join('')}</row>`;
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="${OFFICE}/relationships/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const typed = (part, type) =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">${typed('workbook', 'sheet.main')}${typed('styles', 'styles')}${typed('strings', 'sharedStrings')}</Types>`,
    '_rels/.rels': `<Relationships>${link('w', 'officeDocument', '/xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<x:workbook xmlns:x="${SCHEMAS}/spreadsheetml/2006/main"><x:workbookPr ${properties}/>${names.map((name, i) => `<x:sheet name="${name}" state="${states[name] ?? 'visible'}" r:id="s${i}"/>`).join('')}<x:calcPr ${calculation}/></x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('f', 'styles', 'styles.xml')}${link('t', 'sharedStrings', 'strings.xml')}${names.map((_, i) => link(`s${i}`, 'worksheet', `s${i}.xml`)).join('')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${FORMATS.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`).join('')}</numFmts><cellStyleXfs><xf/></cellStyleXfs><cellXfs>${[0, 164, 165, 166, 167, 168, 14, 169, 170, 171, 31].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
  };
  for (const [i, name] of names.entries())
    parts[`xl/s${i}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData>${after[name] ?? ''}</worksheet>`;
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}
