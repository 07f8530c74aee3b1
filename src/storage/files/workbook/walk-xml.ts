import { SaxesParser } from 'saxes';

export type Attributes = Readonly<Record<string, string | undefined>>;

interface Visitor {
  readonly open?: (tag: string, attributes: Attributes) => void;
  /** `text` is what stood since the last tag opened. */
  readonly close?: (tag: string, text: string) => void;
}

const CHUNK = 2 ** 20;
const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Visits the tags of a workbook part without building a tree, as a sheet can be large. */
export function walkXml(bytes: Buffer | undefined, { open, close }: Visitor): void {
  if (!bytes) return;
  const parser = new SaxesParser({ xmlns: false, position: false });
  let text = '';
  parser.on('opentag', (tag) => {
    text = '';
    open?.(localName(tag.name), tag.attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', (tag) => close?.(localName(tag.name), text));
  const decoder = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8');
  for (let at = 0; at < bytes.length; at += CHUNK)
    parser.write(decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true }));
  parser.close();
}
