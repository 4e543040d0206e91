// The commands for advice, improvising and the user's own licks.
import { barsAfter, sheetSlots } from '../../model/leadsheet/form';
import { partOf, type Note } from '../../model/leadsheet/leadsheet';
import { replaceNotes } from '../../model/leadsheet/melody';
import { firstFrom, type Span } from '../../model/leadsheet/timeline';
import { guideToneLine } from '../../model/lines/guide-tones';
import { settingOf } from '../../model/lines/setting';
import { Refusal } from '../../model/refusal';
import { improvise } from '../../model/solo/improvise';
import { LEVEL_WORDS, SOLO_LEVELS, USUAL_LEVEL } from '../../model/solo-level';
import { chordText } from '../../model/theory/chord-style';
import { itemFrom } from '../../model/vocabulary/make-item';
import type { Item, ItemKind } from '../../model/vocabulary/vocabulary';
import { highlighted, NEW_PANEL } from '../editor/advice-panel';
import { ask, edit, remember, say } from '../editor/editor';
import { choiceField, openForm, textField } from '../editor/form-dialog';
import { instrumentOf } from '../editor/instrument';
import { confirm, openPicker } from '../editor/picker';
import { soundEntry } from '../editor/playback';
import { isRange, spanOf, type Draft } from '../editor/selection';
import type { Editor } from '../editor/state';
import { command, type Topic } from './command';

const PHRASE_BARS = 4;
/** The editor waits for the improviser, and more would take many seconds. */
export const MOST_IMPROVISED_BARS = 500;

/** With nothing selected: the silence ahead if there is a bar of it, or else a phrase. */
function spanToFill(draft: Draft): Span {
  const span = spanOf(draft);
  if (isRange(draft)) return span;
  const { sheet, part } = draft;
  const next = firstFrom(partOf(sheet, part).notes, span.from)?.slot ?? sheetSlots(sheet);
  return {
    from: span.from,
    to:
      next >= barsAfter(sheet, span.from, 1)
        ? next
        : Math.min(barsAfter(sheet, span.from, PHRASE_BARS), sheetSlots(sheet)),
  };
}

/** Each take is numbered, so that the next can be another. */
function fill(editor: Editor, notesOver: (span: Span) => Note[], hint: string): Editor {
  const { take, document } = editor;
  const { sheet, part } = document.draft;
  const span = spanToFill(document.draft);
  if (span.to > barsAfter(sheet, span.from, MOST_IMPROVISED_BARS))
    throw new Refusal(`select ${MOST_IMPROVISED_BARS} bars at most to improvise over`);
  const notes = span.to > span.from ? notesOver(span) : [];
  if (notes.length === 0) throw new Refusal('there is no chord, or too little room, to improvise over');
  // With the cursor at the start, that is what the view shows.
  const selection = { anchor: span.to - 1, cursor: span.from };
  const taken = edit(
    { ...editor, take: take + 1 },
    { sheet: replaceNotes(sheet, part, span, notes), selection },
  );
  return say(soundEntry(taken, span, true), `press Return to hear it or z to undo; ${hint}`);
}

function improviseTake(editor: Editor): Editor {
  const { vocabulary, styles, take, document } = editor;
  const { sheet, part } = document.draft;
  return fill(
    editor,
    (span) =>
      improvise(vocabulary, sheet, part, span, take, {
        styles,
        player: instrumentOf(editor.settings),
        level: editor.settings.soloLevel,
      }),
    'G gives another take',
  );
}

function chooseSoloLevel(editor: Editor): Editor {
  return openPicker(editor, {
    title: 'How hard the improviser plays',
    index: SOLO_LEVELS.indexOf(editor.settings.soloLevel ?? USUAL_LEVEL),
    choices: SOLO_LEVELS.map((soloLevel) => {
      const label = soloLevel.replace('-', ' ');
      return {
        label,
        detail: LEVEL_WORDS[soloLevel],
        action: (now) => say(remember(now, { soloLevel }), `G and trading fours now play ${label}`),
      };
    }),
  });
}

