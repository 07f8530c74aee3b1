import { Writable } from 'node:stream';
import type { ScreenLine } from '../sheet.js';

/**
 * Stands between Ink and the terminal, and rewrites only the lines that changed, each at its own place, so that
 * nothing flickers. Ink's own updates erase the frame first, and its incremental mode (6.8) drifts down a line each time.
 */
export class Painter extends Writable {
  private shown: string[] = [];
  /** What Ink made of each line of the last frame. */
  private styled = new Map<string, string>();
  private written = '';

  constructor(private readonly terminal: NodeJS.WriteStream) {
    super({ decodeStrings: false });
  }

  get columns(): number {
    return this.terminal.columns || 80;
  }

  get rows(): number {
    return this.terminal.rows || 24;
  }

  /** After a resize the terminal has moved things, so every line must be written again. */
  forget(): void {
    this.shown = [];
    this.styled.clear();
  }

  /** Ink's time grows with the text that it is given, so `render` gets only the lines that the last frame lacked. */
  paint(frame: readonly ScreenLine[], render: (lines: readonly ScreenLine[]) => void): void {
    const ids = frame.map((line) => JSON.stringify(line));
    const fresh = ids.flatMap((id, n) => (this.styled.has(id) ? [] : n));
    if (fresh.length > 0) render(fresh.map((n) => frame[n]!));
    const made = this.written.split('\n');
    fresh.forEach((n, k) => this.styled.set(ids[n]!, made[k] ?? ''));
    this.styled = new Map(ids.map((id) => [id, this.styled.get(id)!]));

    const lines = Array.from({ length: this.rows }, (_, n) => this.styled.get(ids[n]!) ?? '');
    const changes = lines.map((line, n) => (line === this.shown[n] ? '' : `\x1b[${n + 1};1H\x1b[2K${line}`)).join('');
    this.shown = lines;
    // A terminal that knows synchronized output shows the frame all at once.
    if (changes) this.terminal.write(`\x1b[?2026h${changes}\x1b[?2026l`);
  }

  override _write(text: string, _: BufferEncoding, done: () => void): void {
    this.written = text;
    done();
  }
}
