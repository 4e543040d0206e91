import type { Size } from './canvas';
import type { Look } from './style';

// The alternate screen, no cursor, no wrapping, mouse drags in SGR form, bracketed paste, and both ways
// of asking for shift-return, with the Latin letter of each key.
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1002h\x1b[?1006h\x1b[?2004h\x1b[>5u\x1b[>4;1m\x1b[0m';
const LEAVE = '\x1b[>4m\x1b[<u\x1b[?2004l\x1b[?1006l\x1b[?1002l\x1b[?7h\x1b[0m\x1b[?25h\x1b[?1049l';

const ASK_BACKGROUND = '\x1b]11;?\x1b\\';

/** One row over another. The one below shows on either side of the text above. */
export function overlay(below: string, above: string): string {
  const start = above.search(/[^ ]/);
  return start < 0 ? below : below === '' ? above : `${below}\x1b[${start + 1}G${above.slice(start)}`;
}

/** The only writer to the screen while the editor runs. It sends just the rows that have changed. */
export class Terminal {
  private shown: readonly string[] = [];
  private active = false;

  constructor(public look: Look) {}

  takeReply(reply: string): void {
    const rgb = /^.\]11;rgba?:(\w)\w*\/(\w)\w*\/(\w)/.exec(reply)?.slice(1);
    if (rgb)
      this.look = { ...this.look, isLight: rgb.reduce((sum, digit) => sum + parseInt(digit, 16), 0) > 24 };
  }

  get size(): Size {
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  enter(): void {
    this.active = true;
    process.stdin.setRawMode(true);
    process.stdout.write(ENTER + ASK_BACKGROUND);
    this.forget();
  }

  leave(): void {
    if (!this.active) return;
    this.active = false;
    process.stdout.write(LEAVE);
    process.stdin.setRawMode(false);
  }

  /** Makes the next paint a whole one, for when something else may have changed the screen. */
  forget(): void {
    this.shown = [];
  }

  paint(rows: readonly string[]): void {
    if (!this.active) return;
    const changes = rows
      .map((row, y) => (row === this.shown[y] ? '' : `\x1b[${y + 1};1H\x1b[2K${row}`))
      .join('');
    this.shown = rows;
    // Synchronised output, where the terminal has it, shows the frame all at once.
    if (changes !== '') process.stdout.write(`\x1b[?2026h${changes}\x1b[?2026l`);
  }
}
