// The lick book's keys: searching, hearing, tagging, editing, deleting, drilling and printing licks.
import { fileFor, PDF, withExtension } from '../../formats/formats';
import { barName, beatName } from '../../model/describe/describe';
import { sheetSlots } from '../../model/leadsheet/form';
import { chordAt, startingIn } from '../../model/leadsheet/timeline';
import type { Place } from '../../model/lines/places';
import { editedItem, itemName } from '../../model/practice/lick-sheet';
import { Refusal } from '../../model/refusal';
import { chordText } from '../../model/theory/chord-style';
import { areTwins } from '../../model/vocabulary/identity';
import { HIDDEN, isHidden, tagsFault, tagsIn } from '../../model/vocabulary/tags';
import type { Item } from '../../model/vocabulary/vocabulary';
import { unquotedPath } from '../../storage/places';
import { PAPERS } from '../../storage/settings';
import { addDocument, documentsOf, switchTo } from '../editor/documents';
import { ask, changeDocument, closeDialog, move, say } from '../editor/editor';
import { withPassage } from '../editor/entry';
import { choiceField, openForm, textField } from '../editor/form-dialog';
import { instrumentOf } from '../editor/instrument';
import { directionOf, ESCAPE, RETURN, type Binding, type Keymap } from '../editor/keymap';
import {
  bookRows,
  highlightedLick,
  lickBookOf,
  lickDocument,
  lickSheet,
  placesInTune,
} from '../editor/lick-book';
import { confirm, openPicker } from '../editor/picker';
import { audition, stopPlaying } from '../editor/playback';
import { selecting } from '../editor/selection';
import type { Action, Editor, LickBook, LickBookDialog } from '../editor/state';
import { editLine, insertText, textLine, type TextLine } from '../editor/text-line';
import { command, type Topic } from './command';
import { openDrill } from './dialogs/drill';
import { fileField } from './dialogs/saving';

const BOOK: LickBookDialog = { kind: 'licks' };

function changeBook(editor: Editor, change: Partial<LickBook>): Editor {
  const { search, isSearching, index } = lickBookOf(editor);
  return { ...editor, lickBook: { search, isSearching, index, ...change } };
}

/** The band goes round the lick until it is stopped, and the tune's view does not follow it. */
function playLick(editor: Editor, item: Item): Editor {
  const playback = { sheet: lickSheet(editor, item), recording: false, handsOn: Infinity, isTrial: true };
  return ask({ ...editor, playback }, { type: 'play' });
}

/** A band that is playing goes on with the lick that is highlighted now. */
function withBandFollowing(editor: Editor): Editor {
  const [item, { playback }] = [highlightedLick(editor), editor];
  if (!playback || (item && playback.sheet === lickSheet(editor, item))) return editor;
  return item ? playLick(editor, item) : stopPlaying(editor);
}

/** Highlights a row, and sounds its lick. */
export function goToLick(editor: Editor, index: number): Editor {
  const moved = changeBook(editor, { index });
  const item = highlightedLick(moved);
  if (editor.playback || !item) return withBandFollowing(moved);
  return audition(moved, lickDocument(item, editor.settings).draft, { from: 0, to: item.slots }, true);
}

function searchFor(editor: Editor, search: TextLine): Editor {
  const isSame = search.text === lickBookOf(editor).search.text;
  return withBandFollowing(changeBook(editor, { search, ...(!isSame && { index: 0 }) }));
}

export function startSearching(editor: Editor): Editor {
  return changeBook(editor, { isSearching: true, search: textLine(lickBookOf(editor).search.text, true) });
}

export function pasteIntoBook(editor: Editor, text: string): Editor {
  const searching = lickBookOf(editor).isSearching ? editor : startSearching(editor);
  return searchFor(searching, insertText(lickBookOf(searching).search, text));
}

/** The dialog that an action opens stands over the book, which comes back when that closes. */
function overBook(act: (editor: Editor, item: Item) => Editor): Action {
  return (editor) => {
    const item = highlightedLick(editor);
    if (!item) throw new Refusal('no lick has been found; press / to search again');
    const done = act(editor.playback ? stopPlaying(editor) : editor, item);
    const { dialog } = done;
    return dialog?.kind === 'form' || dialog?.kind === 'picker'
      ? { ...done, dialog: { ...dialog, behind: BOOK } }
      : done;
  };
}

