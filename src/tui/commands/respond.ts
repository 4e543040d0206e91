// Decides who gets a key, a paste or a mouse action.
import { adviceKeys, pasteIntoAdvice, stepThroughAdvice } from '../editor/advice-panel';
import { dialogKeys, pasteIntoDialog } from '../editor/dialog';
import { attempt, closeDialog } from '../editor/editor';
import { pressIn, type Keymap } from '../editor/keymap';
import { adviceBox, isTooSmall, staffBox } from '../editor/layout';
import { letterKeys } from '../editor/letters';
import { PIANO_KEYS } from '../editor/piano-panel';
import { chosenRemark } from '../editor/review-panel';
import { perform } from '../editor/settle';
import type { Action, Dialog, Editor } from '../editor/state';
import { FIELD_KEYS, pasteIntoField } from '../editor/text-field';
import { contains, type Point } from '../terminal/canvas';
import type { Input, MouseInput } from '../terminal/input';
import { lickBookKeys, pasteIntoBook } from './lick-book';
import { continueGesture, finishGesture, pressOnStaff, scroll } from './mouse';
import { clickReview, pasteIntoReview, reviewKeys } from './reviewing';
import { commandFor } from './table';

/** What a click does, if it is on a button. */
type ActionAt = (point: Point) => Action | undefined;

/** These work from anywhere. */
const SAVE_AND_QUIT = ['control-s', 'control-q'];

function keysOf(editor: Editor, dialog: Dialog): Keymap {
  if (dialog.kind === 'review')
    return reviewKeys(dialog, chosenRemark(editor), editor.lastTake?.document === editor.document.id);
  return dialog.kind === 'licks' ? lickBookKeys(editor) : dialogKeys(dialog);
}

/** The keys that come before the commands, if any. */
export function modeOf(editor: Editor): Keymap | undefined {
  const { dialog, field, advice, writing } = editor;
  if (dialog) return keysOf(editor, dialog);
  if (field.focused) return FIELD_KEYS;
  if (advice) return adviceKeys(advice);
  if (writing) return letterKeys(writing);
  return editor.showsPiano ? PIANO_KEYS : undefined;
}

function pressKey(editor: Editor, key: string): Editor {
  const command = commandFor(key);
  if (command && SAVE_AND_QUIT.includes(key)) return command.run(editor);
  if (isTooSmall(editor)) return editor;
  // The welcome is a list too, and the manual says that this key opens a tune.
  if (command && key === 'control-o' && ['picker', 'review'].includes(editor.dialog?.kind ?? ''))
    return command.run(closeDialog(editor));
  const mode = modeOf(editor);
  const taken = mode && pressIn(mode, editor, key);
  return taken ?? (command && !editor.dialog && !editor.field.focused ? command.run(editor) : editor);
}

function paste(editor: Editor, text: string): Editor {
  if (editor.dialog?.kind === 'licks') return pasteIntoBook(editor, text);
  if (editor.dialog?.kind === 'review') return pasteIntoReview(editor, text);
  if (editor.dialog) return pasteIntoDialog(editor, editor.dialog, text);
  return pasteIntoAdvice(editor, text) ?? pasteIntoField(editor, text);
}

function useMouse(editor: Editor, input: MouseInput, actionAt?: ActionAt): Editor {
  const { gesture, dialog } = editor;
  switch (input.action) {
    case 'drag':
      return gesture ? continueGesture(editor, gesture, input) : editor;
    case 'release': {
      const ended = gesture && continueGesture(editor, gesture, input).gesture;
      return ended
        ? attempt({ ...editor, gesture: undefined }, (idle) => finishGesture(idle, ended))
        : editor;
    }
    case 'press': {
      const action = actionAt?.(input);
      if (action) return action(editor);
      if (dialog?.kind === 'review') return clickReview(editor, input);
      return !dialog && contains(staffBox(editor), input) ? pressOnStaff(editor, input) : editor;
    }
    default: {
      const direction = input.action === 'wheel-up' ? -1 : 1;
      if (dialog) return pressIn(keysOf(editor, dialog), editor, direction < 0 ? 'up' : 'down') ?? editor;
      return contains(adviceBox(editor), input)
        ? stepThroughAdvice(editor, direction)
        : scroll(editor, direction);
    }
  }
}

/** The editor after a key, a paste or something done with the mouse to what was last drawn. */
export function respond(before: Editor, input: Input, actionAt?: ActionAt, first?: Action): Editor {
  // A message, and anything but the mouse in the middle of a drag, last until the user does something new.
  const goesOn = input.type === 'mouse' && (input.action === 'drag' || input.action === 'release');
  const gesture = input.type === 'mouse' && input.action !== 'press' ? before.gesture : undefined;
  const action: Action = (editor) => {
    if (input.type === 'key') return pressKey(editor, input.key);
    if (isTooSmall(editor)) return editor;
    return input.type === 'paste' ? paste(editor, input.text) : useMouse(editor, input, actionAt);
  };
  return perform({ ...before, gesture, message: goesOn ? before.message : undefined }, action, first);
}
