const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/**
 * Ink composes a frame cell by cell, which would take most of a key's time. So a block of finished lines goes through
 * it as a column of one letter, and the lines are put back in the frame that comes out.
 */
export class StandIns {
  /** How wide a frame of stand-ins can get: a column for each pane in a row. */
  static readonly COLUMNS: number = 3;
  private blocks: string[][] = [];

  /** Blocks come one after another, each from its first row. */
  for(line: string, row: number): string {
    if (row === 0) this.blocks.push([]);
    this.blocks[this.blocks.length - 1].push(line);
    return LETTERS[this.blocks.length - 1];
  }

  /** The real frame. Its letters are then free for the next. */
  expand(frame: string): string {
    const { blocks } = this;
    this.blocks = [];
    return frame.replace(/[a-z]/g, (letter) => blocks[LETTERS.indexOf(letter)]?.shift() ?? '');
  }
}
