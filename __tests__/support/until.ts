// Waits for something to be so, and never for a time.
import { setTimeout as sleep } from 'node:timers/promises';

/** For what happens off the screen, such as a file appearing or a note arriving. */
export async function until(isSo, seconds = 30) {
  const deadline = Date.now() + 1000 * seconds;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${isSo}`);
    await sleep(10);
  }
}
