// Opens a list to pick from, filters it, and handles its keys.
import fuzzysort from 'fuzzysort';
import { asTyped } from '../../model/theory/accidentals';
import { attempt, closeDialog } from './editor';
import { directionOf, ESCAPE, RETURN, type Keymap } from './keymap';
import type { Choice, Editor, Picker } from './state';
import { editLine, insertText, textLine, type TextLine } from './text-line';

const PAGE = 10;
/** Below this score, the letters typed are scattered over a label. */
const GOOD_MATCH = 0.5;

/** Typing filters the list, unless it or its choices have keys of their own. */
export function openPicker(
  editor: Editor,
  picker: Omit<Picker, 'kind' | 'shown' | 'index' | 'filter'> & { readonly index?: number },
): Editor {
  const { choices } = picker;
  const filter =
    choices.length > 0 && !picker.keys && !choices.some(({ key }) => key) ? textLine() : undefined;
  return { ...editor, dialog: { kind: 'picker', index: 0, shown: choices, filter, ...picker } };
}

/** A question. Cancelling is always one of the answers. */
export function confirm(editor: Editor, title: string, question: string, answers: readonly Choice[]): Editor {
  const key = answers.some((answer) => answer.key === 'n') ? 'c' : 'n';
  return openPicker(editor, {
    title,
    text: [question],
    choices: [...answers, { key, label: 'Cancel', action: (now) => now }],
  });
}

export function choose(editor: Editor, choice: Choice): Editor {
  const isPage = editor.dialog?.kind === 'picker' && editor.dialog.page !== undefined;
  return attempt(isPage ? editor : closeDialog(editor), choice.action);
}

/** Labels that match well come first; then details that hold every word, so that "tempo" finds "faster"; then the rest. */
export function matchingLabels(choices: readonly Choice[], sought: string): readonly Choice[] {
  const text = asTyped(sought);
  const words = text.toLowerCase().split(/\s+/);
  const named = fuzzysort.go(text, choices, { key: ({ label }) => asTyped(label), limit: 0, threshold: 0.3 });
  const good = named.filter(({ score }) => score >= GOOD_MATCH);
  const described = choices.filter(({ label, detail }) =>
    words.every((word) =>
      asTyped(`${label} ${detail ?? ''}`)
        .toLowerCase()
        .includes(word),
    ),
  );
  return [...new Set([...good.map(({ obj }) => obj), ...described, ...named.map(({ obj }) => obj)])];
}

function matching({ choices, typed, search }: Picker, text: string): readonly Choice[] {
  if (text === '') return choices;
  const found = search?.(text) ?? matchingLabels(choices, text);
  const own = typed?.(text);
  return own ? [own, ...found.filter((choice) => choice !== own)] : found;
}

/** Changes the list of an open picker. What is typed stays, and so does a choice that the user has moved to. */
export function refillPicker(editor: Editor, picker: Picker, change: Partial<Picker>): Editor {
  const refilled = { ...picker, ...change };
  const shown = matching(refilled, picker.filter?.text.trim() ?? '');
  const chosen = picker.index > 0 ? picker.shown[picker.index] : undefined;
  const index = shown.findIndex(({ label, detail, path }) =>
    chosen?.path ? path === chosen.path : label === chosen?.label && detail === chosen.detail,
  );
  return { ...editor, dialog: { ...refilled, shown, index: Math.max(0, index) } };
}

function filtered(editor: Editor, picker: Picker, filter: TextLine | undefined): Editor {
  if (!filter) return editor;
  if (filter.text === picker.filter?.text) return { ...editor, dialog: { ...picker, filter } };
  return { ...editor, dialog: { ...picker, filter, shown: matching(picker, filter.text.trim()), index: 0 } };
}

export function pickerKeys(picker: Picker): Keymap {
  const { choices, shown, index, filter, keys = [] } = picker;
  const goTo = (editor: Editor, row: number): Editor => ({
    ...editor,
    dialog: { ...picker, index: Math.max(0, Math.min(row, shown.length - 1)) },
  });
  const type = (editor: Editor, key: string): Editor => {
    const choice = filter ? undefined : shown.find((each) => each.key === key.toLowerCase());
    return choice ? choose(editor, choice) : filtered(editor, picker, filter && editLine(filter, key));
  };
  const take = (editor: Editor): Editor =>
    shown[index] ? choose(editor, shown[index]) : choices.length === 0 ? closeDialog(editor) : editor;
  return {
    bindings: [
      ...keys,
      { keys: [], label: 'type', hint: filter && (picker.page?.typing ?? 'to filter'), run: type },
      {
        keys: ['up', 'down'],
        also: ['shift-tab', 'tab'],
        hint: 'move',
        run: (editor, key) => goTo(editor, index + directionOf(key)),
      },
      { keys: ['page-up', 'page-down'], run: (editor, key) => goTo(editor, index + PAGE * directionOf(key)) },
      {
        keys: ['home', 'end'],
        run: (editor, key) =>
          filter?.text ? type(editor, key) : goTo(editor, key === 'home' ? 0 : Infinity),
      },
      { ...RETURN, hint: 'choose', run: take },
      { ...ESCAPE, hint: 'cancel', run: closeDialog, ...picker.page?.escape },
    ],
    otherwise: type,
  };
}

export function pasteIntoPicker(editor: Editor, picker: Picker, text: string): Editor {
  return filtered(editor, picker, picker.filter && insertText(picker.filter, text));
}
