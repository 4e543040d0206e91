// The set list's dialog, in which a set is made, ordered, played, saved and printed.
import { fileFor, SET_LIST, withExtension } from '../../formats/formats';
import { asCalled, namesTune, type SetLine, type SetList, type SetTune } from '../../formats/set/set-list';
import { calledKeyText, keyAndTempoText, parseCalledKey, titleIn } from '../../formats/set/set-text';
import { tuneKeyOf } from '../../model/harmony/analysis';
import { centreName } from '../../model/harmony/key-centre';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { TEMPO } from '../../model/notation/directive-values';
import { Refusal } from '../../model/refusal';
import { remembered } from '../../model/remembered';
import { unlessRefused } from '../../storage/failure';
import { shortPath, unquotedPath } from '../../storage/places';
import type { SheetFile } from '../../storage/sheet-file';
import { ask, closeDialog, say, warn } from '../editor/editor';
import { numberField, openForm, textField } from '../editor/form-dialog';
import { concertOf } from '../editor/instrument';
import { confirm, openPicker } from '../editor/picker';
import {
  isSetModified,
  NEW_SET,
  ownDocument,
  placeInSet,
  playableLines,
  setName,
  setOf,
} from '../editor/set';
import type { Action, Choice, Editor, ListKey } from '../editor/state';
import { command, type Topic } from './command';
import { fileField, openBooks } from './dialogs/saving';

const EMPTY = 'the set has no tunes yet; press a to add this one, or f to find another';

/** Blank lines stay in the file, but have no row. */
function rowsOf(editor: Editor): SetLine[] {
  return setOf(editor).list.lines.filter(({ text, comment }) => text !== '' || comment !== undefined);
}

export function isShowingSet({ dialog }: Editor): boolean {
  return dialog?.kind === 'picker' && dialog.keys === SET_KEYS;
}

export function chosenRow({ dialog }: Editor): number {
  return dialog?.kind === 'picker' ? dialog.index : 0;
}

function chosenLine(editor: Editor): SetLine {
  const line = rowsOf(editor)[chosenRow(editor)];
  if (!line) throw new Refusal(EMPTY);
  return line;
}

const firstReading = remembered((tune: SetTune) => tune.read().sheet);

function sheetOf(editor: Editor, tune: SetTune): Leadsheet {
  const own = ownDocument(editor, tune);
  return own ? concertOf(own.draft) : firstReading(tune);
}

/** 'Ab major  ♩=200', at concert pitch. */
const keyAndTempoOf = remembered((sheet: Leadsheet, line: SetLine | undefined): string => {
  const called = line ? asCalled(sheet, line) : sheet;
  return `${centreName(tuneKeyOf(called)).padEnd(8)}  ♩=${Math.round(called.tempo)}`;
});

function choiceFor(editor: Editor, line: SetLine, number: number): Choice {
  const { text, comment = '', tune, problem } = line;
  const place = String(number).padStart(2);
  const stay: Action = (now) => openSet(now, rowsOf(now).indexOf(line));
  if (problem)
    return {
      label: ` ? ${text}`,
      detail: 'press Return to see why',
      action: (now) => warn(stay(now), `${text}: ${problem}`),
    };
  if (!tune) return { label: text || comment, action: stay };
  return {
    label: `${place} ${tune.title}`,
    detail: unlessRefused(
      () => `${keyAndTempoOf(sheetOf(editor, tune), line)}  ${comment}`.trim(),
      () => 'cannot be read',
    ),
    aside: editor.document.inSet?.line.tune === tune ? '◄' : undefined,
    action: (now) => ask(now, { type: 'show-set-tune', line }),
  };
}

/** Without a row, it opens at the tune on the screen, or else at the first. */
export function openSet(editor: Editor, row?: number): Editor {
  const [set, rows, playable] = [setOf(editor), rowsOf(editor), playableLines(editor)];
  const numbers = new Map<SetLine, number>(playable.map((line, index) => [line, index + 1]));
  const current = playable[Math.max(0, placeInSet(editor))];
  return openPicker(editor, {
    title: `Set list${setName(set) ? `: ${setName(set)}` : ''}${isSetModified(set) ? ' •' : ''}`,
    text: [
      rows.length > 0
        ? 'Return opens a tune. Then press } for the next, and { for the one before.'
        : 'Press a to add the tune on the screen, or f to find one.',
    ],
    choices: rows.map((line) => choiceFor(editor, line, numbers.get(line) ?? 0)),
    index: Math.max(0, Math.min(row ?? rows.findIndex((line) => line === current), rows.length - 1)),
    keys: SET_KEYS,
  });
}

