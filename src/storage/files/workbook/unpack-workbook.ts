import { fixed } from '../../../model/format.js';
import { pastLimit } from '../allowance.js';
import { openZip } from './open-zip.js';

/** The library holds a whole workbook in memory, so its cells are counted before it starts. */
const MOST_CELLS = 10_000_000;
const NEEDLESS = /\.(png|jpe?g|gif|emf|wmf)$|\/(pivotCache|embeddings|printerSettings)\/|\/$/i;

/** The parts of a zipped workbook, checked for size and damage, and in a form that the library reads rightly. */
export function unpackWorkbook(file: string, bytes: Buffer): Map<string, Buffer> {
  const zip = openZip(file, bytes);
  const parts = new Map<string, Buffer>();
  let cells = 0;
  for (const name of zip.names.filter((each) => !NEEDLESS.test(each))) {
    const part = zip.read(name)!;
    if (!/\.(xml|rels)$/.test(name)) {
      parts.set(name, part);
      continue;
    }
    const xml = part.toString('latin1');
    cells += name === 'content.xml' ? openDocumentCells(xml) : count(xml, /<(?:\w+:)?c[ >]/g);
    if (cells > MOST_CELLS) throw pastLimit(file, `${fixed(MOST_CELLS, 0)} cells of a workbook`);
    if (name.endsWith('workbook.xml.rels')) checkSheetsDiffer(xml);
    const mended = mend(name, xml);
    parts.set(name, mended === xml ? part : Buffer.from(mended, 'latin1'));
  }
  return parts;
}

/** Many sheets that name one part would multiply its cells. */
function checkSheetsDiffer(links: string): void {
  const targets = links.match(/Target="[^"]*"/g) ?? [];
  if (new Set(targets).size < targets.length) throw new Error('two sheets share a part');
}

function count(text: string, pattern: RegExp): number {
  let found = 0;
  while (pattern.test(text)) found++;
  return found;
}

/** A few bytes of an .ods file can repeat a filled cell over a whole sheet. */
function openDocumentCells(xml: string): number {
  let cells = 0;
  let rows = 1;
  for (const [tag, kind] of xml.matchAll(/<(?:\w+:)?table-(row|cell)(?: [^<>]*)?>/g)) {
    const repeats = Number(/number-(?:rows|columns)-repeated=["'](\d+)/.exec(tag)?.[1] ?? 1);
    if (kind === 'row') rows = repeats;
    else if (!tag.endsWith('/>')) cells += rows * repeats;
  }
  return cells;
}

/** Respells what the library would misread in silence. */
function mend(name: string, xml: string): string {
  // The built-in date formats of East Asia are unknown to it.
  if (name.endsWith('styles.xml'))
    return xml.replace(/(<(?:\w+:)?xf [^<>]*numFmtId=")(2[7-9]|3[016]|5[0-478])"/g, (whole, start: string, id) =>
      new RegExp(`numFmt [^<>]*numFmtId="${id}"`).test(xml) ? whole : `${start}14"`,
    );
  return (
    xml
      // It garbles a letter that is given by its number, in a formula's result or past 65,535.
      .replace(/&#(x[\da-f]+|\d+);/gi, (whole, digits: string) => {
        const code = Number(`0${digits}`);
        return code < 128 ? whole : Buffer.from(String.fromCodePoint(code)).toString('latin1');
      })
      // It drops one carriage return before a line feed.
      .replace(/(?<!_x005F)_x000D_(?=\n|_x000A_|&#10;)/g, '$&$&')
      // It takes inline text for blank when a writer has put it where a value belongs.
      .replace(/t="inlineStr"(?=[^<>]*>\s*<v>[^<]*<\/v>\s*<\/c>)/g, 't="str"')
      // It makes a plain number of a date that has no format.
      .replace(/(<c(?![^<>]* s="[1-9])[^<>]* t=")d("[^<>]*><v>[\d-]{10})(?:T00:00:00[.0]*Z?)?/g, '$1str$2')
  );
}
