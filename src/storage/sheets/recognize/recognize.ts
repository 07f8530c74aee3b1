import { foldName } from '../../../model/data/names.js';
import type { Inquiry } from '../inquiry.js';
import { KINDS, type Kind } from '../kinds.js';
import type { Block } from '../layout/block.js';
import { entryLike, LEFT_OUT, parseKinds, parseUse, sheetQuestion, type SheetReading } from '../reading.js';
import { NamePool, recognizeByContent } from './by-content.js';
import { Draft } from './draft.js';
import { secondKeys } from './joined-keys.js';
import { proposeKinds } from './propose-kinds.js';
import { settleColumns, type ReadColumn } from './settle-columns.js';

export const UNKNOWN_KIND = 'its kind is not known';

/** A sheet, and how it is read. */
export interface ReadSheet {
  readonly block: Block;
  /** None for a sheet that is left out. */
  readonly kinds: readonly Kind[];
  readonly why?: string;
  readonly columns: readonly ReadColumn[];
}

/** Settles what each sheet and column holds: by the reading where it speaks, and otherwise by headings and content. */
export function recognize(blocks: readonly Block[], inquiry: Inquiry): ReadSheet[] {
  const drafts = blocks.map((block) => new Draft(block));
  const saidOf = ({ block }: Draft): SheetReading | undefined => entryLike(inquiry.reading.sheets, block.name);
  const takeSaid = (draft: Draft): void => {
    const said = new Map(
      Object.entries(saidOf(draft)?.columns ?? {}).map(([heading, use]) => [foldName(heading), use]),
    );
    for (const profile of draft.profiles) {
      const text = said.get(foldName(profile.column.heading));
      if (text === undefined) continue;
      const use = parseUse(text, `${draft.block.name}, ${profile.column.heading}`);
      [profile.term, profile.axis, profile.why] = [use?.field, use?.axis, use ? undefined : 'the reading says so'];
      profile.meaning = { ...profile.meaning, sure: true, rank: -10 };
    }
  };
  drafts.forEach(takeSaid);
  recognizeByContent(drafts.filter((draft) => !draft.block.hidden || saidOf(draft)));
  drafts.forEach(takeSaid);
  proposeKinds(drafts, (draft) => {
    const kind = saidOf(draft)?.kind;
    return kind === undefined ? undefined : parseKinds(kind, draft.block.name);
  });
  const used = drafts.filter(({ kinds }) => kinds.length > 0);
  const surroundings = {
    secondKeys: secondKeys(used),
    operations: new NamePool(used, 'operation'),
    products: new NamePool(
      used.filter((draft) => draft.is('forecast', 'orders', 'routing')),
      'item',
    ),
  };
  return drafts.map((draft) => {
    const { block, kinds, doubt, why = 'it is of no kind that a plan uses' } = draft;
    if (doubt) askKind(draft, doubt, inquiry);
    const columns = settleColumns(draft, saidOf(draft)?.columns ?? {}, surroundings, inquiry);
    return { block, kinds, columns, why: kinds.length > 0 ? undefined : doubt ? UNKNOWN_KIND : why };
  });
}

function askKind({ block, kinds }: Draft, doubt: readonly Kind[], inquiry: Inquiry): void {
  const headings = block.columns
    .slice(0, 6)
    .map(({ heading }) => heading)
    .join(', ');
  const added =
    doubt.length === 1 ? ' Another sheet has a forecast of the same items, and forecasts are added up.' : '';
  inquiry.pose({
    id: sheetQuestion(block.name),
    text: `What does the sheet ${block.name} hold (${headings})?${added}`,
    choices: [
      ...doubt.map((kind) => ({ answer: [...kinds, kind].join(', '), means: KINDS[kind].help })),
      { answer: kinds.join(', ') || LEFT_OUT },
    ],
  });
}
