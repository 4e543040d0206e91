// What the code that carries out effects sees of the running editor.
import { failureText } from '../../storage/failure';
import { say, warn } from '../editor/editor';
import type { Action, Editor } from '../editor/state';

export interface Host {
  readonly editor: Editor;
  /** Changes the editor, carries out what that asks for, and repaints. */
  change(action: Action): void;
  /** Keys wait until some short work is done, since they are meant for what it opens. */
  holdKeys(work: Promise<void>): void;
}

/** Whatever goes wrong becomes a message; the sheet is an immutable value, so it is still whole. */
export function failure(error: unknown): Action {
  return (editor) => warn(editor, failureText(error));
}

/** Says how far some long work is, unless that would hide a problem or what is being typed. */
export function progress(doing: string, share: number): Action {
  return (editor) =>
    editor.message?.isProblem || editor.field.focused
      ? editor
      : say(editor, `${doing}… ${Math.round(share * 100)}%`);
}
