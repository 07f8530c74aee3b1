import { crc32, inflateRawSync } from 'node:zlib';
import { LIMITS } from '../../../model/limits.js';
import { megabytes, pastLimit } from '../allowance.js';

interface Part {
  readonly name: string;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packed: number;
  readonly offset: number;
}

export interface Zip {
  readonly names: readonly string[];
  read(name: string): Buffer | undefined;
}

const IN_ZIP64 = 0xffffffff;

/**
 * Gives a zip file's parts by name, and throws on a damaged one. zlib unpacks no more than the size that a part
 * declares, so a header that lies costs nothing. The zip libraries either trust that size or skip the checksum.
 */
export function openZip(file: string, bytes: Buffer): Zip {
  const parts = readDirectory(bytes);
  if ([...parts.values()].reduce((sum, part) => sum + part.size, 0) > LIMITS.unpackedWorkbookBytes)
    throw pastLimit(file, `${megabytes(LIMITS.unpackedWorkbookBytes)} of unpacked workbook`);
  const read: Zip['read'] = (name) => {
    const part = parts.get(name.toLowerCase());
    if (!part) return undefined;
    const start = part.offset + 30 + bytes.readUInt16LE(part.offset + 26) + bytes.readUInt16LE(part.offset + 28);
    const packed = bytes.subarray(start, start + part.packed);
    const content = part.method === 0 ? packed : inflateRawSync(packed, { maxOutputLength: part.size + 1 });
    if (content.length !== part.size || crc32(content) !== part.checksum) throw new Error(`${name} is damaged`);
    return content;
  };
  return { names: [...parts.values()].map(({ name }) => name), read };
}

function readDirectory(bytes: Buffer): Map<string, Part> {
  const long = (at: number): number => Number(bytes.readBigUInt64LE(at));
  const end = bytes.lastIndexOf('PK\x05\x06');
  if (end < 0) throw new Error('no zip directory');
  let at = bytes.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = long(long(end - 12) + 48);
  const parts = new Map<string, Part>();
  while (bytes.readUInt32LE(at) === 0x02014b50) {
    const extras = at + 46 + bytes.readUInt16LE(at + 28);
    const comment = extras + bytes.readUInt16LE(at + 30);
    let zip64 = extras;
    while (zip64 < comment && bytes.readUInt16LE(zip64) !== 1) zip64 += 4 + bytes.readUInt16LE(zip64 + 2);
    const field = (offset: number): number => {
      const value = bytes.readUInt32LE(at + offset);
      return value === IN_ZIP64 && zip64 < comment ? long((zip64 += 8) - 4) : value;
    };
    const name = bytes.toString('utf8', at + 46, extras).replaceAll('\\', '/');
    parts.set(name.toLowerCase(), {
      name,
      method: bytes.readUInt16LE(at + 10),
      checksum: bytes.readUInt32LE(at + 16),
      size: field(24),
      packed: field(20),
      offset: field(42),
    });
    at = comment + bytes.readUInt16LE(at + 32);
  }
  return parts;
}