function writeGuideTones(editor: Editor): Editor {
  const { vocabulary, take, document } = editor;
  const { sheet, part } = document.draft;
  const line = (span: Span): Note[] =>
    guideToneLine(settingOf(vocabulary, sheet, part, span, instrumentOf(editor.settings)), span, take);
  return fill(editor, line, 'choose it again for the other line');
}

const needsName = (text: string): string | undefined => (text === '' ? 'give it a name' : undefined);

export function saveSpan(editor: Editor, span: Span, kinds: readonly [ItemKind, ItemKind]): Editor {
  const { draft } = editor.document;
  const item = (kind: ItemKind, name: string): Item => itemFrom(draft.sheet, draft.part, span, kind, name);
  const { sequences } = item(kinds[0], kinds[0]);
  return openForm(editor, {
    title: `Save as ${kinds.join(' or ')}`,
    text: `Over ${sequences
      .flat()
      .map(({ symbol }) => chordText(symbol, 'written'))
      .join(' ')}, and offered in every key.`,
    fields: [{ ...textField('Name', ''), check: needsName }, choiceField('Kind', kinds[0], kinds)],
    submit: (now, value) =>
      ask(now, {
        type: 'save-item',
        item: item(value('Kind') === kinds[0] ? kinds[0] : kinds[1], value('Name')),
      }),
  });
}

function highlightedItem(editor: Editor): Item {
  const item = highlighted(editor)?.item;
  if (!item) throw new Refusal('first press l for advice, and move onto a cell or lick');
  return item;
}

function ownItem(editor: Editor): Item {
  const item = highlightedItem(editor);
  if (!item.own) throw new Refusal(`"${item.name}" is not one of your own`);
  return item;
}

function rename(editor: Editor): Editor {
  const item = ownItem(editor);
  return openForm(editor, {
    title: `Rename ${item.kind}`,
    fields: [{ ...textField('Name', item.name), check: needsName }],
    submit: (now, value) => ask(now, { type: 'rename-item', item, name: value('Name') }),
  });
}

function remove(editor: Editor): Editor {
  const item = ownItem(editor);
  return confirm(
    editor,
    `Delete ${item.kind}`,
    `Delete "${item.name}" from your vocabulary? This cannot be undone.`,
    [{ key: 'y', label: 'Delete it', action: (now) => ask(now, { type: 'delete-item', item }) }],
  );
}

export const ADVISING: Topic = {
  name: 'Advice',
  commands: [
    command('advice', ['l'], 'Show or hide advice for the chord', (editor) => ({
      ...editor,
      advice: editor.advice ? undefined : NEW_PANEL,
    })),
    command('improvise', ['G'], 'Improvise over the selection', improviseTake),
    command('solo level', [], 'Chord tones, bebop or everything', chooseSoloLevel),
    command('guide tones', [], 'Write thirds and sevenths', writeGuideTones),
    command('save as cell', ['u'], 'Keep the selection as a cell or idiom', (editor) =>
      saveSpan(editor, spanOf(editor.document.draft), ['cell', 'idiom']),
    ),
    command('save as lick', ['U'], 'Keep the selection as a lick or quote', (editor) =>
      saveSpan(editor, spanOf(editor.document.draft), ['lick', 'quote']),
    ),
    command('mark', ['M'], 'Mark the cell or lick in the advice', (editor) =>
      ask(editor, { type: 'mark-item', item: highlightedItem(editor), marked: true }),
    ),
    command('unmark', ['m'], 'Take its mark away', (editor) =>
      ask(editor, { type: 'mark-item', item: highlightedItem(editor), marked: false }),
    ),
    command('rename cell or lick', [], 'One of yours in the advice', rename),
    command('delete cell or lick', [], 'One of yours in the advice', remove),
  ],
};
