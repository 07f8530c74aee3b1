import { distance } from 'fastest-levenshtein';
import { foldName } from '../../../model/data/names.js';
import { looseName } from '../cells/content.js';
import { spotText, type Inquiry, type Spot } from '../inquiry.js';
import { isLeftOut, LEFT_OUT } from '../reading.js';

export interface Named {
  readonly name: string;
  readonly spot: Spot;
  description?: string;
}

export const NEW = 'new';
/** Looking for near names is slow, and a planner will not match more than this by hand. */
const MOST_SEARCHES = 300;

/** The items, resources or locations of all sheets, which may spell them differently. */
export class NameBook<T extends Named> {
  readonly all: T[] = [];
  readonly names: string[] = [];
  private readonly exact = new Map<string, T | undefined>();
  private readonly folded = new Map<string, T>();
  /** Undefined where two names are alike but for dashes and zeros. */
  private readonly loose = new Map<string, T | undefined>();
  private described: Map<string, T | undefined> | undefined;
  private listed: readonly T[] = [];
  private searches = 0;

  constructor(
    private readonly what: 'item' | 'resource' | 'location' | 'operation',
    private readonly make: (name: string, spot: Spot) => T,
    private readonly inquiry: Inquiry,
  ) {}

  /** For a name on the list of such things. */
  declare(name: string, spot: Spot): T {
    const known = this.exact.get(name) ?? this.folded.get(foldName(name));
    if (known) return known;
    const thing = this.make(name, spot);
    const loose = looseName(name);
    this.all.push(thing);
    this.names.push(name);
    this.exact.set(name, thing);
    this.folded.set(foldName(name), thing);
    this.loose.set(loose, this.loose.has(loose) ? undefined : thing);
    return thing;
  }

  /** Ends the list. Names that come later are compared with it. */
  close(): void {
    this.listed = [...this.all];
    this.described = new Map();
    for (const thing of this.all) {
      const key = looseName(thing.description ?? '');
      if (key) this.described.set(key, this.described.has(key) ? undefined : thing);
    }
  }

  known(name: string): T | undefined {
    return this.exact.get(name) ?? this.folded.get(foldName(name)) ?? this.loose.get(looseName(name));
  }

  /** By its name, its description, or the two together. */
  alike(name: string): T | undefined {
    const loose = looseName(name);
    const [code = '', ...rest] = name.split(' ');
    const coded = rest.length > 0 ? this.known(code) : undefined;
    const both =
      coded?.description !== undefined &&
      looseName(rest.join('').replace(/[()]/g, '')) === looseName(coded.description.replace(/[()]/g, ''));
    return this.known(name) ?? this.described?.get(loose) ?? (both ? coded : undefined);
  }

  /**
   * The thing that a name stands for, or undefined where its rows are left out. A name that is on no list is asked
   * about if it is near one that is, or if `insist` says so.
   */
  find(name: string, spotOf: () => Spot, insist = false): T | undefined {
    if (!this.exact.has(name)) this.exact.set(name, this.match(name, spotOf(), insist));
    return this.exact.get(name);
  }

  private match(name: string, spot: Spot, insist: boolean): T | undefined {
    const { what, inquiry } = this;
    const id = `${what}:${name}`;
    const same = this.folded.get(foldName(name));
    if (same) return same;
    const alike = this.alike(name);
    const hasList = this.listed.length > 0;
    const near = alike ? [alike] : this.near(name);
    const question = {
      id,
      all: alike || !hasList ? undefined : `${what}:*`,
      text: `Which ${what} is "${name}" (${spotText(spot)})?${hasList ? ` The list of ${what}s has no such name.` : ''}`,
      among: this.names,
      choices: [
        ...near.map((each) => ({ answer: each.name, means: each.description })),
        { answer: NEW, means: `another ${what}` },
        { answer: LEFT_OUT, means: 'its rows are not read' },
      ],
      other: `the name of any ${what}`,
    };
    const accepts = (answer: string): boolean => !hasList || this.known(answer) !== undefined || isLeftOut(answer);
    const answer =
      alike || !hasList || (near.length === 0 && !insist)
        ? inquiry.setting(question, alike?.name ?? NEW, accepts)
        : inquiry.ask(question, accepts);
    if (isLeftOut(answer)) return undefined;
    const thing =
      answer === undefined || answer === NEW ? undefined : (this.known(answer) ?? this.declare(answer, spot));
    if (thing) inquiry.assume(`These names are taken for the same ${what}`, `"${name}" for ${thing.name}`);
    else if (answer && hasList) inquiry.assume(`These ${what}s are on no list of ${what}s, and were added`, name);
    return thing ?? this.declare(name, spot);
  }

  /** Codes that differ in a digit are different things. A slip in the letters, or a part of a name, is worth asking about. */
  private near(name: string): T[] {
    if (this.listed.length === 0 || this.searches++ >= MOST_SEARCHES) return [];
    const typed = looseName(name).slice(0, 100);
    const digits = (text: string): string =>
      text
        .replace(/(?<=\d)o|o(?=\d)/g, '0')
        .replace(/\D/g, '')
        .replace(/^0+/, '');
    const isNear = (other: string): boolean => {
      const [short, long] = typed.length < other.length ? [typed, other] : [other, typed];
      if (short.length > 3 && long.includes(short) && !/^\d*$/.test(long.replace(short, ''))) return true;
      if (digits(typed) !== digits(other)) return false;
      const initials =
        /\d/.test(short) && short.replace(/\d/g, '').length <= 2 && long.startsWith(short.replace(/\d/g, ''));
      return (
        initials ||
        (long.length - short.length <= 2 && distance(typed, other) <= (long.length > 8 ? 2 : long.length > 3 ? 1 : 0))
      );
    };
    return this.listed
      .filter(
        (each) =>
          isNear(looseName(each.name)) || (each.description !== undefined && isNear(looseName(each.description))),
      )
      .slice(0, 5);
  }
}
