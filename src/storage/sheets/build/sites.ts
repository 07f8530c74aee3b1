import { choicesOf, type Inquiry } from '../inquiry.js';
import type { Field } from '../fields.js';
import type { Entry } from '../values/entries.js';
import { NameBook, type Named } from '../values/name-book.js';
import type { Site } from './item.js';

/** Locations are sites where lanes join them. Otherwise they are bins, and are added up. */
export class Sites {
  readonly book: NameBook<Named>;
  private readonly sources: string[];

  constructor(
    lanes: readonly Entry[],
    private readonly inquiry: Inquiry,
  ) {
    this.book = new NameBook('location', (name, spot) => ({ name, spot }), inquiry);
    const whole = lanes.filter((lane) => lane.has('from') && lane.has('to'));
    const ends = (field: Field): string[] =>
      whole.map(
        (lane) => (this.book.known(lane.name(field)!) ?? this.book.declare(lane.name(field)!, lane.spot(field))).name,
      );
    const [from, to] = [ends('from'), new Set(ends('to'))];
    this.sources = [...new Set(from)].filter((site) => !to.has(site));
    this.book.close();
  }

  get names(): string[] {
    return this.book.all.map(({ name }) => name);
  }

  /** The site that a row names. Null where the row is left out. */
  named(entry: Entry, field: Field = 'location'): Site | null {
    const name = entry.name(field);
    if (name === undefined) return undefined;
    if (this.book.all.length === 0)
      return void this.inquiry.assume('No lanes join the locations, so they are bins, and are added up');
    const site = this.book.find(name, () => entry.spot(field), true)?.name;
    if (!site) this.inquiry.leaveRow(entry.place, `the location ${name} is left out`);
    return site ?? null;
  }

  /** Where things are that name no location. */
  get home(): Site {
    if (this.book.all.length === 0) return undefined;
    const question = {
      id: 'site',
      text: 'Some rows name no location. At which site are they?',
      choices: choicesOf(this.names),
    };
    const site =
      this.sources.length === 1 ? this.inquiry.setting(question, this.sources[0]!) : this.inquiry.ask(question);
    if (site) this.inquiry.assume(`What names no location is at ${site}`);
    return site ?? this.names[0];
  }

  of(entry: Entry, field: Field = 'location'): Site | null {
    const site = this.named(entry, field);
    return site === undefined ? this.home : site;
  }
}
