import type { Finding } from '../model/checks/finding.js';
import { describePlace } from '../model/checks/finding.js';
import { harmless, plural } from '../model/format.js';

const write = (stream: NodeJS.WriteStream, lines: readonly string[]): void =>
  void stream.write(lines.map((line) => `${harmless(line)}\n`).join(''));

/** Results go to standard output. */
export const print = (lines: readonly string[]): void => write(process.stdout, lines);
/** Progress and warnings go to standard error. */
export const tell = (lines: readonly string[]): void => write(process.stderr, lines);
/** JSON has no infinity, so no limit becomes null. */
export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);

export function findingLines(findings: readonly Finding[], most = Infinity): string[] {
  const lines = findings
    .slice(0, most)
    .flatMap((each) => [`${each.severity}: ${describePlace(each)}`, `  ${each.message} ${each.remedy}`.trimEnd()]);
  return findings.length > most
    ? [...lines, `… and ${plural(findings.length - most, 'more finding')}. "steeltime check" lists them all.`]
    : lines;
}
