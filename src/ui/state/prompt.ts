import { DataError, messageOf } from '../../model/errors.js';
import { foldName } from '../../model/data/names.js';

export interface Choice {
  readonly value: string;
  readonly label?: string;
  readonly note?: string;
}

export interface PromptOptions {
  readonly title: string;
  readonly help?: string;
  /** Shown selected, so that typing replaces it. */
  readonly initial?: string;
  /** Already typed. */
  readonly typed?: string;
  readonly choices?: readonly Choice[];
  /** Offers what was typed as a further choice, under this label. */
  readonly other?: (typed: string) => string;
  /** Edit in the grid's cell, where Tab and the up and down arrows also accept. */
  readonly inCell?: boolean;
  /** A field of a form, which Shift+Tab and Ctrl+S also end. */
  readonly inForm?: boolean;
  readonly onType?: (text: string) => void;
  /** Throws to refuse the answer, which keeps the prompt open with the reason. */
  readonly accept?: (answer: string, key: string) => void;
}

export interface KeyHelp {
  readonly keys: string;
  readonly help: string;
}

export const PROMPT_KEYS: readonly KeyHelp[] = [
  { keys: 'Enter', help: 'Accept. In a cell or a form, Tab, Shift+Tab, ↑ and ↓ accept and move on' },
  { keys: 'Esc Ctrl+Z Ctrl+C', help: 'Leave it as it was' },
  { keys: 'Ctrl+S', help: 'In a form, save it without the remaining questions' },
  { keys: 'Ctrl+← Ctrl+→', help: 'Move by a word' },
  { keys: 'Home End Ctrl+A Ctrl+E', help: 'Move to the start or the end' },
  { keys: 'Alt+Backspace Ctrl+W', help: 'Delete a word' },
  { keys: 'Ctrl+U', help: 'Delete all that is typed' },
];

/** The reason for a refusal, in one or two sentences. */
export function reasonOf(error: unknown): string {
  const [first, ...rest] = error instanceof DataError ? error.findings.filter((each) => each.severity === 'error') : [];
  return first
    ? `${first.message} ${first.remedy}${rest.length > 0 ? ` (and ${rest.length} more)` : ''}`.trim()
    : messageOf(error);
}

/** A line of input, with or without a list to pick from. */
export class Prompt {
  characters: string[];
  caret: number;
  selected: boolean;
  index = 0;
  error: string | undefined;

  constructor(
    readonly options: PromptOptions,
    /** Gets the answer, or undefined for Esc, and the key that ended the prompt. */
    private readonly done: (answer: string | undefined, key: string) => void,
  ) {
    this.characters = [...(options.typed ?? (options.choices ? '' : (options.initial ?? '')))];
    this.caret = this.characters.length;
    this.selected = options.typed === undefined && this.caret > 0;
    this.index = Math.max(0, options.choices?.findIndex(({ value }) => value === options.initial) ?? 0);
  }

  get text(): string {
    return this.characters.join('');
  }

  /** The choices that hold every typed word, the closest first. */
  get matches(): Choice[] {
    const { choices = [], other } = this.options;
    const typed = foldName(this.text);
    const rank = ({ value, label = value }: Choice): number => {
      const name = foldName(label);
      return name === typed || (foldName(value) === typed && !/^\d+$/.test(value))
        ? 0
        : name.startsWith(typed)
          ? 1
          : typed.split(' ').every((word) => name.includes(word))
            ? 2
            : 3;
    };
    const found = choices
      .map((choice) => ({ choice, rank: typed ? rank(choice) : 1 }))
      .filter((each) => each.rank < 3)
      .sort((a, b) => a.rank - b.rank);
    const extra =
      other && typed && found[0]?.rank !== 0 ? [{ value: this.text.trim(), label: other(this.text.trim()) }] : [];
    return [...found.map(({ choice }) => choice), ...extra];
  }

  /** Whether it is a cell's edit in which nothing has been typed yet. */
  get awaitsCell(): boolean {
    return this.options.inCell === true && !this.options.inForm && (this.selected || this.characters.length === 0);
  }

  press(key: string): void {
    const { choices, inCell, inForm } = this.options;
    if (['Esc', 'Ctrl+C', 'Ctrl+Z'].includes(key)) return this.done(undefined, key);
    if (key === 'Enter' || (inCell && !choices && ['Tab', 'Shift+Tab', '↑', '↓'].includes(key)))
      return this.submit(key);
    if (inForm && ['Tab', 'Shift+Tab', 'Ctrl+S'].includes(key)) return this.submit(key);
    const step = { '↑': -1, '↓': 1, Tab: 1, PgUp: -8, PgDn: 8 }[key];
    const wordStart = [
      ...this.characters
        .slice(0, this.caret)
        .join('')
        .replace(/\S*\s*$/, ''),
    ].length;
    const wordEnd =
      this.characters.length -
      [
        ...this.characters
          .slice(this.caret)
          .join('')
          .replace(/^\s*\S*/, ''),
      ].length;
    const caret = {
      '←': this.caret - 1,
      '→': this.caret + 1,
      'Ctrl+←': wordStart,
      'Ctrl+→': wordEnd,
      Home: 0,
      'Ctrl+A': 0,
      End: Infinity,
      'Ctrl+E': Infinity,
    }[key];
    if (step !== undefined) this.index = Math.max(0, Math.min(this.index + step, this.matches.length - 1));
    else if (caret !== undefined)
      [this.caret, this.selected] = [Math.max(0, Math.min(caret, this.characters.length)), false];
    else if (key === 'Backspace') this.splice(Math.max(0, this.caret - 1), this.caret, '');
    else if (key === 'Alt+Backspace' || key === 'Ctrl+W') this.splice(wordStart, this.caret, '');
    else if (key === 'Del') this.splice(this.caret, this.caret + 1, '');
    else if (key === 'Ctrl+U') this.splice(0, this.characters.length, '');
    else if ([...key].length === 1) this.type(key);
  }

  /** Cells are joined with commas, since "100 200" would read as one number. */
  paste(text: string): void {
    this.type(
      text
        .trim()
        .replace(/\s*[\t\r\n]\s*/g, ', ')
        .replace(/\s+/g, ' '),
    );
  }

  private type(text: string): void {
    this.splice(this.caret, this.caret, text);
  }

  private splice(from: number, to: number, text: string): void {
    if (this.selected) [from, to] = [0, this.characters.length];
    this.characters = [...this.characters.slice(0, from), ...text, ...this.characters.slice(to)];
    [this.caret, this.selected, this.index, this.error] = [from + [...text].length, false, 0, undefined];
    this.options.onType?.(this.text);
  }

  private submit(key: string): void {
    const answer = this.options.choices ? this.matches[this.index]?.value : this.text.trim();
    try {
      if (answer === undefined) throw new DataError('Nothing matches. Type less, or press Esc.');
      this.options.accept?.(answer, key);
    } catch (error) {
      this.error = reasonOf(error);
      return;
    }
    this.done(answer, key);
  }
}
