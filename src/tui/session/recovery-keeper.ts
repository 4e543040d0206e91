import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { recoveryPath, removeRecovery, writeRecovery } from '../../storage/recovery';
import { isModified, type Document } from '../editor/document';
import { documentsOf } from '../editor/documents';
import { warn } from '../editor/editor';
import { concertOf } from '../editor/instrument';
import type { Editor } from '../editor/state';
import type { Host } from './host';
import { finish, workFor } from './spell';

/** Writing waits for a pause, where it holds up no key, but not for long. */
const PAUSE = 250;
const LONGEST_WAIT = 1200;
/** The text of the longest sheet takes ten keys' time, so it is made in spells of so many milliseconds. */
const SPELL = 2;

const unsavedIn = (editor: Editor): Document[] => documentsOf(editor).filter(isModified);

/** Keeps a recovery file for each open leadsheet that has unsaved changes, and for no other. */
export class RecoveryKeeper {
  private readonly written = new Map<number, Leadsheet>();
  private timer?: NodeJS.Timeout;
  private deadline?: number;
  /** While files are being written. It ends with what went wrong, if anything. */
  private job?: Generator<void, string | undefined>;
  private hasWarned = false;

  constructor(private readonly host: Host) {}

  notice(): void {
    const unsaved = unsavedIn(this.host.editor);
    const isKept =
      unsaved.length === this.written.size &&
      unsaved.every(({ id, draft }) => this.written.get(id) === concertOf(draft));
    if (isKept || this.job) return;
    this.deadline ??= performance.now() + LONGEST_WAIT;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.work(this.start(unsavedIn(this.host.editor))),
      Math.max(0, Math.min(PAUSE, this.deadline - performance.now())),
    );
  }

  /** At once. Returns what went wrong, if anything. */
  write(editor: Editor): string | undefined {
    return finish(this.start(unsavedIn(editor)));
  }

  /** For when the user has saved or given up every change. */
  clear(): void {
    finish(this.start([]));
  }

  /** It takes the place of any job before it. */
  private start(unsaved: readonly Document[]): Generator<void, string | undefined> {
    clearTimeout(this.timer);
    this.deadline = undefined;
    return (this.job = this.keep(unsaved));
  }

  private work(job: Generator<void, string | undefined>): void {
    if (job !== this.job) return;
    const { done, value: problem } = workFor(job, SPELL);
    if (!done) setImmediate(() => this.work(job));
    else if (problem === undefined) this.notice();
    else if (!this.hasWarned) {
      this.hasWarned = true;
      this.host.change((editor) => warn(editor, `unsaved work is not being kept for recovery: ${problem}`));
    }
  }

  private *keep(unsaved: readonly Document[]): Generator<void, string | undefined> {
    try {
      for (const { id, draft, file } of unsaved) {
        const sheet = concertOf(draft);
        if (this.written.get(id) !== sheet) yield* writeRecovery(recoveryPath(id), sheet, file);
        this.written.set(id, sheet);
      }
      for (const id of [...this.written.keys()].filter((kept) => !unsaved.some((each) => each.id === kept))) {
        removeRecovery(recoveryPath(id));
        this.written.delete(id);
      }
      return undefined;
    } catch (error) {
      return error instanceof Error ? error.message : String(error);
    } finally {
      this.job = undefined;
    }
  }
}
