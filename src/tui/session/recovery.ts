import { basename } from 'node:path';
import { count } from '../../model/describe/describe';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { recoveryPath, removeRecovery, writeRecovery, type Recovered } from '../../storage/recovery';
import { isModified } from '../editor/document';
import { documentsOf, openDocument } from '../editor/documents';
import { ask, changeDocument, say, warn } from '../editor/editor';
import { concertOf } from '../editor/instrument';
import { openPicker } from '../editor/picker';
import type { Editor } from '../editor/state';
import type { Host } from './host';

/** Writing waits for a pause, where it holds up no key, but not for long. */
const PAUSE = 250;
const LONGEST_WAIT = 1200;
const MOST_NAMED = 5;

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

function described({ sheet, file, written }: Recovered): string {
  const when = written.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return `  ${file ? (file.importedAs ?? basename(file.path)) : sheet.title || 'Untitled'}, ${when}`;
}

export function offerRecovery(editor: Editor, found: readonly Recovered[]): Editor {
  const more = found.length - MOST_NAMED;
  return openPicker(editor, {
    title: 'Recover unsaved work?',
    text: [
      'The editor ended before this was saved:',
      ...found.slice(0, MOST_NAMED).map(described),
      ...(more > 0 ? [`  and ${more} more`] : []),
    ],
    choices: [
      { key: 'y', label: 'Recover it', action: (now) => ask(now, { type: 'recover' }) },
      { key: 'n', label: 'Not now; ask next time', action: (now) => ({ ...now, dialog: editor.dialog }) },
      {
        label: 'Discard it for good',
        action: (now) => ask({ ...now, dialog: editor.dialog }, { type: 'discard-recovery' }),
      },
    ],
  });
}

/** Recovered work takes the place of its own file, if that is open and unchanged. */
export function withRecovered(editor: Editor, found: readonly Recovered[]): Editor {
  const recovered = found.reduce((now, { sheet, file }) => {
    const opened = changeDocument(openDocument(now, sheet, file), { saved: undefined });
    return {
      ...opened,
      others: opened.others.filter(
        (other) => !file || file.importedAs || other.file?.path !== file.path || isModified(other),
      ),
    };
  }, editor);
  return say(
    recovered,
    `recovered ${count(found.length, 'leadsheet')}; control-s saves${found.length > 1 ? ', } goes to the next' : ''}`,
  );
}
