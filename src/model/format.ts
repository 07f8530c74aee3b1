import type { Value } from './data/data.js';

/** A number with thousands separators and exactly `decimals` decimals. Intl would cost 20 ms to start. */
export function fixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return value > 0 ? 'no limit' : value < 0 ? '-no limit' : '';
  const [whole = '', fraction] = Math.abs(value).toFixed(decimals).split('.');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction === undefined ? '' : `.${fraction}`);
  return value < 0 && /[1-9]/.test(digits) ? `-${digits}` : digits;
}

/** A number for reading: two decimals at most, more for a small one, and no trailing zeros. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  const decimals = size >= 1 || size < 1e-7 ? 2 : 2 - Math.floor(Math.log10(size));
  return fixed(value, decimals).replace(/\.?0+$/, '');
}

export const formatSigned = (value: number): string =>
  (value > 0 && formatNumber(value) !== '0' ? '+' : '') + formatNumber(value);
export const formatShare = (share: number): string => `${fixed(share * 100, 1).replace(/\.0$/, '')}%`;
export const withUnit = (value: number, unit: string): string => `${formatNumber(value)} ${unit}`.trim();

/** A cell as it is typed, with nothing rounded. */
export function formatCell(value: Value | null | undefined): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return value === Infinity ? 'inf' : String(value ?? '');
}

export const plural = (count: number, noun: string, many = `${noun}s`): string =>
  `${fixed(count, 0)} ${count === 1 ? noun : many}`;
export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** "a, b and c", cut short past `most` items. */
export function listOf(items: readonly string[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** Text that cannot move the cursor, recolor the terminal or reverse the line. */
export function harmless(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 32 ? String.fromCharCode(0x2400 + code) : '\ufffd';
  });
}
