import type { Practice } from '../../midi/sound';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import type { Passage } from '../../model/leadsheet/passage';
import { Refusal } from '../../model/refusal';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import type { Settings } from '../../storage/settings';
import type { AdvicePanel } from '../advice/panel';
import type { Dialog } from '../dialogs/dialog';
import { textLine } from '../input/line-editor';
import type { Size } from '../screen/canvas';
import type { Document } from './document';
import type { Effect } from './effect';
import type { Gesture, Picked } from './mouse';
import type { Playback } from './playback';
import { onGrid, type Draft } from './selection';
import type { TextField } from './text-field';

export interface Message {
  readonly text: string;
  readonly isProblem: boolean;
}

/** Everything that the screen shows, as one immutable value. */
export interface Editor {
  readonly document: Document;
  /** The other open leadsheets. */
  readonly others: readonly Document[];
  readonly clipboard: Passage;
  readonly vocabulary: Vocabulary;
  readonly settings: Settings;
  readonly size: Size;
  readonly field: TextField;
  readonly dialog?: Dialog;
  readonly advice?: AdvicePanel;
  readonly overview: boolean;
  readonly gesture?: Gesture;
  readonly picked?: Picked;
  readonly playback?: Playback;
  readonly practice: Practice;
  /** The document that the latest recording belongs to. */
  readonly recordingIn?: number;
  /** Where the sound goes, and why if that is nowhere. */
  readonly output?: { readonly name: string; readonly problem?: string };
  readonly input?: string;
  readonly hasPrinter: boolean;
  /** Seeds the next improvisation. */
  readonly take: number;
  readonly message?: Message;
  /** Asked for and not yet carried out. */
  readonly effects: readonly Effect[];
}

/** Throws a Refusal if it cannot apply. */
export type Action = (editor: Editor) => Editor;

export function newEditor(
  start: Pick<Editor, 'document' | 'vocabulary' | 'settings' | 'size' | 'take'>,
): Editor {
  return {
    ...start,
    others: [],
    clipboard: {},
    field: { line: textLine(), focused: false, history: [] },
    overview: false,
    practice: { loop: false, countIn: false, muted: [], speedUp: 0, keyStep: 0, tradeFours: false },
    hasPrinter: false,
    effects: [],
  };
}

export function changeDocument(editor: Editor, change: Partial<Document>): Editor {
  return { ...editor, document: { ...editor.document, ...change } };
}

/** Changes the draft as one undo step. */
export function edit(editor: Editor, change: Partial<Draft>): Editor {
  const { draft: before, undo: further } = editor.document;
  const after = onGrid({ ...before, ...change });
  return changeDocument(editor, { draft: after, undo: { before, after, further }, redo: undefined });
}

/** For a dialog's answer: the sheet may have changed since it opened, as when a recording ends. */
export function editSheet(editor: Editor, change: (sheet: Leadsheet) => Leadsheet): Editor {
  return edit(editor, { sheet: change(editor.document.draft.sheet) });
}

/** Goes somewhere else in the sheet, which is no undo step. */
export function move(editor: Editor, place: Partial<Pick<Draft, 'part' | 'selection'>>): Editor {
  return changeDocument(editor, { draft: onGrid({ ...editor.document.draft, ...place }) });
}

export function say(editor: Editor, text: string): Editor {
  return { ...editor, message: { text, isProblem: false } };
}

export function warn(editor: Editor, text: string): Editor {
  return { ...editor, message: { text, isProblem: true } };
}

export function ask(editor: Editor, effect: Effect): Editor {
  return { ...editor, effects: [...editor.effects, effect] };
}

/** Changes settings now and for later runs. */
export function remember(editor: Editor, settings: Partial<Settings>): Editor {
  return ask({ ...editor, settings: { ...editor.settings, ...settings } }, { type: 'remember', settings });
}

/** An action that refuses changes nothing and says why. */
export function attempt(editor: Editor, action: Action): Editor {
  try {
    return action(editor);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return warn(editor, error.message);
  }
}
