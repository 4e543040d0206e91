const WIDTH = 30;
/** Milliseconds. A quick job shows no bar at all. */
const PATIENCE = 400;
const ERASE_LINE = '\r\x1b[K';

export interface ProgressBar {
  show(share: number): void;
  /** Makes way for a message, or for the prompt. */
  clear(): void;
}

/** A bar on standard error, if that is a terminal. */
export function progressBar(): ProgressBar {
  const { stderr } = process;
  const isWatched = stderr.isTTY && process.env.TERM !== 'dumb';
  const start = performance.now();
  let shown = '';
  return {
    show(share) {
      if (!isWatched || performance.now() - start < PATIENCE) return;
      const bar = '#'.repeat(Math.round(share * WIDTH)).padEnd(WIDTH, '.');
      const line = `[${bar}] ${Math.floor(share * 100)}%`;
      if (line !== shown) stderr.write(ERASE_LINE + line);
      shown = line;
    },
    clear() {
      if (shown !== '') stderr.write(ERASE_LINE);
      shown = '';
    },
  };
}
