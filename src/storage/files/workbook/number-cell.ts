import { format, getFormatDateInfo, isDateFormat, isPercentFormat } from 'numfmt';
import type { NumberKind, StoredCell } from '../grid.js';

export interface NumberFormat {
  readonly pattern: string;
  readonly kind: NumberKind;
}

const GENERAL: NumberFormat = { pattern: 'General', kind: 'number' };
// Excel shows these in the manner of whichever computer opens the file.
const LOCAL_DATES = new Map([
  ['m/d/yy', 'yyyy-mm-dd'],
  ['m/d/yy h:mm', 'yyyy-mm-dd hh:mm'],
]);

export function numberFormat(given: string): NumberFormat {
  if (/^(general|@|)$/i.test(given)) return GENERAL;
  const pattern = LOCAL_DATES.get(given) ?? given;
  if (!isDateFormat(pattern)) return { pattern, kind: isPercentFormat(pattern) ? 'percent' : 'number' };
  const { year, month, day } = getFormatDateInfo(pattern);
  return { pattern, kind: year || month || day ? 'date' : 'duration' };
}

const show = (pattern: string, value: number): string => format(pattern, value, { throws: false, nbsp: false });

/** A stored number. Its text is worked out only when it is asked for, which is rare. */
export class NumberCell implements StoredCell {
  constructor(
    readonly number: number,
    private readonly format: NumberFormat,
  ) {}

  get kind(): NumberKind {
    return this.format.kind;
  }

  get text(): string {
    return this.format === GENERAL ? String(this.number) : show(this.format.pattern, this.number);
  }

  get date(): string | undefined {
    return this.kind === 'date' ? show('yyyy-mm-dd', this.number) : undefined;
  }

  get dates(): string[] | undefined {
    if (this.kind !== 'date') return undefined;
    const patterns = [Number.isInteger(this.number) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm'];
    if (show('d', this.number) === '1')
      patterns.push('mmm-yy', 'mmm yy', 'mmm-yyyy', 'mmm yyyy', 'mmmm yyyy', 'yyyy-mm');
    // In the United States, Excel takes Jan-27 for the 27th of January and shows it as 27-Jan.
    if (!getFormatDateInfo(this.format.pattern).year) patterns.push('mmm-dd', 'mmm-d', 'mmm d', 'd-mmm');
    return patterns.map((pattern) => show(pattern, this.number));
  }
}
