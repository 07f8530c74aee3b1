import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { writeDocument } from '../../src/output/documents/write-document.js';
import { openModel } from '../../src/library/open-plan.js';
import { scratch } from '../support/run.js';

export async function solve(model, options = {}, edit) {
  const plan = await openModel(model);
  try {
    if (edit) plan.edit(edit);
    return await plan.solve(options);
  } finally {
    plan.close();
  }
}

const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const textOf = (xml) =>
  xml
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d+);|&(\w+);/g, (_, code, name) => (code ? String.fromCharCode(code) : ENTITIES[name]));
const all = (text, pattern) => [...text.matchAll(pattern)];

/** A page's text, and its sections by title, each with its tables as rows of text. */
export function readPage(path) {
  const html = readFileSync(path, 'utf8');
  const sections = all(html, /<section[^>]*><h2>(.*?)<\/h2>(.*?)<\/section>/gs).map(([, title, body]) => {
    const tables = all(body, /<table>.*?<\/table>/gs).map(([table]) =>
      all(table, /<tr.*?<\/tr>/gs).map(([row]) => all(row, /<t[dh].*?<\/t[dh]>/gs).map(([cell]) => textOf(cell))),
    );
    return [textOf(title), { html: body, text: textOf(body), tables }];
  });
  return { html, lead: textOf(/<header>.*<\/header>/s.exec(html)[0]), sections: Object.fromEntries(sections) };
}

/** A workbook's sheets by name. `list` has the rows under the filter, by their headers. */
export function readBook(path) {
  const parts = unzipSync(readFileSync(path));
  const part = (name) => strFromU8(parts[`xl/${name}.xml`]);
  const strings = all(part('sharedStrings'), /<si>.*?<\/si>/gs).map(([item]) => textOf(item));
  const styles = all(/<cellXfs.*<\/cellXfs>/s.exec(part('styles'))[0], /<xf\b[^>]*>/g).map(([style]) => style);
  const formats = new Map(
    all(part('styles'), /<numFmt numFmtId="(\d+)" formatCode="(.*?)"/g).map(([, id, code]) => [id, code]),
  );
  const sheets = all(part('workbook'), /<sheet [^>]*name="(.*?)"/g).map(([, name], n) => {
    const xml = part(`worksheets/sheet${n + 1}`);
    const rows = [];
    for (const [, letter, line, more, value] of all(xml, /<c r="([A-Z])(\d+)"([^>]*)><v>(.*?)<\/v>/g))
      (rows[line - 1] ??= [])[letter.charCodeAt(0) - 65] = more.includes('t="s"') ? strings[value] : Number(value);
    const header = Number(/<autoFilter ref="A(\d+)/.exec(xml)?.[1]);
    const list = header
      ? rows.slice(header).map((row) => Object.fromEntries(rows[header - 1].map((label, c) => [label, row[c]])))
      : undefined;
    const styleAt = (address) => styles[new RegExp(`<c r="${address}"[^>]* s="(\\d+)"`).exec(xml)[1]];
    const formatAt = (address) => formats.get(/numFmtId="(\d+)"/.exec(styleAt(address))[1]);
    return [textOf(name), { xml, rows, header, list, styleAt, formatAt, text: rows.flat().join(' ') }];
  });
  return Object.fromEntries(sheets);
}

export async function documentsOf(outcome, options) {
  const [page, book] = ['plan.html', 'plan.xlsx'].map((name) => join(scratch(), name));
  await writeDocument(outcome, page, options);
  await writeDocument(outcome, book, options);
  return { page: readPage(page), book: readBook(book) };
}

export const rowOf = (rows, first) => rows.find((row) => row?.[0] === first);