function goToPlace(editor: Editor, place: Place): Editor {
  const { draft } = editor.document;
  const passage = place.passage();
  const there = move(
    { ...editor, dialog: undefined, clipboard: passage },
    { selection: selecting(draft, place).selection },
  );
  const heard = audition(there, withPassage(draft, passage, place.from), place, true);
  return say(heard, 'the lick is copied in this key; press v to paste it, or Z for the book');
}

function openPlaces(editor: Editor, item: Item): Editor {
  const { sheet, selection } = editor.document.draft;
  const places = placesInTune(editor, item);
  if (places.length === 0) throw new Refusal(`this ${item.kind} fits nowhere in the open tune`);
  const chordsAt = ({ from, to }: Place): string =>
    [chordAt(sheet.chords, from), ...startingIn(sheet.chords, { from: from + 1, to })]
      .map((chord) => chord && chordText(chord.symbol, 'written'))
      .join(' ');
  return openPicker(editor, {
    title: `Where "${itemName(item)}" fits`,
    // Opening it again goes on from the place just visited.
    index: Math.max(
      0,
      places.findIndex(({ from }) => from >= selection.cursor),
    ),
    choices: places.map((place) => ({
      label: `${barName(sheet, place.from)}, ${beatName(sheet, place.from)}`,
      detail: chordsAt(place),
      aside: place.isExact ? undefined : 'related chords',
      action: (now) => goToPlace(now, place),
    })),
  });
}

function openTags(editor: Editor, item: Item): Editor {
  const tags = { label: 'Tags', line: textLine(item.tags.map((tag) => `${tag} `).join('')) };
  return openForm(editor, {
    title: `Tags of "${itemName(item)}"`,
    text: 'Words to find it by, with spaces between, such as: bebop this-week',
    fields: [{ ...tags, check: (text) => tagsFault(tagsIn(text)) }],
    submit: (now, value) => ask(now, { type: 'tag-item', item, tags: tagsIn(value('Tags')) }),
  });
}

function editLick(editor: Editor, item: Item): Editor {
  const closed = closeDialog(editor);
  const open = documentsOf(editor).find(
    ({ lick, file }) => !file && lick?.own === item.own && areTwins(lick, item),
  );
  const opened = open
    ? switchTo(closed, open.id)
    : changeDocument(addDocument(closed, lickSheet(editor, item)), { lick: item });
  const saving = item.own
    ? 'saves it back in the lick book'
    : `saves your own copy beside the built-in ${item.kind}`;
  return say({ ...opened, overview: false }, `ctrl-s ${saving}`);
}

/** Saves the open leadsheet as the lick that it was made from. */
export function saveLick(editor: Editor, item: Item, afterwards?: Action): Editor {
  const { sheet, part } = editor.document.draft;
  return ask(editor, { type: 'replace-item', item, edited: editedItem(item, sheet, part), afterwards });
}

/** A built-in lick cannot be deleted from its file, so it is hidden by a tag. */
function askToDelete(editor: Editor, item: Item): Editor {
  const [name, { kind, tags }] = [itemName(item), item];
  if (item.own)
    return confirm(
      editor,
      `Delete ${kind}`,
      `Delete "${name}" from your vocabulary? This cannot be undone.`,
      [{ key: 'y', label: 'Delete it', action: (now) => ask(now, { type: 'delete-item', item }) }],
    );
  if (isHidden(item))
    return ask(editor, { type: 'tag-item', item, tags: tags.filter((tag) => tag !== HIDDEN) });
  const question = `"${name}" is not your own, so it can only be hidden from the book, the advice and solos. To get it back, search for ${HIDDEN} and press x on it.`;
  return confirm(editor, `Hide ${kind}`, question, [
    {
      key: 'y',
      label: 'Hide it',
      action: (now) => ask(now, { type: 'tag-item', item, tags: [...tags, HIDDEN] }),
    },
  ]);
}

function drillLick(editor: Editor, item: Item): Editor {
  const { sheet } = lickDocument(item, editor.settings).draft;
  const asking = openDrill(editor, {
    sheet,
    part: 0,
    span: { from: 0, to: sheetSlots(sheet) },
    name: itemName(item),
  });
  const form = asking.dialog;
  if (form?.kind !== 'form') return asking;
  return {
    ...asking,
    dialog: { ...form, submit: (now, value) => form.submit({ ...now, dialog: undefined }, value) },
  };
}

