import { format, getFormatDateInfo, getFormatFromId, isDateFormat } from 'numfmt';
import type { StoredCell } from '../grid.js';
import { walkXml } from './walk-xml.js';

export interface NumberFormat {
  readonly pattern: string;
  readonly isDate: boolean;
}

export const GENERAL: NumberFormat = { pattern: 'General', isDate: false };
export const ISO_DATE: NumberFormat = { pattern: 'yyyy-mm-dd', isDate: true };
// Excel shows these in the manner of whichever computer opens the file.
const LOCAL_DATES: Readonly<Record<string, string>> = { 14: ISO_DATE.pattern, 22: 'yyyy-mm-dd hh:mm' };

/** The number format of each cell style. */
export function readFormats(styles: Buffer | undefined): NumberFormat[] {
  const custom = new Map<string | undefined, string | undefined>();
  const formats: NumberFormat[] = [];
  let within = '';
  walkXml(styles, {
    open(tag, { numFmtId = '0', formatCode }) {
      if (tag === 'numFmts' || tag === 'cellXfs') within = tag;
      if (tag === 'numFmt' && within === 'numFmts') custom.set(numFmtId, formatCode);
      if (tag !== 'xf' || within !== 'cellXfs') return;
      const pattern = custom.get(numFmtId) ?? LOCAL_DATES[numFmtId] ?? getFormatFromId(Number(numFmtId));
      formats.push(!pattern || /^(general|@)$/i.test(pattern) ? GENERAL : { pattern, isDate: isDateFormat(pattern) });
    },
    close(tag) {
      if (tag === within) within = '';
    },
  });
  return formats;
}

const show = (pattern: string, value: number): string => format(pattern, value, { throws: false, nbsp: false });

/** A stored number. Its text is worked out only when a name is asked of it, which is rare. */
export class NumberCell implements StoredCell {
  constructor(
    readonly number: number,
    private readonly format: NumberFormat,
  ) {}

  get text(): string {
    return this.format === GENERAL ? String(this.number) : show(this.format.pattern, this.number);
  }

  get dates(): string[] | undefined {
    if (!this.format.isDate) return undefined;
    const patterns = [Number.isInteger(this.number) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm'];
    if (show('d', this.number) === '1')
      patterns.push('mmm-yy', 'mmm yy', 'mmm-yyyy', 'mmm yyyy', 'mmmm yyyy', 'yyyy-mm');
    // In the United States, Excel takes Jan-27 for the 27th of January and shows it as 27-Jan.
    if (!getFormatDateInfo(this.format.pattern).year) patterns.push('mmm-dd', 'mmm-d', 'mmm d', 'd-mmm');
    return patterns.map((pattern) => show(pattern, this.number));
  }
}
