import { foldName } from '../../../model/data/names.js';
import { nameIn } from '../cells/content.js';
import type { Draft } from './draft.js';
import type { Profile } from './profile.js';

/** The columns that are the second half of an item's key, such as Color beside Style. */
export function secondKeys(drafts: readonly Draft[]): Set<Profile> {
  const headings = new Set<string>();
  const lists = drafts.filter((draft) => draft.is('items') && !draft.is('suppliers', 'routing', 'bom'));
  for (const draft of lists.length > 0
    ? lists
    : drafts.filter((each) => each.is('forecast') && each.runs('period').length > 0)) {
    const [item] = draft.all('item');
    if (!item?.repeats || draft.has('location', 'date', 'customer')) continue;
    const second = draft.profiles
      .filter((each) => isFree(each) && Math.abs(each.column.at - item.column.at) <= 2)
      .find((each) => tellsApart(item, each) && (each.repeats || each.content === 'text'));
    if (second) headings.add(foldName(second.column.heading));
  }
  return new Set(
    drafts.flatMap((draft) =>
      draft.has('item', 'parent')
        ? draft.profiles.filter((each) => isFree(each) && headings.has(foldName(each.column.heading)))
        : [],
    ),
  );
}

const isFree = ({ term, axis, content }: Profile): boolean =>
  !axis &&
  (content === 'text' || content === 'number') &&
  (!term || term === 'type' || term === 'version' || term === 'code');

function tellsApart(item: Profile, other: Profile): boolean {
  const rows = item.block.rows.filter(({ cells }) => cells[item.column.at] !== undefined);
  return (
    new Set(rows.map(({ cells }) => `${nameIn(cells[item.column.at])}\0${nameIn(cells[other.column.at])}`)).size ===
    rows.length
  );
}
