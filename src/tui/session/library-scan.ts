import { Library, scanAll, type LibraryTune } from '../../storage/library/library';
import { bundledFolder } from '../../storage/places';
import { finish, workFor } from './spell';

/** Milliseconds of reading before a key gets its turn. The first spell is enough for a few thousand known tunes. */
const [FIRST_SPELL, SPELL] = [250, 4];
const BETWEEN_FRAMES = 200;

/** Reads the library afresh whenever the open dialog comes up, a little at a time between keys. */
export class LibraryScan {
  /** As last read; at first only the bundled ones. */
  tunes: readonly LibraryTune[] = [];
  /** The share that is read, while reading goes on. */
  share?: number;
  private readonly library = new Library();
  private readonly bundled = new Library(bundledFolder('leadsheets'));
  private onNews?: () => void;

  /** `onNews` is told of progress and of the end, unless the work is done at once. */
  start(onNews: () => void): void {
    this.onNews = onNews;
    if (this.share !== undefined) return;
    if (this.tunes.length === 0) this.tunes = finish(this.bundled.scan());
    const job = scanAll(this.library, this.bundled);
    let told = performance.now();
    const work = (spell: number): void => {
      const step = workFor(job, spell);
      if (step.done) this.tunes = step.value;
      else setImmediate(work, SPELL);
      this.share = step.done ? undefined : step.value;
      if (spell === FIRST_SPELL || (!step.done && performance.now() < told + BETWEEN_FRAMES)) return;
      told = performance.now();
      this.onNews?.();
    };
    work(FIRST_SPELL);
  }
}
