import { modulo } from '../../model/theory/tone';
import { closeDialog } from './editor';
import { formKey, pasteIntoForm } from './form-dialog';
import { pasteIntoPicker, pickerKey } from './picker';
import type { Dialog, Editor, Help } from './state';

function helpKey(editor: Editor, help: Help, key: string): Editor {
  if (['h', '?', 'q', 'return'].includes(key)) return closeDialog(editor);
  const step = /^(down|right|tab|space|page-down)$/.test(key)
    ? 1
    : /^(up|left|shift-tab|page-up)$/.test(key)
      ? -1
      : 0;
  return { ...editor, dialog: { ...help, index: modulo(help.index + step, help.pages.length) } };
}

export function dialogKey(editor: Editor, dialog: Dialog, key: string): Editor {
  if (key === 'escape' || key === 'control-c') return closeDialog(editor);
  // Some terminals send a line feed for Return.
  const pressed = key === 'control-j' ? 'return' : key;
  if (dialog.kind === 'picker') return pickerKey(editor, dialog, pressed);
  return dialog.kind === 'form' ? formKey(editor, dialog, pressed) : helpKey(editor, dialog, pressed);
}

export function pasteIntoDialog(editor: Editor, dialog: Dialog, text: string): Editor {
  if (dialog.kind === 'picker') return pasteIntoPicker(editor, dialog, text);
  return dialog.kind === 'form' ? pasteIntoForm(editor, dialog, text) : editor;
}
