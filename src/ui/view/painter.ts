import { Writable } from 'node:stream';
import { widthOf } from '../../output/text/width.js';
import type { ScreenLine, Span } from '../sheet.js';

/** How many styled pieces are remembered. */
const KEPT = 5000;

const isStyled = ({ text, tone, selected }: Span): boolean =>
  selected === true || (tone !== undefined && text.trim() !== '');
/** Only the cursor makes padding visible. */
const inkedText = ({ text, selected }: Span): string => (selected ? text : text.trim());
const idOf = (span: Span): string => `${span.tone} ${span.selected === true} ${inkedText(span)}`;

/**
 * Stands between Ink and the terminal, and rewrites only the lines that changed, each at its own place, so that
 * nothing flickers. Ink's own updates erase the frame first, and its incremental mode (6.8) drifts down a line each time.
 */
export class Painter extends Writable {
  /** The width that Ink lays out in. It has work to do for every column, even a blank one. */
  columns = 1;
  private shown: string[] = [];
  /** What Ink made of each styled piece. */
  private readonly styled = new Map<string, string>();
  private readonly texts = new WeakMap<ScreenLine, string>();
  private written = '';

  constructor(private readonly terminal: NodeJS.WriteStream) {
    super({ decodeStrings: false });
  }

  get width(): number {
    return this.terminal.columns || 80;
  }

  get rows(): number {
    return this.terminal.rows || 24;
  }

  /** After a resize the terminal has moved things, so every line must be written again. */
  forget(): void {
    this.shown = [];
  }

  /** Ink's time grows with the text that it is given, so `render` gets only the styled pieces that it has not seen. */
  paint(frame: readonly ScreenLine[], render: (spans: readonly Span[]) => void): void {
    const fresh = frame.filter((line) => !this.texts.has(line));
    this.style(fresh.flat().filter(isStyled), render);
    for (const line of fresh)
      this.texts.set(
        line,
        line
          .map((span) => this.textOf(span))
          .join('')
          .trimEnd(),
      );

    const lines = Array.from({ length: this.rows }, (_, n) => this.texts.get(frame[n]!) ?? '');
    const changes = lines.map((line, n) => (line === this.shown[n] ? '' : `\x1b[${n + 1};1H\x1b[2K${line}`)).join('');
    this.shown = lines;
    // A terminal that knows synchronized output shows the frame all at once.
    if (changes) this.terminal.write(`\x1b[?2026h${changes}\x1b[?2026l`);
  }

  private style(spans: readonly Span[], render: (spans: readonly Span[]) => void): void {
    if (this.styled.size > KEPT) this.styled.clear();
    const unseen = new Map<string, Span>();
    for (const span of spans)
      if (!this.styled.has(idOf(span))) unseen.set(idOf(span), { ...span, text: inkedText(span) });
    if (unseen.size === 0) return;
    // Ink gives a column even to a character that has no width.
    this.columns = Math.max(...[...unseen.values()].map(({ text }) => Math.max(widthOf(text), text.length)));
    render([...unseen.values()]);
    const made = this.written.split('\n');
    // Where the terminal has no styles, Ink gives back the bare text without its padding.
    [...unseen].forEach(([id, { text }], n) => this.styled.set(id, made[n]?.includes('\x1b') ? made[n] : text));
  }

  private textOf(span: Span): string {
    return isStyled(span) ? span.text.replace(inkedText(span), () => this.styled.get(idOf(span))!) : span.text;
  }

  override _write(text: string, _: BufferEncoding, done: () => void): void {
    this.written = text;
    done();
  }
}
