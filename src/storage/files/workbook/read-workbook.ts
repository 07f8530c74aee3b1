import { posix } from 'node:path';
import { SteeltimeError } from '../../../model/errors.js';
import type { Allowance } from '../allowance.js';
import { Unreadable, type Grid } from '../grid.js';
import { unescapeText } from './cell-text.js';
import { readFormats } from './number-cell.js';
import { openZip } from './open-zip.js';
import { readSheet } from './read-sheet.js';
import { walkXml } from './walk-xml.js';

type Unzip = ReturnType<typeof openZip>;

interface Link {
  readonly id: string | undefined;
  readonly type: string;
  readonly path: string;
}

/** The sheets of an .xlsx file, hidden ones too, with formulas by their stored result. */
export function readWorkbook(file: string, bytes: Buffer, allowance: Allowance): Grid[] {
  if (bytes.toString('hex', 0, 4) === 'd0cf11e0')
    throw new Unreadable(
      'This workbook has a password, or is in the old .xls format.',
      'Save it as .xlsx without a password.',
    );
  try {
    return readSheets(file, openZip(file, bytes), allowance);
  } catch (error) {
    if (error instanceof SteeltimeError) throw error;
    throw new Unreadable(
      'This is not an .xlsx workbook, or it is damaged.',
      'Open it in Excel and save it again as .xlsx.',
    );
  }
}

function readSheets(file: string, unzip: Unzip, allowance: Allowance): Grid[] {
  const required = (path: string | undefined): Buffer => {
    const part = path === undefined ? undefined : unzip(path);
    if (!part) throw new Error('a part is missing');
    return part;
  };
  const main = linksOf(unzip, '').find(({ type }) => type === 'officeDocument')?.path;
  const sheets: { name: string; id: string | undefined }[] = [];
  let dateOffset = 0;
  walkXml(required(main), {
    open(tag, attributes) {
      if (tag === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) dateOffset = 1462;
      if (tag !== 'sheet') return;
      const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
      sheets.push({ name: unescapeText(attributes.name ?? ''), id });
    },
  });
  const links = linksOf(unzip, main!);
  const partOfType = (wanted: string): Buffer | undefined =>
    unzip(links.find(({ type }) => type === wanted)?.path ?? '');
  const book = {
    strings: readStrings(partOfType('sharedStrings')),
    formats: readFormats(partOfType('styles')),
    dateOffset,
    allowance,
  };
  return sheets.flatMap(({ name, id }) => {
    const link = links.find((each) => each.id === id);
    if (link && link.type !== 'worksheet') return [];
    const place = `${file} sheet ${name}`;
    return { file: place, name: name.trim(), lines: readSheet(place, required(link?.path), book) };
  });
}

/** The parts that a part refers to. */
function linksOf(unzip: Unzip, part: string): Link[] {
  const folder = posix.dirname(part);
  const links: Link[] = [];
  walkXml(unzip(posix.join(folder, '_rels', `${posix.basename(part)}.rels`)), {
    open(tag, { Id: id, Type: type = '', Target: target = '' }) {
      if (tag === 'Relationship')
        links.push({ id, type: posix.basename(type), path: posix.resolve('/', folder, target).slice(1) });
    },
  });
  return links;
}

function readStrings(xml: Buffer | undefined): string[] {
  const strings: string[] = [];
  let runs = '';
  let phonetic = false;
  walkXml(xml, {
    open(tag) {
      if (tag === 'si') runs = '';
      else if (tag === 'rPh') phonetic = true;
    },
    close(tag, text) {
      if (tag === 't' && !phonetic) runs += text;
      else if (tag === 'rPh') phonetic = false;
      else if (tag === 'si') strings.push(unescapeText(runs).trim());
    },
  });
  return strings;
}
