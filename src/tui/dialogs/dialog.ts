import type { Editor } from '../editor/editor';
import { formKey, pasteIntoForm, type Form } from './form';
import { helpKey, type Help } from './help';
import { pasteIntoPicker, pickerKey, type Picker } from './picker';

export type Dialog = Picker | Form | Help;

export function dialogKey(editor: Editor, dialog: Dialog, key: string): Editor {
  if (key === 'escape' || key === 'control-c') return { ...editor, dialog: undefined };
  // Some terminals send a line feed for Return.
  const pressed = key === 'control-j' ? 'return' : key;
  if (dialog.kind === 'picker') return pickerKey(editor, dialog, pressed);
  return dialog.kind === 'form' ? formKey(editor, dialog, pressed) : helpKey(editor, dialog, pressed);
}

export function pasteIntoDialog(editor: Editor, dialog: Dialog, text: string): Editor {
  if (dialog.kind === 'picker') return pasteIntoPicker(editor, dialog, text);
  return dialog.kind === 'form' ? pasteIntoForm(editor, dialog, text) : editor;
}