function openPrinting(editor: Editor, item: Item): Editor {
  const { licks, search } = lickBookOf(editor);
  const [all, one] = [`all ${licks.length} in the list`, 'this one'];
  return openForm(editor, {
    title: 'Print licks to a PDF file',
    fields: [
      choiceField('Licks', search.text ? all : one, [one, all]),
      textField('Title', search.text ? `Licks: ${search.text}` : 'Licks'),
      fileField(fileFor('Licks', PDF)),
      choiceField('Paper', editor.settings.paper, PAPERS),
    ],
    writesFile: true,
    submit: (now, value) => {
      const paper = PAPERS.find((each) => each === value('Paper')) ?? now.settings.paper;
      const { chordStyle } = now.settings;
      return ask(now, {
        type: 'books',
        title: value('Title'),
        tunes: (value('Licks') === one ? [item] : licks).map((each) => ({
          name: itemName(each),
          sheet: lickSheet(now, each),
        })),
        books: [
          { path: withExtension(unquotedPath(value('File')), PDF), instrument: instrumentOf(now.settings) },
        ],
        options: { paper, chordStyle, colors: false, transpose: 0, band: false, sharesPages: true },
      });
    },
  });
}

const step = (editor: Editor, rows: number): Editor => goToLick(editor, lickBookOf(editor).index + rows);

const MOVING: readonly Binding[] = [
  {
    keys: ['up', 'down'],
    description: 'See and hear the next lick',
    run: (editor, key) => step(editor, directionOf(key)),
  },
  {
    keys: ['page-up', 'page-down'],
    run: (editor, key) => step(editor, directionOf(key) * bookRows(editor).list),
  },
];

const BOOK_KEYS: Keymap = {
  bindings: [
    ...MOVING,
    { keys: ['home', 'end'], run: (editor, key) => step(editor, key === 'home' ? -Infinity : Infinity) },
    { keys: ['/'], hint: 'search', description: 'Search by name, tag or progression', run: startSearching },
    {
      keys: ['i'],
      also: ['space'],
      hint: 'play',
      description: 'Hear it with the band, or stop',
      run: (editor) => (editor.playback ? stopPlaying(editor) : overBook(playLick)(editor)),
    },
    { keys: ['k'], run: stopPlaying },
    {
      ...RETURN,
      hint: 'places',
      description: 'Go to a place where it fits in the tune',
      run: overBook(openPlaces),
    },
    { keys: ['t'], hint: 'tag', description: 'Tag it', run: overBook(openTags) },
    { keys: ['e'], hint: 'edit', description: 'Edit it on the staff', run: overBook(editLick) },
    { keys: ['Q'], hint: 'drill', description: 'Drill it in twelve keys', run: overBook(drillLick) },
    {
      keys: ['p'],
      also: ['control-p'],
      hint: 'print',
      description: 'Print it, or the whole list',
      run: overBook(openPrinting),
    },
    {
      keys: ['x'],
      also: ['delete'],
      hint: 'delete',
      description: 'Delete your own, or hide a built-in one',
      run: overBook(askToDelete),
    },
    { ...ESCAPE, also: [...ESCAPE.also, 'Z'], description: 'Close the book', run: closeDialog },
  ],
};

function typeInSearch(editor: Editor, key: string): Editor {
  const search = editLine(lickBookOf(editor).search, key);
  return search ? searchFor(editor, search) : editor;
}

const stopSearching: Action = (editor) => changeBook(editor, { isSearching: false });

const SEARCH_KEYS: Keymap = {
  bindings: [
    { keys: [], label: 'type', hint: 'a name, a tag, ii-V-I or Dm7 G7', run: typeInSearch },
    ...MOVING,
    { ...RETURN, hint: 'done', run: stopSearching },
    { ...ESCAPE, hint: 'show all', run: (editor) => stopSearching(searchFor(editor, textLine())) },
  ],
  otherwise: typeInSearch,
};

export function lickBookKeys(editor: Editor): Keymap {
  return lickBookOf(editor).isSearching ? SEARCH_KEYS : BOOK_KEYS;
}

/** It opens where it was left. */
function openBook(editor: Editor): Editor {
  return stopSearching({
    ...(editor.playback ? stopPlaying(editor) : editor),
    advice: undefined,
    dialog: BOOK,
  });
}

export const LICK_BOOK: Topic = {
  name: 'Lick book',
  commands: [command('lick book', ['Z'], 'Find, hear, tag, edit and print licks', openBook)],
  mode: { heading: 'In the lick book', keymap: BOOK_KEYS },
};
