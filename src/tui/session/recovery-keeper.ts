// Keeps unsaved work in recovery files, and offers what an earlier editor left.
import { basename, parse } from 'node:path';
import { count } from '../../model/describe/describe';
import { unlessRefused } from '../../storage/failure';
import { titleStem } from '../../storage/file-name';
import { keepText } from '../../storage/kept-copies';
import { finish, workFor } from '../../storage/long-jobs';
import {
  recoveryPath,
  removeRecovery,
  writeRecovery,
  type Recovered,
  type UnsavedWork,
} from '../../storage/recovery';
import { leadsheetText } from '../../storage/styles';
import { isModified } from '../editor/document';
import { documentsOf, openDocument } from '../editor/documents';
import { ask, changeDocument, closeDialog, say, warn } from '../editor/editor';
import { concertOf } from '../editor/instrument';
import { openPicker } from '../editor/picker';
import type { Editor } from '../editor/state';
import { setField } from '../editor/text-field';
import { textLine } from '../editor/text-line';
import { unenteredText } from '../editor/unentered';
import type { Host } from './host';

/** Milliseconds. Writing waits for a pause between keys, but no longer than the second of these. */
const PAUSE = 250;
const LONGEST_WAIT = 1200;
/** Writing a sheet at the limits takes half a second, so keys get their turn after so many milliseconds. */
const BETWEEN_KEYS = 2;

interface Unsaved extends UnsavedWork {
  readonly id: number;
}

export const notEntered = (typed: string): string => `this was typed, but not entered: ${typed}`;

function unsavedIn(editor: Editor): Unsaved[] {
  return documentsOf(editor).flatMap((document) => {
    const { id, draft, file } = document;
    const typed = (document === editor.document && unenteredText(editor)) || undefined;
    const work = { id, sheet: concertOf(draft), file, typed };
    return isModified(document) || typed ? [work] : [];
  });
}

/** Keeps a recovery file for each open leadsheet that has unsaved changes, and for no other. */
export class RecoveryKeeper {
  private readonly written = new Map<number, Unsaved>();
  private timer?: NodeJS.Timeout;
  private deadline?: number;
  /** While files are being written. It ends with what went wrong, if anything. */
  private job?: Generator<void, string | undefined>;
  private hasWarned = false;

  constructor(private readonly host: Host) {}

  notice(): void {
    const unsaved = unsavedIn(this.host.editor);
    const isKept = unsaved.length === this.written.size && unsaved.every((work) => this.isWritten(work));
    if (isKept || this.job) return;
    this.deadline ??= performance.now() + LONGEST_WAIT;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.work(this.start(unsavedIn(this.host.editor))),
      Math.max(0, Math.min(PAUSE, this.deadline - performance.now())),
    );
  }

  /** Writes all unsaved work at once. Returns what went wrong, if anything. */
  write(editor: Editor): string | undefined {
    return finish(this.start(unsavedIn(editor)));
  }

  /** For the end after a signal or a crash. Returns lines that tell where the unsaved work is. */
  writeAtEnd(editor: Editor): string[] {
    const unsaved = unsavedIn(editor);
    if (this.write(editor) === undefined)
      return unsaved.length > 0 ? ['your unsaved work is offered at the next start'] : [];
    return unsaved.flatMap(({ sheet, file, typed }) => {
      const name = `${titleStem(sheet.title || parse(file?.path ?? '').name)}.ls`;
      const where = unlessRefused(
        () => `your unsaved work is kept as ${keepText(name, leadsheetText(sheet))}`,
        (reason) => `your unsaved work could not be kept: ${reason}`,
      );
      return typed ? [where, notEntered(typed)] : [where];
    });
  }

  /** For when the user has saved or given up every change. */
  clear(): void {
    finish(this.start([]));
  }

  private isWritten({ id, sheet, typed }: Unsaved): boolean {
    const written = this.written.get(id);
    return written?.sheet === sheet && written.typed === typed;
  }

  /** It takes the place of any job before it. */
  private start(unsaved: readonly Unsaved[]): Generator<void, string | undefined> {
    clearTimeout(this.timer);
    this.deadline = undefined;
    return (this.job = this.keep(unsaved));
  }

  private work(job: Generator<void, string | undefined>): void {
    if (job !== this.job) return;
    const { done, value: problem } = workFor(job, BETWEEN_KEYS);
    if (!done) setImmediate(() => this.work(job));
    else if (problem === undefined) this.notice();
    else if (!this.hasWarned) {
      this.hasWarned = true;
      // On a full disk this must not hide that a save has just failed.
      const news = 'unsaved work is not being kept for recovery';
      this.host.change((editor) =>
        warn(editor, editor.message?.isProblem ? `${editor.message.text}; ${news}` : `${news}: ${problem}`),
      );
    }
  }

  private *keep(unsaved: readonly Unsaved[]): Generator<void, string | undefined> {
    try {
      for (const work of unsaved) {
        if (!this.isWritten(work)) yield* writeRecovery(recoveryPath(work.id), work);
        this.written.set(work.id, work);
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

const MOST_NAMED = 5;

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
    behind: editor.dialog,
    choices: [
      { key: 'y', label: 'Recover it', action: (now) => ask(closeDialog(now), { type: 'recover' }) },
      { key: 'n', label: 'Not now; ask next time', action: (now) => now },
      { label: 'Discard it for good', action: (now) => ask(now, { type: 'discard-recovery' }) },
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
  const typed = found.flatMap((work) => work.typed ?? []).join(' ');
  const news = [
    `recovered ${count(found.length, 'leadsheet')}`,
    `press ctrl-s to save${found.length > 1 ? ', and } for the next' : ''}`,
    typed && 'Tab goes to what you were typing',
  ];
  return say(typed ? setField(recovered, textLine(typed)) : recovered, news.filter(Boolean).join('; '));
}
