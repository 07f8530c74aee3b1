export type DecimalStyle = 'point' | 'comma';

/** What a text is worth with a decimal point and with a decimal comma. Undefined where it cannot be read that way. */
export type Readings = Readonly<Record<DecimalStyle, number | undefined>>;

const UNLIMITED = /^\+?(inf|infinity|∞|no limit|unlimited)$/i;
const CODES = 'USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|KRW|RUB';
const CURRENCY = new RegExp(`(?:US|CA|AU|NZ|HK|MX|[ACRS])?\\p{Sc}|${CODES}|kr\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?`, 'u');
const PARTS = /^([^\d.,]*(?:(?<=[a-z])\.)?[^\d.,]*)([\d.,](?:[\d.,' ]*[\d.,])?)(?:e([+-]?\d{1,4}))?(\D*)$/i;
// Groups of three with one kind of separator throughout, or Indian groups of two.
const DIGITS = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
};
const either = (value: number): Readings => ({ point: value, comma: value });
const NONE: Readings = { point: undefined, comma: undefined };

/** Reads a number as people write it: `1,234.5`, `1.234,5`, `$ 12`, `(120)`, `2.5%`, `1e-3` or `inf`. */
export function readNumber(text: string): Readings {
  if (/^\d{1,15}$/.test(text)) return either(Number(text));
  if (/^\d{1,15}\.(\d\d?|\d{4,20})$/.test(text)) return { point: Number(text), comma: undefined };
  if (text.length > 400) return NONE;
  const tidy = text
    .replace(/\s+/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'")
    .replace(/[０-９．，％]/g, (wide) => wide.normalize('NFKC'))
    .trim();
  if (UNLIMITED.test(tidy)) return either(Infinity);
  // The accounting format shows zero as a currency sign and a dash. A dash alone could as well mean "no limit".
  if (tidy !== '-' && tidy.replace(CURRENCY, '').trim() === '-') return either(0);
  const [, before = '', body, exponent, after = ''] = PARTS.exec(tidy) ?? [];
  if (body === undefined) return NONE;
  const frame = `${before}#${after}`.replace(CURRENCY, '').replaceAll(' ', '');
  if (!/^([+-]?#%?|#-|\(#%?\)|\(#\)%)$/.test(frame)) return NONE;
  const sign = /[-(]/.test(frame) ? '-' : '';
  // Moving the exponent keeps 1.1% exactly 0.011, which dividing by 100 would not.
  const power = Number(exponent ?? 0) - (frame.includes('%') ? 2 : 0);
  const read = (style: DecimalStyle): number | undefined => {
    const [, whole, , fraction = ''] = DIGITS[style].exec(body) ?? [];
    if (whole === undefined || whole + fraction === '') return undefined;
    if (exponent !== undefined && /\D/.test(whole)) return undefined;
    const value = Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}e${power}`);
    return Number.isFinite(value) ? value || 0 : undefined;
  };
  return { point: read('point'), comma: read('comma') };
}
