import { textOf } from '../../files/grid.js';
import { choicesOf, spotText, type Inquiry } from '../inquiry.js';
import type { Kind } from '../kinds.js';
import { LEFT_OUT } from '../reading.js';
import { plain, setOf } from '../vocabulary/tokens.js';
import { STATUSES, UNMARKED } from '../vocabulary/words.js';
import type { Entry } from './entries.js';

const [COUNTS, OVER, SENT, ARRIVED, CLEAR] = [
  STATUSES.counts,
  STATUSES.over,
  STATUSES.sent,
  STATUSES.arrived,
  UNMARKED,
].map(setOf) as ReadonlySet<string>[];

function knownStatus(status: string, kind: Kind): boolean | undefined {
  const words = plain(status).replace(/[_-]/g, ' ');
  for (const each of [words, words.split(' ')[0]!]) {
    if (COUNTS!.has(each)) return true;
    if (OVER!.has(each) && (each === words || each.length > 2)) return false;
    if (SENT!.has(each)) return kind !== 'orders';
    if (ARRIVED!.has(each)) return kind !== 'receipts';
  }
  return undefined;
}

/** The entries that are not closed, cancelled or past. A status that is not known is asked about. */
export function openLines(entries: readonly Entry[], kind: Kind, inquiry: Inquiry): Entry[] {
  const counts = new Map<string, boolean>();
  const isOpen = (entry: Entry, status: string): boolean => {
    if (!counts.has(status)) {
      const question = {
        id: `status:${entry.sheet.block.name}:${status}`,
        text: `Do lines with the status "${status}" count (${spotText(entry.spot('status'))})?`,
        choices: choicesOf(['counts', LEFT_OUT]),
      };
      const known = knownStatus(status, kind);
      counts.set(
        status,
        (known === undefined ? inquiry.ask(question) : inquiry.setting(question, known ? 'counts' : LEFT_OUT)) !==
          LEFT_OUT,
      );
    }
    return counts.get(status)!;
  };
  return entries.filter((entry) => {
    const status = entry.slots
      .get('status')
      ?.map((slot) => textOf(entry.cell('status', slot)))
      .find((each) => each && !isOpen(entry, each));
    const mark = entry.slots
      .get('closed')
      ?.find(
        (slot) => entry.cell('closed', slot) !== undefined && !CLEAR!.has(plain(textOf(entry.cell('closed', slot)))),
      );
    if (status ?? mark)
      inquiry.leaveRow(entry.place, status ? `the status is ${status}` : `marked under ${mark!.column.heading}`);
    return !status && !mark;
  });
}
