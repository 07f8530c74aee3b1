import type { Column } from '../catalogue/column.js';
import type { Value } from '../data/data.js';
import { foldName, foldWord, tidyName } from '../data/names.js';
import type { Complaint } from '../data/value-problem.js';
import { readNumber, type DecimalStyle } from './parse-number.js';

export type Parsed = { readonly value: Value | undefined } | Complaint;

const YES = new Set(['yes', 'y', 'true', '1', 'x', '✓', '✔', 'ja', 'wahr', 'oui', 'vrai', 'sí', 'si', 'verdadero']);
const NO = new Set(['no', 'n', 'false', '0', 'nein', 'falsch', 'non', 'faux', 'falso']);

/** Reads what was typed, pasted or saved in a cell. Whether the column allows the value is for `valueProblem`. */
export function parseCell(column: Column, text: string, style?: DecimalStyle): Parsed {
  if (column.type === 'choice' && column.choices.includes(text)) return { value: text };
  const tidy = tidyName(text);
  if (tidy === '') return { value: undefined };
  switch (column.type) {
    case 'number':
      return parseNumber(tidy, style);
    case 'flag': {
      const word = foldName(tidy);
      if (YES.has(word) || NO.has(word)) return { value: YES.has(word) };
      return { message: `"${tidy}" is not yes or no.`, remedy: 'Enter yes or no.' };
    }
    case 'choice':
      return { value: column.choices.includes(foldWord(tidy)) ? foldWord(tidy) : tidy };
    default:
      return { value: tidy };
  }
}

/** A plan may count in hours, minutes or shifts, so a time such as 40:00 is not converted. */
export function notADuration(text: string, hours: number): Complaint {
  const plain = (value: number): number => Number(value.toFixed(6));
  return {
    message: `"${text}" is a length of time, not a plain number.`,
    remedy: `Type ${plain(hours)} for hours, or ${plain(hours * 60)} for minutes, in a cell that is formatted as a number.`,
  };
}

function parseNumber(text: string, style: DecimalStyle | undefined): Parsed {
  const [, hours, minutes, seconds = 0] = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text) ?? [];
  if (hours) return notADuration(text, Number(hours) + Number(minutes) / 60 + Number(seconds) / 3600);
  const readings = readNumber(text);
  const { point, comma } = readings;
  if (point === undefined && comma === undefined)
    return { message: `"${text}" is not a number.`, remedy: 'Enter a number, or leave it blank.' };
  if (style !== undefined) {
    if (readings[style] !== undefined) return { value: readings[style] };
    return {
      message: `"${text}" is not a number with a decimal ${style}.`,
      remedy: `Write it as ${String(point ?? comma).replace('.', style === 'comma' ? ',' : '.')}.`,
    };
  }
  if (point !== undefined && comma !== undefined && point !== comma && text.includes(','))
    return { message: `"${text}" could be ${point} or ${comma}.`, remedy: `Enter ${point} or ${comma}.` };
  return { value: point ?? comma };
}
