const spell = (text: string): string =>
  text.replace(/./gs, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);

/** A workbook spells the characters that XML cannot hold, or would change, as _x000D_. */
export function escapeText(text: string): string {
  return text.replace(/_(?=x[\da-f]{4})|[^\P{Cc}\t\n]|\p{Noncharacter_Code_Point}|\ufffd/giu, spell);
}

export const unescapeText = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escapeXml = (text: string): string => text.replace(/[&<>"]/g, (sign) => ENTITIES[sign]!);
