import { Writable } from 'node:stream';

/**
 * Takes whole frames from Ink and rewrites only the lines that changed, each at its own place, so that nothing
 * flickers. Ink's own updates erase the frame first, and its incremental mode (6.8) drifts down a line each time.
 */
export class Painter extends Writable {
  private shown: string[] = [];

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
  }

  override _write(frame: string, _: BufferEncoding, done: () => void): void {
    const given = frame.split('\n');
    const lines = Array.from({ length: this.rows }, (_, n) => given[n] ?? '');
    const changes = lines.map((line, n) => (line === this.shown[n] ? '' : `\x1b[${n + 1};1H\x1b[2K${line}`)).join('');
    this.shown = lines;
    // A terminal that knows synchronized output shows the frame all at once.
    if (changes) this.terminal.write(`\x1b[?2026h${changes}\x1b[?2026l`);
    done();
  }
}
