import type { Account, SheetAccount } from '../../storage/sheets/account.js';
import type { Question } from '../../storage/sheets/inquiry.js';
import { withAnswer, type Reading } from '../../storage/sheets/reading.js';
import type { Route } from '../route.js';
import { noticeSheet, type Sheet } from '../sheet.js';
import type { App } from '../state/app.js';
import type { Reader } from './reader.js';

/** A reading that the planner is looking at and changing. Nothing is saved until it is accepted. */
export class Review {
  /** What the planner has said, on top of what the plan has stored. */
  said: Reading = {};

  constructor(
    readonly app: App,
    readonly reader: Reader,
    public account: Account,
  ) {}

  /** Reads the sheets again. A reading that is refused, or cancelled, leaves the one before. */
  async reread(said = this.said): Promise<void> {
    const { account } = await this.reader.request({ said });
    [this.said, this.account] = [said, account ?? this.account];
    this.app.changed();
  }

  answer(answers: readonly { readonly id: Question['id']; readonly answer: string }[]): Promise<void> {
    return this.reread(answers.reduce((said, { id, answer }) => withAnswer(said, id, answer), this.said));
  }

  sheet(name: string): SheetAccount | undefined {
    return this.account.sheets.find((sheet) => sheet.name === name);
  }

  /** A screen that follows the reading as it changes. */
  route(title: string, make: (width: number) => Sheet | undefined): Route {
    let made: { account: Account; width: number; sheet: Sheet } | undefined;
    const sheet = (width: number): Sheet => {
      if (made?.account !== this.account || made.width !== width)
        made = {
          account: this.account,
          width,
          sheet: make(width) ?? noticeSheet('This is no longer among the sheets. Esc goes back.'),
        };
      return made.sheet;
    };
    return { screen: 'live', title, sheet };
  }
}
