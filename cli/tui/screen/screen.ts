import type { ReadStream, WriteStream } from 'node:tty';
import type { Size } from '../state/state.ts';

const CSI = '\x1b[';
/** The alternate screen, no cursor, no wrapping at the margin, and pastes in brackets. */
const ENTER = `${CSI}?1049h${CSI}?25l${CSI}?7l${CSI}?2004h`;
const LEAVE = `${CSI}0m${CSI}?2004l${CSI}?7h${CSI}?25h${CSI}?1049l`;
/** A terminal that knows these shows all that is between them at once. */
export const [FRAME_START, FRAME_END] = [`${CSI}?2026h`, `${CSI}?2026l`];

/** The whole terminal. Ink would clear it for each frame that fills it; this rewrites only the lines that changed. */
export class Screen {
  private readonly input: ReadStream;
  private readonly output: WriteStream;
  private frame: readonly string[] = [];
  private open = false;

  constructor(input: ReadStream, output: WriteStream) {
    this.input = input;
    this.output = output;
  }

  get size(): Size {
    return { columns: this.output.columns || 80, rows: this.output.rows || 24 };
  }

  enter(): void {
    this.open = true;
    this.input.setRawMode(true);
    this.output.write(ENTER);
    this.redraw();
  }

  /** Harmless if it was left already. */
  leave(): void {
    if (!this.open) return;
    this.open = false;
    this.output.write(LEAVE);
    this.input.setRawMode(false);
  }

  draw(text: string): void {
    const before = this.frame;
    // Spaces after a backslash would be copied with the command, and break it.
    this.frame = text.split('\n').map((line) => line.trimEnd());
    this.paint(before);
  }

  /** For when the terminal may no longer hold what was drawn. */
  redraw(): void {
    this.paint([]);
  }

  private paint(before: readonly string[]): void {
    if (!this.open) return;
    const changes = Array.from({ length: this.size.rows }, (_, row) => {
      const line = this.frame[row] ?? '';
      if (line === before[row]) return '';
      // Erasing after a full line would take its last character, and erasing before any line would flicker.
      const isFull = [...line.replace(/\p{Cc}\[[\d;]*m/gu, '')].length >= this.size.columns;
      return `${CSI}${row + 1}H${line}${isFull ? '' : `${CSI}K`}`;
    }).join('');
    if (changes !== '') this.output.write(`${FRAME_START}${changes}${FRAME_END}`);
  }
}
