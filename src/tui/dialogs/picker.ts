import fuzzysort from 'fuzzysort';
import { attempt, type Action, type Editor } from '../editor/editor';
import { editLine, insertText, textLine, type TextLine } from '../input/line-editor';

export interface Choice {
  readonly label: string;
  readonly detail?: string;
  /** Stands at the right edge. */
  readonly aside?: string;
  /** Takes it at once, in a picker that has no filter. */
  readonly key?: string;
  readonly action: Action;
}

/** A list to pick one thing from. */
export interface Picker {
  readonly kind: 'picker';
  readonly title: string;
  /** Paragraphs above the list. */
  readonly text?: readonly string[];
  readonly choices: readonly Choice[];
  readonly filter?: TextLine;
  /** Makes something of text that may match no choice, such as a path. */
  readonly typed?: (text: string) => Choice | undefined;
  /** The choices that the filter leaves, best first. */
  readonly shown: readonly Choice[];
  readonly index: number;
}

const PAGE = 10;
const STEPS: Readonly<Record<string, number>> = {
  up: -1,
  down: 1,
  'shift-tab': -1,
  tab: 1,
  'page-up': -PAGE,
  'page-down': PAGE,
};

/** Typing filters the list, unless its choices have keys of their own. */
export function openPicker(
  editor: Editor,
  picker: Omit<Picker, 'kind' | 'shown' | 'index' | 'filter'> & { readonly index?: number },
): Editor {
  const { choices } = picker;
  const filter = choices.length > 0 && !choices.some(({ key }) => key) ? textLine() : undefined;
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
  return attempt({ ...editor, dialog: undefined }, choice.action);
}

/** Labels that match come first; then details that hold every word, so that "tempo" finds "faster". */
function matching({ choices, typed }: Picker, text: string): readonly Choice[] {
  if (text === '') return choices;
  const words = text.toLowerCase().split(/\s+/);
  const named = fuzzysort.go(text, choices, { key: 'label', limit: 0, threshold: 0.3 }).map(({ obj }) => obj);
  const described = choices.filter(({ label, detail }) =>
    words.every((word) => `${label} ${detail ?? ''}`.toLowerCase().includes(word)),
  );
  const own = typed?.(text);
  return [...new Set([...(own ? [own] : []), ...named, ...described])];
}

function filtered(editor: Editor, picker: Picker, filter: TextLine | undefined): Editor {
  if (!filter) return editor;
  if (filter.text === picker.filter?.text) return { ...editor, dialog: { ...picker, filter } };
  return { ...editor, dialog: { ...picker, filter, shown: matching(picker, filter.text.trim()), index: 0 } };
}

export function pickerKey(editor: Editor, picker: Picker, key: string): Editor {
  const { shown, index, filter } = picker;
  const step = STEPS[key] ?? (filter?.text ? undefined : { home: -Infinity, end: Infinity }[key]);
  if (step)
    return { ...editor, dialog: { ...picker, index: Math.max(0, Math.min(index + step, shown.length - 1)) } };
  const choice =
    key === 'return'
      ? shown[index]
      : filter
        ? undefined
        : shown.find((each) => each.key === key.toLowerCase());
  if (choice) return choose(editor, choice);
  if (key === 'return' && picker.choices.length === 0) return { ...editor, dialog: undefined };
  return filtered(editor, picker, filter && editLine(filter, key));
}

export function pasteIntoPicker(editor: Editor, picker: Picker, text: string): Editor {
  return filtered(editor, picker, picker.filter && insertText(picker.filter, text));
}
