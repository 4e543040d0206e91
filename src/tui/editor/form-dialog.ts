// Opens a dialog of fields, and handles its keys.
import { isInRange, type Bounds } from '../../model/notation/directive-values';
import { asTyped } from '../../model/theory/accidentals';
import { modulo } from '../../model/theory/tone';
import { typedText } from '../terminal/input';
import { closeDialog, warn } from './editor';
import { directionOf, ESCAPE, RETURN, type Keymap } from './keymap';
import type { Editor, FormDialog, FormField } from './state';
import { editLine, insertText, textLine, type TextLine } from './text-line';

export function textField(label: string, text: string): FormField {
  return { label, line: textLine(text, true) };
}

export function numberField(label: string, value: number, range: Bounds): FormField {
  const rule = `${label} takes a ${range.fractions ? '' : 'whole '}number from ${range.least} to ${range.most}`;
  const check = (text: string): string | undefined =>
    text !== '' && isInRange(Number(text), range) ? undefined : rule;
  return { ...textField(label, String(value)), check };
}

export function choiceField(label: string, value: string, options: readonly string[]): FormField {
  return { ...textField(label, value), options: options.includes(value) ? options : [value, ...options] };
}

export function switchField(label: string, isOn: boolean): FormField {
  return choiceField(label, isOn ? 'yes' : 'no', ['no', 'yes']);
}

export function openForm(
  editor: Editor,
  form: Omit<FormDialog, 'kind' | 'index' | 'sought' | 'firstTexts'> & { readonly index?: number },
): Editor {
  const firstTexts = form.fields.map(({ line }) => line.text);
  return { ...editor, dialog: { kind: 'form', index: 0, sought: '', firstTexts, ...form } };
}

/** A field's text is selected on arrival, so that typing replaces it. */
export function focusOn(editor: Editor, form: FormDialog, index: number): Editor {
  const fields = form.fields.map((field) => ({ ...field, line: textLine(field.line.text, true) }));
  return { ...editor, dialog: { ...form, fields, index: modulo(index, fields.length), sought: '' } };
}

function withLine(editor: Editor, form: FormDialog, line: TextLine | undefined, sought = ''): Editor {
  const fields = form.fields.map((field, index) =>
    index === form.index && line ? { ...field, line } : field,
  );
  return { ...editor, dialog: { ...form, fields, sought } };
}

export function submitForm(editor: Editor, form: FormDialog): Editor {
  for (const [index, { check, line }] of form.fields.entries()) {
    const problem = check?.(line.text.trim());
    if (problem) return warn(focusOn(editor, form, index), problem);
  }
  const value = (label: string): string =>
    form.fields.find((field) => field.label === label)?.line.text.trim() ?? '';
  return form.submit(closeDialog(editor), value);
}

/** Goes so many options on, in the field that has the focus. */
export function turnOption(editor: Editor, form: FormDialog, step: number): Editor {
  const { options = [], line } = form.fields[form.index] ?? {};
  const index = modulo(options.indexOf(line?.text ?? '') + step, options.length);
  return withLine(editor, form, textLine(options[index]));
}

/** Typing bb finds B♭, and a hyphen finds a space. */
function soughtAs(text: string): string {
  return asTyped(text).toLowerCase().replaceAll('-', ' ');
}

function seekOption(editor: Editor, form: FormDialog, options: readonly string[], key: string): Editor {
  if (key === 'space' && form.sought === '') return turnOption(editor, form, 1);
  const typed = soughtAs(typedText(key) ?? '');
  const names = options.map(soughtAs);
  for (const sought of typed ? [form.sought + typed, typed] : []) {
    const found =
      names.find((name) => name.startsWith(sought)) ?? names.find((name) => name.includes(sought));
    if (found) return withLine(editor, form, textLine(options[names.indexOf(found)]), sought);
  }
  return withLine(editor, form, undefined);
}

/** Which of a form's pages has the focus. */
export function pageShown({ pages = [], index }: FormDialog): number {
  return pages.findLastIndex(({ from }) => from <= index);
}

function pageKeys(form: FormDialog): Keymap['bindings'] {
  const next = form.pages?.[(pageShown(form) + 1) % form.pages.length];
  return next
    ? [
        {
          keys: ['control-n'],
          hint: next.name.toLowerCase(),
          run: (editor) => focusOn(editor, form, next.from),
        },
      ]
    : [];
}

export function formKeys(form: FormDialog): Keymap {
  const { fields, index, wrapsTo = -1 } = form;
  const { options, line = textLine() } = fields[index] ?? {};
  const bindings: Keymap['bindings'] = [
    { ...RETURN, hint: 'OK', run: (editor) => submitForm(editor, form) },
    { ...ESCAPE, hint: 'cancel', run: closeDialog },
    {
      keys: ['up', 'down'],
      also: ['shift-tab', 'tab'],
      hint: fields.length > 1 ? 'field' : undefined,
      run: (editor, key) =>
        focusOn(editor, form, index + directionOf(key) < 0 ? wrapsTo : index + directionOf(key)),
    },
    ...pageKeys(form),
  ];
  if (!options) return { bindings, otherwise: (editor, key) => withLine(editor, form, editLine(line, key)) };
  return {
    bindings: [
      ...bindings,
      {
        keys: ['left', 'right'],
        hint: 'choose',
        run: (editor, key) => turnOption(editor, form, directionOf(key)),
      },
      {
        keys: ['page-up', 'page-down'],
        run: (editor, key) => turnOption(editor, form, 8 * directionOf(key)),
      },
    ],
    otherwise: (editor, key) => seekOption(editor, form, options, key),
  };
}

export function pasteIntoForm(editor: Editor, form: FormDialog, text: string): Editor {
  const field = form.fields[form.index];
  return field && !field.options ? withLine(editor, form, insertText(field.line, text)) : editor;
}
