import { DataError } from '../errors.js';

/** Works out a sum such as `5*8*22`, `=(40+8)/2` or `200+10%`. `read` gives the value of one number in it. */
export function workOut(text: string, read: (number: string) => number): number {
  const tokens = text
    .replace(/^\s*=/, '')
    .replace(/×|(?<=[\d)\s])x(?=[\d(\s])/g, '*')
    .split(/([*/()]|(?<!\de)[+-])/i)
    .map((token) => token.trim())
    .filter(Boolean);
  const refuse = (): never => {
    throw new DataError(`"${text}" is not a sum that can be worked out. Write it like 5*8*22 or (40+8)/2.`);
  };
  const take = (...signs: string[]): string | undefined => (signs.includes(tokens[0]!) ? tokens.shift() : undefined);

  function factor(): number {
    const sign = take('+', '-');
    if (sign) return sign === '-' ? -factor() : factor();
    if (!take('(')) return tokens.length === 0 || /^[*/)]$/.test(tokens[0]!) ? refuse() : read(tokens.shift()!);
    const value = sum();
    return take(')') ? value : refuse();
  }
  function product(): number {
    let value = factor();
    for (let sign; (sign = take('*', '/'));) value = sign === '*' ? value * factor() : value / factor();
    return value;
  }
  function sum(): number {
    let value = product();
    for (let sign; (sign = take('+', '-'));) {
      // As on a desk calculator, a lone percentage is one of what stands before it.
      const base = tokens[0]?.endsWith('%') && !['*', '/'].includes(tokens[1]!) ? value : 1;
      value += (sign === '+' ? base : -base) * product();
    }
    return value;
  }

  const value = tokens.length > 200 ? refuse() : sum();
  if (tokens.length > 0) refuse();
  if (!Number.isFinite(value)) throw new DataError(`"${text}" has no finite result. Is something divided by 0?`);
  // Without this, 1.1*3 would be saved as 3.3000000000000003.
  return Number(value.toPrecision(15));
}
