import { plainText } from '../model/plain-text';

const WIDTH = 30;
/** Milliseconds. A quick job shows no bar at all. */
const PATIENCE = 400;
const [ERASE_LINE, NO_WRAP, WRAP] = ['\r\x1b[K', '\x1b[?7l', '\x1b[?7h'];

let shown = '';

/** Rewrites the last line of standard error, if that is a terminal. Nothing makes way for a message or the prompt. */
export function showProgress(line = ''): void {
  if (process.stderr.isTTY && line !== shown)
    process.stderr.write(ERASE_LINE + (line && NO_WRAP + plainText(line) + WRAP));
  shown = line;
}

/** Shows what share is done of a job that began at some time. */
export function showShare(share: number, start: number): void {
  if (process.env.TERM === 'dumb' || performance.now() - start < PATIENCE) return;
  showProgress(`[${'#'.repeat(Math.round(share * WIDTH)).padEnd(WIDTH, '.')}] ${Math.floor(share * 100)}%`);
}

/** Does a job that yields the share done. */
export function withProgress<T>(job: Generator<number, T>): T {
  const start = performance.now();
  for (let step = job.next(); ; step = job.next()) {
    if (!step.done) showShare(step.value, start);
    else {
      showProgress();
      return step.value;
    }
  }
}
