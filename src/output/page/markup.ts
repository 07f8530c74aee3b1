import { harmless } from '../../model/format.js';

/** HTML or SVG that is safe to put in a page as it is. */
export class Markup {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/** What a template takes. Text is escaped, lists are joined, and `false`, null and undefined leave nothing. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const escapeHtml = (text: string): string =>
  harmless(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'string') return escapeHtml(content);
  // Bare numbers are coordinates. A figure for reading is formatted first.
  if (typeof content === 'number') return String(Math.round(content * 100) / 100);
  return content ? content.map(render).join('') : '';
}

/** A template for HTML or SVG that escapes whatever is put into it. Attribute values must stand in quotes. */
export function markup(parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(parts.map((part, n) => part + render(contents[n])).join(''));
}
