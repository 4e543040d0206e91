import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { recoveryPath, removeRecovery, writeRecovery } from '../../storage/recovery';
import { isModified } from '../editor/document';
import { documentsOf } from '../editor/documents';
import { warn } from '../editor/editor';
import { concertOf } from '../editor/instrument';
import type { Editor } from '../editor/state';
import type { Host } from './host';

/** Writing waits for a pause, where it holds up no key, but not for long. */
const PAUSE = 250;
const LONGEST_WAIT = 1200;

/** Keeps a recovery file for each open leadsheet that has unsaved changes, and for no other. */
export class RecoveryKeeper {
  private readonly written = new Map<number, Leadsheet>();
  private timer?: NodeJS.Timeout;
  private deadline?: number;
  private hasWarned = false;

  constructor(private readonly host: Host) {}

  notice(): void {
    const unsaved = documentsOf(this.host.editor).filter(isModified);
    if (
      unsaved.length === this.written.size &&
      unsaved.every(({ id, draft }) => this.written.get(id) === concertOf(draft))
    )
      return;
    this.deadline ??= performance.now() + LONGEST_WAIT;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => {
        const problem = this.write(this.host.editor);
        if (problem === undefined || this.hasWarned) return;
        this.hasWarned = true;
        this.host.change((editor) => warn(editor, `unsaved work is not being kept for recovery: ${problem}`));
      },
      Math.max(0, Math.min(PAUSE, this.deadline - performance.now())),
    );
  }

  /** Returns what went wrong, if anything. */
  write(editor: Editor): string | undefined {
    return this.keep(documentsOf(editor).filter(isModified));
  }

  /** For when the user has saved or given up every change. */
  clear(): void {
    this.keep([]);
  }

  private keep(unsaved: readonly Editor['document'][]): string | undefined {
    clearTimeout(this.timer);
    this.deadline = undefined;
    try {
      for (const { id, draft, file } of unsaved.filter(
        (each) => this.written.get(each.id) !== concertOf(each.draft),
      )) {
        writeRecovery(recoveryPath(id), concertOf(draft), file);
        this.written.set(id, concertOf(draft));
      }
      for (const id of [...this.written.keys()].filter((kept) => !unsaved.some((each) => each.id === kept))) {
        removeRecovery(recoveryPath(id));
        this.written.delete(id);
      }
      return undefined;
    } catch (error) {
      return error instanceof Error ? error.message : String(error);
    }
  }
}
