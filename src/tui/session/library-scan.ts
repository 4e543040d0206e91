// Reads the library for the open dialog, between keys.
import { Libraries, type LibraryTune } from '../../storage/library';
import { workFor } from '../../storage/long-jobs';

/** Milliseconds of reading before the dialog opens, which is enough for a few thousand known tunes, and between keys. */
const [AT_FIRST, BETWEEN_KEYS] = [250, 4];
const BETWEEN_FRAMES = 200;

/** Reads the library afresh whenever the open dialog comes up, a little at a time between keys. */
export class LibraryScan {
  /** As last read; at first only the bundled ones. */
  tunes: readonly LibraryTune[] = [];
  /** The share that is read, while reading goes on. */
  share?: number;
  private readonly libraries = new Libraries();
  private onNews?: () => void;

  /** `onNews` is told of progress and of the end, unless the work is done at once. */
  start(onNews: () => void): void {
    this.onNews = onNews;
    if (this.share !== undefined) return;
    if (this.tunes.length === 0) this.tunes = this.libraries.installed();
    const job = this.libraries.scan();
    let told = performance.now();
    const work = (milliseconds: number): void => {
      const step = workFor(job, milliseconds);
      if (step.done) this.tunes = step.value;
      else setImmediate(work, BETWEEN_KEYS);
      this.share = step.done ? undefined : step.value;
      if (milliseconds === AT_FIRST || (!step.done && performance.now() < told + BETWEEN_FRAMES)) return;
      told = performance.now();
      this.onNews?.();
    };
    work(AT_FIRST);
  }
}
