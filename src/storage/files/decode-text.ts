import { isUtf8 } from 'node:buffer';
import { DataError } from '../../model/errors.js';
import { Unreadable } from './grid.js';

export interface Decoded {
  readonly text: string;
  /** The code page, where nothing said which it is. */
  readonly assumed?: string;
}

const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;
const RESAVE = 'Save it again as CSV UTF-8.';

export async function checkEncoding(encoding: string): Promise<void> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding) || /^(hex|base64)$/i.test(encoding))
    throw new DataError(
      `There is no encoding "${encoding}". --encoding takes a name such as windows-1250 or shift_jis.`,
    );
}

/** Unicode is known by its mark or its form. `codePage` is for the other files, as a folder often has both kinds. */
export async function decodeText(bytes: Buffer, codePage?: string): Promise<Decoded> {
  const start = bytes.toString('hex', 0, 4);
  if (start === '504b0304' || start === 'd0cf11e0')
    throw new Unreadable('This is a workbook or an archive, not text.', 'Save it as .xlsx, or as CSV UTF-8.');
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? unmarkedUnicode(bytes) ?? codePage ?? damagedUtf8(bytes);
  const encoding = known ?? 'windows-1252';
  const plain = encoding === 'utf-8';
  const decoded = plain ? bytes.toString() : (await import('iconv-lite')).default.decode(bytes, encoding);
  // DOS programs end a file with Ctrl-Z.
  const text = decoded.slice(decoded[0] === '\ufeff' ? 1 : 0, decoded.at(-1) === '\x1a' ? -1 : undefined);
  if (text.includes('\0'))
    throw new Unreadable('This is not a text file, or it is damaged.', RESAVE, lineAt(text, text.indexOf('\0')));
  if (plain ? !isUtf8(bytes) : text.includes('\ufffd'))
    throw new Unreadable(
      `This line is not ${encoding} text.`,
      `${RESAVE} Or name its code page with --encoding.`,
      lineAt(text, text.indexOf('\ufffd')),
    );
  return known ? { text } : { text, assumed: encoding };
}

/** Headers are in Latin letters, which in UTF-16 have a zero for every other byte. */
function unmarkedUnicode(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 400);
  const zeros = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (start.includes(0) && zeros(0) + zeros(1) > start.length / 8) return zeros(1) > zeros(0) ? 'utf-16le' : 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/** One stray byte must not turn every accent of a UTF-8 file into two wrong letters. */
function damagedUtf8(bytes: Buffer): string | undefined {
  const beyondAscii = bytes.toString().replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\ufffd', '').length * 2 >= beyondAscii.length ? 'utf-8' : undefined;
}

export const lineAt = (text: string, index: number): number => text.slice(0, index).split(/\r\n?|\n/).length;