/** One undo step, after which the highlight is on a line. */
function withLines(editor: Editor, lines: readonly SetLine[], chosen?: SetLine): Editor {
  const set = setOf(editor);
  const changed = {
    ...editor,
    set: { ...set, list: { ...set.list, lines, title: titleIn(...lines) }, before: set },
  };
  return openSet(changed, chosen ? rowsOf(changed).indexOf(chosen) : chosenRow(editor));
}

export function addToSet(editor: Editor, tune: SetTune): Editor {
  const line = { text: tune.title, tune };
  return withLines(editor, [...setOf(editor).list.lines, line], line);
}

function addOpenTune(editor: Editor): Editor {
  const { file, inSet, draft } = editor.document;
  if (file?.importedAs && inSet?.line.tune) return addToSet(editor, { ...inSet.line.tune });
  if (!file || (file.text ?? file.importedAs) === undefined)
    throw new Refusal('a set list names files, so save this leadsheet first');
  return ask(editor, { type: 'open', path: file.path, tune: file.importedAs && draft.sheet.title });
}

function moveLine(editor: Editor, direction: number): Editor {
  const [line, other] = [chosenLine(editor), rowsOf(editor)[chosenRow(editor) + direction]];
  if (!other) return editor;
  const swapped = (each: SetLine): SetLine => (each === line ? other : each === other ? line : each);
  return withLines(editor, setOf(editor).list.lines.map(swapped), line);
}

function removeLine(editor: Editor): Editor {
  const line = chosenLine(editor);
  const lines = setOf(editor).list.lines.filter((each) => each !== line);
  return say(
    withLines(editor, lines),
    `removed ${line.tune?.title ?? line.text} from the set; press z to undo`,
  );
}

function undo(editor: Editor): Editor {
  const set = setOf(editor);
  if (!set.before) throw new Refusal('there is no change to the set to undo');
  const { list, before } = set.before;
  return openSet({ ...editor, set: { ...set, list, before } }, chosenRow(editor));
}

function askKeyAndTempo(editor: Editor): Editor {
  const line = chosenLine(editor);
  const { tune, key, tempo } = line;
  if (!tune) throw new Refusal('there is no tune on this line');
  const tempoField = numberField('Tempo', 0, TEMPO);
  return openForm(editor, {
    title: tune.title,
    text: `At concert pitch. Leave a field empty for the tune's own: ${keyAndTempoOf(sheetOf(editor, tune), undefined)}`,
    behind: editor.dialog,
    fields: [
      {
        ...textField('Key', key ? calledKeyText(key) : ''),
        check: (text) => (text === '' || parseCalledKey(text) ? undefined : 'type a key such as Bb or F#m'),
      },
      {
        ...textField('Tempo', `${tempo ?? ''}`),
        check: (text) => (text === '' ? undefined : tempoField.check?.(text)),
      },
    ],
    submit: (now, value) => {
      const called = {
        ...line,
        key: parseCalledKey(value('Key')),
        tempo: Number(value('Tempo')) || undefined,
      };
      if (keyAndTempoText(called) === keyAndTempoText(line)) return now;
      const lines = setOf(now).list.lines.map((each) => (each === line ? called : each));
      const changed = withLines(now, lines, called);
      return now.document.inSet?.line.tune === tune
        ? ask(changed, { type: 'show-set-tune', line: called })
        : changed;
    },
  });
}

/** A loop would never get past the first tune. */
function playFrom(editor: Editor, row: number): Editor {
  const line = rowsOf(editor)
    .slice(row)
    .find(({ tune }) => tune);
  if (!line) throw new Refusal(playableLines(editor).length > 0 ? 'no tune follows this line' : EMPTY);
  const practice = { ...editor.practice, loop: false, speedUp: 0, keyStep: 0 };
  return ask({ ...editor, practice, dialog: undefined }, { type: 'show-set-tune', line, playsOn: true });
}

function printBooks(editor: Editor): Editor {
  if (playableLines(editor).length === 0) throw new Refusal(EMPTY);
  return openBooks(editor, setOf(editor));
}

