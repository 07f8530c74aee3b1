import { Color, Format, FormatAlign, FormatBorder } from 'wasm-xlsxwriter';
import type { CellStyle } from './sheet-plan.js';

export const colorOf = (hex: string): Color => Color.rgb(parseInt(hex.slice(1), 16));

/** One of the library's formats for each look, however many cells have it. */
export class Formats {
  private readonly known = new Map<string, Format>();

  of(style: CellStyle): Format {
    const { format, fontWeight, fontSize, textColor, backgroundColor, align, indent, wrap, topBorderStyle } = style;
    const id = `${format} ${fontWeight} ${fontSize} ${textColor} ${backgroundColor} ${align} ${indent} ${wrap} ${topBorderStyle}`;
    let made = this.known.get(id);
    if (made) return made;
    made = new Format();
    if (format) made = made.setNumFormat(format);
    if (fontWeight) made = made.setBold();
    if (fontSize) made = made.setFontSize(fontSize);
    if (textColor) made = made.setFontColor(colorOf(textColor));
    if (backgroundColor) made = made.setBackgroundColor(colorOf(backgroundColor));
    if (align) made = made.setAlign(align === 'left' ? FormatAlign.Left : FormatAlign.Right);
    if (indent) made = made.setIndent(indent);
    if (wrap) made = made.setTextWrap().setAlign(FormatAlign.Top);
    if (topBorderStyle) made = made.setBorderTop(FormatBorder.Thin);
    this.known.set(id, made);
    return made;
  }
}