export function saveSetAs(editor: Editor, afterwards?: Action, path = setOf(editor).file?.path): Editor {
  return openForm(editor, {
    title: 'Save the set list as',
    text: 'A name without a folder goes in the current one.',
    behind: isShowingSet(editor) ? editor.dialog : undefined,
    fields: [fileField(path ? shortPath(path) : fileFor('Set', SET_LIST))],
    writesFile: true,
    submit: (now, value) =>
      ask(now, { type: 'save-set', path: withExtension(unquotedPath(value('File')), SET_LIST), afterwards }),
  });
}

export function saveSet(editor: Editor, afterwards?: Action): Editor {
  const { list, file } = setOf(editor);
  if (!list.lines.some(namesTune)) throw new Refusal(EMPTY);
  return file
    ? ask(editor, { type: 'save-set', path: file.path, afterwards })
    : saveSetAs(editor, afterwards);
}

/** Goes on at once, unless the open set list has unsaved changes. */
export function askToSaveSet(editor: Editor, verb: 'Quit' | 'Go on', afterwards: Action): Editor {
  const set = setOf(editor);
  if (!isSetModified(set)) return afterwards(editor);
  return confirm(editor, 'Unsaved set list', `Save the changes to ${setName(set) ?? 'the set list'}?`, [
    { key: 'y', label: `Save and ${verb.toLowerCase()}`, action: (now) => saveSet(now, afterwards) },
    { key: 'n', label: `${verb} without saving`, action: afterwards },
  ]);
}

/** A set list takes the place of the one before, and its first tune comes on the screen behind it. */
export function withOpenedSet(editor: Editor, list: SetList, file: SheetFile): Editor {
  return askToSaveSet(editor, 'Go on', (now) => {
    const opened = openSet({ ...now, set: { list, saved: list, file } });
    const [line] = playableLines(opened);
    const [fault, ...more] = list.lines.flatMap(({ text, problem, warning }, index) =>
      (problem ?? warning) ? `${shortPath(file.path)}:${index + 1}: ${text}: ${problem ?? warning}` : [],
    );
    const told = fault
      ? warn(opened, more.length > 0 ? `${fault} (and ${more.length} more)` : fault)
      : opened;
    return line ? ask(told, { type: 'show-set-tune', line }) : told;
  });
}

function startNew(editor: Editor): Editor {
  return askToSaveSet(editor, 'Go on', (now) => openSet({ ...now, set: NEW_SET }));
}

function listKey(keys: string, hint: string | undefined, description: string, run: ListKey['run']): ListKey {
  return { keys: keys.split(' '), hint, description, run };
}

const SET_KEYS: readonly ListKey[] = [
  listKey('a', 'add', 'Add the tune on the screen', addOpenTune),
  listKey('f', 'find', 'Find a tune to add', (editor) => ask(editor, { type: 'browse' })),
  listKey('e d', 'up, down', 'Move a tune up or down', (editor, key) =>
    moveLine(editor, key === 'e' ? -1 : 1),
  ),
  listKey('x', 'remove', 'Remove a tune from the set', removeLine),
  listKey('t', 'key, tempo', "Set a tune's key and tempo", askKeyAndTempo),
  listKey('i', 'play', 'Play the set from the top', (editor) => playFrom(editor, 0)),
  listKey('I', undefined, 'Play the set from this tune', (editor) => playFrom(editor, chosenRow(editor))),
  listKey('p', 'books', 'Print a book for each player', printBooks),
  listKey('s', 'save', 'Save the set list', (editor) => saveSet(editor)),
  listKey('w', undefined, 'Save it under another name', (editor) => saveSetAs(editor)),
  listKey('z', 'undo', 'Undo a change to the set', undo),
  listKey('n', 'new', 'Start a new set list', startNew),
  listKey('#', undefined, 'Back to the staff', closeDialog),
];

export const SETS: Topic = {
  name: 'Set lists',
  commands: [
    command('set list', ['#'], 'Make, order, play and print a set', (editor) => openSet(editor)),
    command('play the set', [], 'From top to bottom', (editor) => playFrom(editor, 0)),
    command('books', [], 'The set as a PDF for each player', printBooks),
  ],
  mode: { heading: 'In the set list', keymap: { bindings: SET_KEYS } },
};
